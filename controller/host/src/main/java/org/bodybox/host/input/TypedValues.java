package org.bodybox.host.input;

import static org.bodybox.recording.FormatException.quote;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.recording.Text;
import org.bodybox.recording.text.Decimals;

/** One value as a person types it. Anything doubtful is a {@link SettingException} that names the key. */
public final class TypedValues {
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}?\\d)\\s*([\\p{L}%°][\\p{L}%°·*/. ]{0,20})");

    /** Each choice's other spellings, as {@link Text#key} gives them. */
    private static final Map<String, List<String>> WORDS = Map.of(
            "male", List.of("m", "man", "boy", "mannlich", "masculin", "homme"),
            "female", List.of("f", "w", "woman", "girl", "weiblich", "feminin", "femme"),
            "yes", List.of("y", "true", "1", "ja", "oui"),
            "no", List.of("n", "false", "0", "nein", "non"),
            "caucasian", List.of("white", "european"),
            "african_american", List.of("black", "afram"),
            "ne_asian", List.of("northeastasian", "neasia"),
            "se_asian", List.of("southeastasian", "seasia"),
            "other", List.of("mixed", "othermixed"),
            "mask", List.of("facemask"));

    /** The highest possible {@code ambient_kPa}, in mmHg. */
    private static final double HIGHEST_MMHG = 863;

    private TypedValues() {}

    /** A number with either decimal mark. {@code 1,234} is refused, since it could be 1.234 or 1234. */
    public static double number(String key, String typed) {
        if (Decimals.isAmbiguous(typed)) {
            String text = Text.trim(typed);
            throw new SettingException(key + " " + quote(text) + " reads two ways; write " + text.replace(',', '.')
                    + " or " + text.replace(",", ""));
        }
        double value = Decimals.parse(typed);
        if (Double.isNaN(value)) {
            throw new SettingException(key + " cannot be " + quote(typed) + "; give a number");
        }
        return value;
    }

    /** For text from a place where the comma is known to be the decimal mark. */
    static String withPoint(String typed) {
        return Decimals.isAmbiguous(typed) ? typed.replace(',', '.') : typed;
    }

    /** The settings with this one added. A unit beside the number, as in {@code 1.78 m}, beats one in the name. */
    static Settings with(Settings settings, Setting setting, String text, SettingName named, String name) {
        if (!setting.choices().isEmpty()) {
            return settings.with(setting, choice(setting, text));
        }
        Matcher withUnit = WITH_UNIT.matcher(text);
        boolean hasUnit = withUnit.matches();
        double value = number(setting.key(), hasUnit ? withUnit.group(1) : text);
        String unit = hasUnit ? withUnit.group(2) : named.unit();
        if (unit.isEmpty() && named.usual() && setting == Setting.AMBIENT_KPA && value > HIGHEST_MMHG) {
            unit = "hPa";
        }
        if (!unit.isEmpty()) {
            value = SettingUnits.convert(setting, value, unit, quote(hasUnit ? text : name));
        }
        String mistake = likelyUnit(setting, value);
        if (!mistake.isEmpty()) {
            throw new SettingException(setting.key() + " " + Text.number(value) + " looks like " + mistake);
        }
        return settings.with(setting, value);
    }

    static String choice(Setting setting, String text) {
        String key = Text.key(text);
        for (String choice : setting.choices()) {
            if (key.equals(Text.key(choice))
                    || WORDS.getOrDefault(choice, List.of()).contains(key)) {
                return choice;
            }
        }
        throw new SettingException(
                setting.key() + " cannot be " + quote(text) + "; give one of " + String.join(", ", setting.choices()));
    }

    /**
     * Guesses the unit of an impossible value, such as a height in metres, and gives the remedy. Empty if none fits.
     */
    private static String likelyUnit(Setting setting, double value) {
        if (value >= setting.min() && value <= setting.max()) {
            return "";
        }
        return switch (setting) {
            case HEIGHT_CM ->
                fits(setting, value * 100) && value < 3 ? "metres" + give("centimetres", value * 100) : "";
            case WEIGHT_KG -> fits(setting, value / 1000) ? "grams" + give("kilograms", value / 1000) : "";
            case AMBIENT_KPA -> fits(setting, value / 10) ? "hPa or mmHg; give it in kPa, or with its unit" : "";
            case DEAD_SPACE_L -> value >= 5 && value <= 1000 ? "millilitres" + give("litres", value / 1000) : "";
            default -> "";
        };
    }

    private static boolean fits(Setting setting, double value) {
        return value >= setting.min() && value <= setting.max();
    }

    private static String give(String unit, double value) {
        return "; give it in " + unit + ": " + Text.number(value);
    }
}
