package org.bodybox.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.NumberText;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.Version;
import org.bodybox.host.scoring.Scores;
import org.bodybox.reference.ReferenceSet;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** The end of the report: the reference equations with their cautions, the calibration, settings and software. */
final class Provenance {
    private Provenance() {}

    static List<Element> of(List<ReportedExamination> visits, List<String> alreadySaid) {
        List<Element> elements = new ArrayList<>();
        List<Element> references = references(visits, alreadySaid);
        if (!references.isEmpty()) {
            elements.add(Html.section("Reference values", references.toArray(Element[]::new)));
        }
        elements.add(Html.section(
                "Calibration and settings",
                Html.columns(
                        table("Calibration", visits, Provenance::calibration),
                        table("Setting", visits, Provenance::settings)),
                Html.note("Analysed by Bodybox " + Version.current() + ".")));
        return elements;
    }

    /** Names every reference set that fits, with any of its scores that the table of results does not show. */
    private static List<Element> references(List<ReportedExamination> visits, List<String> alreadySaid) {
        List<Score> shown = new ArrayList<>();
        Map<ReferenceSet, List<String>> others = new LinkedHashMap<>();
        for (ReportedExamination visit : visits) {
            for (Quantity quantity : visit.findings().results().keySet()) {
                List<Score> fitting = visit.result().scores().of(quantity.key()).fitting();
                shown.addAll(fitting);
                for (Score score : fitting) {
                    List<String> ofSet = others.computeIfAbsent(score.set(), unused -> new ArrayList<>());
                    if (!visit.isEarlier()
                            && !visit.score(quantity).map(Score::set).equals(Optional.of(score.set()))) {
                        ofSet.add(quantity.printedName() + " "
                                + (score.hasZ()
                                        ? "z\u00a0" + ResultRows.signed(score.z(), 2)
                                        : Html.number(score.percentPredicted(), 0) + "%")
                                + (score.extrapolated() ? " (extrapolated)" : ""));
                    }
                }
            }
        }
        List<Element> elements = new ArrayList<>();
        others.forEach((set, scores) -> elements.add(Element.of("p")
                .styled("note")
                .add(Element.of("b", set.name()))
                .text(": " + set.source() + ". For " + set.range() + "."
                        + (scores.isEmpty() ? "" : " It also gives " + String.join(", ", scores) + "."))));
        List<String> notes = Stream.concat(
                        visits.stream()
                                .flatMap(visit -> visit.result().scores().unscored().stream())
                                .map(line -> "No z-score for " + line),
                        Scores.cautions(shown).stream().filter(line -> !alreadySaid.contains(line)))
                .distinct()
                .toList();
        if (!notes.isEmpty()) {
            elements.add(Html.list(notes).styled("note"));
        }
        return elements;
    }

    /** A column for each visit, and a row for whatever any of them has. */
    private static Element table(
            String heading,
            List<ReportedExamination> visits,
            Function<ReportedExamination, Map<String, String>> facts) {
        List<Map<String, String>> columns = visits.stream().map(facts).toList();
        HtmlTable table = new HtmlTable(
                "l" + "r".repeat(visits.size()),
                Stream.concat(Stream.of(heading), visits.stream().map(ReportedExamination::label))
                        .toArray(String[]::new));
        columns.stream()
                .flatMap(column -> column.keySet().stream())
                .distinct()
                .forEach(key -> table.row(Stream.concat(
                                Stream.of(key), columns.stream().map(column -> column.getOrDefault(key, "–")))
                        .toArray(String[]::new)));
        return table.element().styled("dense");
    }

    private static Map<String, String> calibration(ReportedExamination visit) {
        Map<String, String> facts = new LinkedHashMap<>();
        CalibrationStatus status = visit.result().calibration().orElse(null);
        facts.put(
                "Fingerprint",
                status == null ? "none applied" : status.calibration().fingerprint());
        if (status != null) {
            facts.put(
                    "Age at the examination (h)",
                    status.ageS().isPresent() ? Html.number(status.ageS().getAsLong() / 3600.0, 1) : "unknown");
            status.calibration().measured().forEach((coefficient, value) -> {
                boolean amongSettings = coefficient
                        .setting()
                        .filter(setting -> visit.result().settings().number(setting) == value)
                        .isPresent();
                if (!amongSettings) {
                    facts.put(label(coefficient), rounded(value));
                }
            });
        }
        facts.put(
                "Sample rate (Hz)",
                rounded(visit.result().outcome().setup().sensors().source().rateHz()));
        visit.result().origin().firmware().ifPresent(version -> facts.put("Firmware", version));
        return facts;
    }

    private static Map<String, String> settings(ReportedExamination visit) {
        Settings settings = visit.result().settings();
        Map<String, String> facts = new LinkedHashMap<>();
        for (Setting setting : Setting.values()) {
            if (Heading.SUBJECT_SETTINGS.contains(setting)) {
                continue;
            }
            if (!setting.choices().isEmpty()) {
                settings.text(setting).ifPresent(text -> facts.put(setting.key(), text));
            } else if (!Double.isNaN(settings.number(setting))) {
                facts.put(
                        setting.key(), rounded(settings.number(setting)) + (settings.has(setting) ? "" : " (default)"));
            } else if (setting == Setting.THERMAL_GAIN && !Double.isNaN(visit.value(Quantity.THERMAL_GAIN))) {
                facts.put(setting.key(), rounded(visit.value(Quantity.THERMAL_GAIN)) + " (fitted)");
            }
        }
        return facts;
    }

    private static String label(Coefficient coefficient) {
        return coefficient.label() + (coefficient.unit().isEmpty() ? "" : " (" + coefficient.unit() + ")");
    }

    private static String rounded(double value) {
        return NumberText.of(value).replace('-', '−');
    }
}
