package org.bodybox.host.results;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.BreathSet;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.OverRead;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.bodybox.firmware.Version;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.shutter.Fault;

/** The results document, as docs/results.md describes it. Names may be added to it, and never changed. */
public final class ResultsJson {
    static final String FORMAT = "bodybox-results";
    static final int VERSION = 1;

    private static final List<Setting> SUBJECT =
            List.of(Setting.SEX, Setting.AGE_YEARS, Setting.HEIGHT_CM, Setting.WEIGHT_KG);

    private ResultsJson() {}

    public static ObjectNode of(ExaminationResult result) {
        Findings findings = result.findings();
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        document.put("format", FORMAT).put("version", VERSION).put("software", Version.current());
        result.origin().device().ifPresent(device -> document.put("device", device));
        result.origin().firmware().ifPresent(firmware -> document.put("firmware", firmware));
        result.origin().started().ifPresent(started -> document.put("started", started.toString()));
        putSettings(document.putObject("subject"), result.settings(), SUBJECT, false);
        result.bronchodilator().ifPresent(given -> given.addTo(document));
        result.interpretation().addTo(document);
        putResults(document.putObject("results"), result);
        ObjectNode missing = document.putObject("missing");
        findings.missing().forEach((quantity, why) -> missing.put(quantity.key(), why));
        result.warnings().forEach(document.putArray("warnings")::add);
        result.scores().cautions().forEach(document.putArray("cautions")::add);
        putQuality(document.putObject("quality"), result.outcome());
        putSettings(document.putObject("settings"), result.settings(), List.of(Setting.values()), true);
        if (!findings.trials(Phase.WASHOUT).isEmpty()) {
            document.withObjectProperty("settings")
                    .put(
                            Setting.WASHOUT_METHOD.key(),
                            result.settings().text(Setting.WASHOUT_METHOD).orElse("consensus"));
        }
        result.calibration().ifPresent(status -> putCalibration(document.putObject("calibration"), status));
        ArrayNode trials = document.putArray("trials");
        for (Trial trial : findings.trials()) {
            ObjectNode node = of(trial);
            result.exclusion(trial).ifPresent(reason -> node.put("excludedBecause", reason));
            trials.add(node);
        }
        ArrayNode breaths = document.putArray("breaths");
        findings.breaths().forEach(breath -> breaths.add(of(breath)));
        return document;
    }

    public static ObjectNode of(Breath breath) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        node.put("start", breath.startS()).put("end", breath.endS());
        node.put("phase", breath.phase().key()).put("accepted", breath.accepted());
        if (breath.set() > 0) {
            node.put("set", breath.set());
        }
        putReasons(node, breath.reasons());
        putValues(node, breath.values());
        return node;
    }

    public static ObjectNode of(Trial trial) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        node.put("number", trial.index() + 1)
                .put("kind", trial.kind().key())
                .put("start", trial.startS())
                .put("end", trial.endS());
        node.put("quality", trial.quality().key());
        trial.grade().ifPresent(grade -> node.put("grade", grade.name()));
        putReasons(node, trial.reasons());
        putValues(node.putObject("values"), trial.values());
        return node;
    }

    public static void putFault(ObjectNode document, Fault fault) {
        document.putObject("fault")
                .put("code", fault.code())
                .put("cause", fault.cause())
                .put("remedy", fault.remedy());
    }

    private static void putResults(ObjectNode results, ExaminationResult result) {
        result.findings().results().forEach((quantity, found) -> {
            ObjectNode node = results.putObject(quantity.key());
            node.put("value", found.value()).put("unit", quantity.unit()).put("count", found.count());
            found.grade().ifPresent(grade -> node.put("grade", grade.name()));
            result.scores().write(quantity.key(), node);
            found.uncertainty().ifPresent(half -> {
                ObjectNode budget = node.put("uncertainty", half).putObject("budget");
                found.budget().shares().forEach(budget::put);
            });
        });
    }

    private static void putQuality(ObjectNode quality, ExaminationOutcome outcome) {
        Findings findings = outcome.findings();
        quality.put("aborted", outcome.aborted()).put("samples", outcome.samples());
        quality.put("missingSamples", outcome.gaps()).put("overruns", outcome.overruns());
        ArrayNode faults = quality.putArray("faults");
        outcome.faults().forEach(fault -> faults.add(fault.code()));
        if (findings.results().containsKey(Quantity.FRC_PLETH)) {
            quality.put("threeFrcWithin7Percent", findings.meetsKraemerRule());
        }
        ArrayNode sets = quality.putArray("sets");
        for (BreathSet set : findings.sets()) {
            ObjectNode node = sets.addObject().put("set", set.number());
            node.put("breaths", set.breaths()).put("accepted", set.accepted());
            node.put("acceptable", set.acceptable()).put("reported", set.reported());
            putValues(node.putObject("medians"), set.medians());
        }
        findings.overRead().ifPresent(overRead -> {
            ObjectNode node = quality.putObject("overRead").put("score", overRead.score());
            ArrayNode met = node.putArray("met");
            for (OverRead.Criterion criterion : overRead.met()) {
                met.add(criterion.name().toLowerCase(Locale.ROOT));
            }
        });
    }

    private static void putSettings(ObjectNode node, Settings settings, List<Setting> which, boolean withDefaults) {
        for (Setting setting : which) {
            if (!setting.choices().isEmpty()) {
                settings.text(setting).ifPresent(text -> node.put(setting.key(), text));
            } else if (settings.has(setting) || (withDefaults && !Double.isNaN(setting.fallback()))) {
                node.put(setting.key(), settings.number(setting));
            }
        }
    }

    private static void putCalibration(ObjectNode node, CalibrationStatus status) {
        node.put("fingerprint", status.calibration().fingerprint()).putNull("age_s");
        status.ageS().ifPresent(ageS -> node.put("age_s", ageS));
        ObjectNode values = node.putObject("values");
        status.calibration().measured().forEach((coefficient, value) -> values.put(coefficient.key(), value));
    }

    private static void putReasons(ObjectNode node, Set<Reason> reasons) {
        ArrayNode codes = node.putArray("reasons");
        reasons.forEach(reason -> codes.add(reason.code()));
        if (!reasons.isEmpty()) {
            ArrayNode advice = node.putArray("advice");
            reasons.forEach(reason -> advice.add(reason.text()));
        }
    }

    private static void putValues(ObjectNode node, Map<Quantity, Double> values) {
        values.forEach((quantity, value) -> node.put(quantity.key(), value));
    }
}
