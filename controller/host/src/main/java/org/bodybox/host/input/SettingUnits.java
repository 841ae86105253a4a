package org.bodybox.host.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;

/** Converts a setting from the unit that a user stated to the one in its key. */
final class SettingUnits {
    private static final double KPA_PER_MMHG = 0.133322387415;

    /** By the key's own unit: the spellings of each other unit, as {@link Text#key} gives them, and its conversion. */
    private static final Map<String, Map<String, DoubleUnaryOperator>> OTHERS = Map.of(
            "cm", Map.of("m|met(er|re)s?", times(100), "mm", over(10), "in|inch|inches", times(2.54)),
            "kg", Map.of("g|grams?", over(1000), "lbs?|pounds?", times(0.45359237)),
            "years", Map.of("mos?|months?|monate", over(12), "wks?|weeks?", over(365.25 / 7), "d|days?", over(365.25)),
            "kPa",
                    Map.of(
                            "hpa|mbar|millibar",
                            over(10),
                            "pa",
                            over(1000),
                            "mmhg|torr",
                            times(KPA_PER_MMHG),
                            "inhg",
                            times(25.4 * KPA_PER_MMHG)),
            "C", Map.of("f|degf|fahrenheit", fahrenheit -> (fahrenheit - 32) / 1.8),
            "L", Map.of("ml", over(1000)),
            "s", Map.of("ms", over(1000)),
            "g/dL", Map.of("gl", over(10)));

    private static final Map<String, String> OWN_SPELLINGS = Map.of(
            "years", "y|yr|yrs|year|a|jahre",
            "percent", "|rh|pct",
            "C", "degc|celsius",
            "L", "lit(er|re)s?");

    private SettingUnits() {}

    private static DoubleUnaryOperator times(double factor) {
        return value -> value * factor;
    }

    private static DoubleUnaryOperator over(double divisor) {
        return value -> value / divisor;
    }

    private static String own(Setting setting) {
        return switch (setting) {
            case APPARATUS_RESISTANCE -> "kPa·s/L";
            case U_FLOW_ZERO -> "L/s";
            case HAEMOGLOBIN_G_DL -> "g/dL";
            default -> setting.key().substring(setting.key().lastIndexOf('_') + 1);
        };
    }

    static boolean isOwn(Setting setting, String unit) {
        String own = own(setting);
        String key = Text.key(unit);
        return key.equals(Text.key(own)) || (OWN_SPELLINGS.containsKey(own) && key.matches(OWN_SPELLINGS.get(own)));
    }

    static boolean isKnown(Setting setting, String unit) {
        return isOwn(setting, unit) || other(setting, unit).isPresent();
    }

    private static Optional<DoubleUnaryOperator> other(Setting setting, String unit) {
        String key = Text.key(unit);
        return OTHERS.getOrDefault(own(setting), Map.of()).entrySet().stream()
                .filter(spellings -> key.matches(spellings.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** {@code given} is what to quote if the unit is not known. */
    static double convert(Setting setting, double value, String unit, String given) {
        if (isOwn(setting, unit)) {
            return value;
        }
        double converted = other(setting, unit)
                .orElseThrow(() -> new SettingException(given + " is in " + FormatException.quote(unit) + "; give "
                        + setting.key() + " in its own unit"))
                .applyAsDouble(value);
        // Twelve digits make 1.63 m the very 163 cm that would have been typed.
        return Double.isFinite(converted)
                ? BigDecimal.valueOf(converted).round(new MathContext(12)).doubleValue()
                : converted;
    }
}
