package org.bodybox.host.input;

import static org.bodybox.recording.FormatException.quote;

import java.util.List;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.HeaderLine;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Text;

/** The {@code # key: value} lines at the top of a file. Other programs keep their own keys there too. */
public final class HeaderSettings {
    private HeaderSettings() {}

    /** Merges the lines with {@code stronger}, which wins. A line that it overrides is not checked. */
    public static Settings read(SignalFile recording, TypedSettings stronger, List<String> warnings)
            throws FormatException {
        TypedSettings typed = new TypedSettings();
        for (HeaderLine line : recording.headerLines()) {
            String key = TypedSettings.key(line.key()).orElse(null);
            String where = "line " + line.line() + ": " + quote(line.key());
            if (key == null) {
                String nearest = Spelling.nearest(line.key(), TypedSettings.keys());
                int length = Text.key(line.key()).length();
                boolean near = length > 4
                        && (Spelling.distance(line.key(), nearest) <= 2
                                || Text.key(nearest).startsWith(Text.key(line.key())));
                if (near && line.marked() && !stronger.settles(nearest)) {
                    warnings.add(where + " is no setting and was not used; did you mean " + nearest + "?");
                }
            } else if (!stronger.settles(key) && !line.marked()) {
                warnings.add(where + " was not used; begin the line with '#' to make it a setting");
            } else if (!stronger.settles(key)) {
                put(typed, line, recording);
            }
        }
        try {
            return typed.overriddenBy(stronger).settings();
        } catch (SettingException e) {
            throw new FormatException(recording.file(), String.valueOf(e.getMessage()));
        }
    }

    private static void put(TypedSettings typed, HeaderLine line, SignalFile recording) throws FormatException {
        try {
            typed.put(line.key(), recording.hasDecimalComma() ? TypedValues.withPoint(line.value()) : line.value());
        } catch (SettingException e) {
            throw new FormatException(recording.file(), line.line(), String.valueOf(e.getMessage()));
        }
    }
}
