package org.bodybox.host.input;

import static org.bodybox.recording.FormatException.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.recording.Text;
import org.bodybox.recording.text.EmptyCells;

/** What a study's own codes stand for, such as 1 and 2 for the sexes. */
public final class StudyCodes {
    private final Map<List<String>, String> words = new HashMap<>();

    private StudyCodes() {}

    /** Each text is as in {@code sex:1=male,2=female}. A code may stand for {@code NA}. */
    public static StudyCodes parse(List<String> typed) {
        StudyCodes codes = new StudyCodes();
        for (String text : typed) {
            String[] parts = text.split("[:=]", 2);
            Setting setting = TypedSettings.key(parts[0])
                    .flatMap(Setting::named)
                    .filter(named -> parts.length == 2 && !named.choices().isEmpty())
                    .orElseThrow(() -> malformed(text));
            for (String pair : parts[1].split("[,;]", 0)) {
                String[] sides = pair.split("[=:]", 2);
                if (sides.length < 2) {
                    throw malformed(text);
                }
                String word = Text.trim(sides[1]);
                String meant = EmptyCells.isMissing(word) ? "" : TypedValues.choice(setting, word);
                if (codes.words.put(key(setting.key(), sides[0]), meant) != null) {
                    throw new SettingException(
                            "--codes gives " + quote(sides[0]) + " twice for " + setting.key() + "; keep one");
                }
            }
        }
        return codes;
    }

    private static SettingException malformed(String text) {
        return new SettingException(
                "--codes " + quote(text) + " is not KEY:CODE=WORD,...; write it as in sex:1=male,2=female");
    }

    /** A program may save the code 1 as 1.0. */
    private static List<String> key(String setting, String code) {
        return List.of(setting, Text.trim(code).toLowerCase(Locale.ROOT).replaceFirst("^(-?\\d+)[.,]0+$", "$1"));
    }

    /** The word for a code; any other text as it is. */
    String decode(String setting, String cell) {
        return words.isEmpty() ? cell : words.getOrDefault(key(setting, cell), cell);
    }
}
