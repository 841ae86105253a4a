package org.bodybox.host.input;

import static org.bodybox.recording.FormatException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.HeaderLine;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Text;

/** The {@code # key: value} lines at the top of a file. Other programs keep their own keys there too. */
public final class HeaderSettings {
    /** Words and units that belong to the subject, the room or the apparatus. */
    private static final Pattern TELLTALE = Pattern.compile("(?i)press|druck|baro|altitude|temp|humid|weight|height"
            + "|\\bage\\b|\\bbmi\\b|dead.?space|cabin|box|delay|leak|resistance|\\d ?(kPa|hPa|mbar|mmHg|°C|kg|cm)\\b");

    private HeaderSettings() {}

    /** Merges the lines with {@code stronger}, which wins. A line that it overrides is not checked. */
    public static Settings read(SignalFile recording, TypedSettings stronger, List<String> warnings)
            throws FormatException {
        TypedSettings typed = new TypedSettings();
        List<HeaderLine> byUsualName = new ArrayList<>();
        for (HeaderLine line : recording.headerLines()) {
            SettingName name = SettingName.of(line.key()).orElse(null);
            if (name != null && stronger.settles(name.key())) {
                continue;
            }
            if (name == null) {
                skip(line, stronger, warnings);
            } else if (!line.marked()) {
                warnings.add(where(line) + " was not used; begin the line with '#' to make it a setting");
            } else if (name.usual()) {
                byUsualName.add(line);
            } else {
                try {
                    put(typed, line, recording);
                } catch (SettingException e) {
                    throw new FormatException(recording.file(), line.line(), String.valueOf(e.getMessage()));
                }
            }
        }
        byUsualName.forEach(line -> putIfSound(typed, line, recording, warnings));
        try {
            return typed.overriddenBy(stronger).settings();
        } catch (SettingException e) {
            throw new FormatException(recording.file(), String.valueOf(e.getMessage()));
        }
    }

    private static void skip(HeaderLine line, TypedSettings stronger, List<String> warnings) {
        String nearest = Spelling.nearest(line.key(), TypedSettings.keys());
        String key = Text.key(line.key());
        boolean near = key.length() > 4
                && (Spelling.distance(line.key(), nearest) <= 2
                        || Text.key(nearest).startsWith(key));
        if (near && line.marked()) {
            if (!stronger.settles(nearest)) {
                warnings.add(where(line) + " is no setting and was not used; did you mean " + nearest + "?");
            }
        } else if (TELLTALE.matcher(line.key() + ":" + line.value()).find()
                && line.value().matches("[-+]?\\d.*")) {
            warnings.add(where(line) + " looks like a setting and was not used; if it is one, give it with --set");
        }
    }

    /** Another program may mean something else by the name, so a value that does not fit is no error. */
    private static void putIfSound(TypedSettings typed, HeaderLine line, SignalFile recording, List<String> warnings) {
        boolean wasBtps = !typed.settles(Setting.TEMPERATURE_C.key());
        try {
            put(typed, line, recording);
        } catch (SettingException e) {
            warnings.add(where(line) + " was not used: " + e.getMessage());
        }
        if (wasBtps && typed.settles(Setting.TEMPERATURE_C.key())) {
            warnings.add(
                    where(line)
                            + " was read as temperature_C, so inspired flow is corrected to BTPS; remove the line if it is so already");
        }
    }

    private static void put(TypedSettings typed, HeaderLine line, SignalFile recording) {
        typed.put(line.key(), recording.hasDecimalComma() ? TypedValues.withPoint(line.value()) : line.value());
    }

    private static String where(HeaderLine line) {
        return "line " + line.line() + ": " + quote(line.key());
    }
}
