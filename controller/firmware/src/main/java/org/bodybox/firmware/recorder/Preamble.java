package org.bodybox.firmware.recorder;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.supervisor.ExaminationSetup;

/** What a recording states before its first sample, as annotations whose numbers read back to the same bits. */
record Preamble(String firmware, String serial, Instant started, ExaminationSetup setup) {
    private static final String SETTING = "setting.";
    /** Recorded apart: it changes no value, so a release that does not know it may skip it. */
    private static final String UNCERTAINTY = "uncertainty.";

    private static final String WARNING = "calibration_warning=";

    List<String> annotations() {
        Sensors sensors = setup.sensors();
        CalibrationStatus calibrationStatus = setup.calibrationStatus();
        List<String> texts = new ArrayList<>();
        texts.add("firmware=" + firmware);
        texts.add("serial=" + serial);
        texts.add("started=" + started);
        sensors.source().channels().forEach(channel -> texts.add(scaleKey(channel) + "=" + sensors.perUnit(channel)));
        texts.add("calibration=" + calibrationStatus.calibration().toText());
        texts.add("calibration_fingerprint=" + calibrationStatus.calibration().fingerprint());
        calibrationStatus.ageS().ifPresent(age -> texts.add("calibration_age_s=" + age));
        calibrationStatus.warnings().forEach(warning -> texts.add(WARNING + warning));
        setup.settings().toMap().forEach((key, value) -> texts.add(prefix(key) + key + "=" + value));
        for (Setting setting : Setting.values()) {
            if (!setup.settings().has(setting) && Double.isFinite(setting.fallback())) {
                texts.add("default." + setting.key() + "=" + setting.fallback());
            }
        }
        return texts;
    }

    /** Annotations that it does not know are skipped, but not a setting: leaving one out would change numbers unseen. */
    static Preamble parse(List<String> annotations, Source source) throws IOException {
        Map<String, String> facts = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (String text : annotations) {
            int equals = text.indexOf('=');
            if (text.startsWith(WARNING)) {
                warnings.add(text.substring(WARNING.length()));
            } else if (equals > 0) {
                facts.put(text.substring(0, equals), text.substring(equals + 1));
            }
        }
        try {
            Calibration calibration = Calibration.parse(fact(facts, "calibration"));
            if (!calibration.fingerprint().equals(fact(facts, "calibration_fingerprint"))) {
                throw damaged("the calibration does not match its fingerprint");
            }
            String age = facts.get("calibration_age_s");
            OptionalLong ageS = age == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(age));
            double[] perCount = new double[Channel.SLOTS];
            for (Channel channel : source.channels()) {
                perCount[channel.slot()] = Double.parseDouble(fact(facts, scaleKey(channel)));
            }
            Sensors sensors = new Sensors(source, channel -> perCount[channel.slot()]);
            CalibrationStatus calibrationStatus = new CalibrationStatus(calibration, ageS, warnings, Optional.empty());
            return new Preamble(
                    fact(facts, "firmware"),
                    fact(facts, "serial"),
                    Instant.parse(fact(facts, "started")),
                    new ExaminationSetup(sensors, settings(facts), calibrationStatus));
        } catch (NumberFormatException | DateTimeException | SettingException e) {
            throw damaged("a recorded value is impossible (" + e.getMessage() + ")");
        }
    }

    private static String prefix(String key) {
        return Setting.named(key).orElseThrow().isUncertainty() ? UNCERTAINTY : SETTING;
    }

    private static String scaleKey(Channel channel) {
        return channel.column() + "_per_count";
    }

    private static Settings settings(Map<String, String> facts) throws IOException {
        Settings settings = Settings.NONE;
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            if (fact.getKey().startsWith(SETTING)) {
                String key = fact.getKey().substring(SETTING.length());
                Setting setting = Setting.named(key)
                        .orElseThrow(() -> new IOException("this version has no setting " + key + "; update Bodybox"));
                settings = settings.with(setting, fact.getValue());
            } else if (fact.getKey().startsWith(UNCERTAINTY)) {
                String key = fact.getKey().substring(UNCERTAINTY.length());
                settings = settings.overriddenBy(Settings.fromMap(Map.of(key, fact.getValue())));
            }
        }
        return settings;
    }

    private static String fact(Map<String, String> facts, String key) throws IOException {
        String value = facts.get(key);
        if (value == null) {
            throw damaged("the annotation " + key + " is missing");
        }
        return value;
    }

    private static IOException damaged(String how) {
        return new IOException(how + "; use an unedited copy of the recording");
    }
}
