package org.bodybox.dsp;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The settings that were given, each checked against its range. Immutable. Values are kept as text that reads back to
 * the same bits, so they pass unchanged through recordings and the wire.
 */
public final class Settings {
    public static final Settings NONE = new Settings(new EnumMap<>(Setting.class));

    private final EnumMap<Setting, String> given;

    private Settings(EnumMap<Setting, String> given) {
        this.given = given;
    }

    /** Reads what {@link #toMap} wrote. A key from a later version is skipped. */
    public static Settings fromMap(Map<String, String> texts) {
        Settings settings = NONE;
        for (Map.Entry<String, String> entry : texts.entrySet()) {
            Optional<Setting> setting = Setting.named(entry.getKey());
            if (setting.isPresent()) {
                settings = settings.with(setting.get(), entry.getValue());
            }
        }
        return settings;
    }

    public Settings with(Setting setting, double value) {
        if (!(value >= setting.min() && value <= setting.max())) {
            throw impossible(setting, plain(value));
        }
        return put(setting, plain(value));
    }

    /** Takes one of the setting's words, or a number with a decimal point. */
    public Settings with(Setting setting, String text) {
        if (setting.choices().contains(text)) {
            return put(setting, text);
        }
        try {
            return with(setting, new BigDecimal(text).doubleValue());
        } catch (NumberFormatException e) {
            throw impossible(setting, "'" + text + "'");
        }
    }

    /** These settings, with {@code stronger} winning where both have a value. */
    public Settings overriddenBy(Settings stronger) {
        EnumMap<Setting, String> merged = given.clone();
        merged.putAll(stronger.given);
        return new Settings(merged);
    }

    public Settings only(Predicate<Setting> kept) {
        EnumMap<Setting, String> some = given.clone();
        some.keySet().removeIf(kept.negate());
        return new Settings(some);
    }

    /** Whether it was given, as this word. */
    public boolean is(Setting setting, String word) {
        return word.equals(given.get(setting));
    }

    public boolean has(Setting setting) {
        return given.containsKey(setting);
    }

    /** The given number, else the default, else NaN. It parses text: read it once, off the sample path. */
    public double number(Setting setting) {
        String text = given.get(setting);
        return text == null ? setting.fallback() : Double.parseDouble(text);
    }

    public Optional<String> text(Setting setting) {
        return Optional.ofNullable(given.get(setting));
    }

    /** Key to value, in the order of {@link Setting}. */
    public Map<String, String> toMap() {
        Map<String, String> texts = new LinkedHashMap<>();
        given.forEach((setting, text) -> texts.put(setting.key(), text));
        return texts;
    }

    private Settings put(Setting setting, String text) {
        EnumMap<Setting, String> changed = given.clone();
        changed.put(setting, text);
        return new Settings(changed);
    }

    private static SettingException impossible(Setting setting, String value) {
        String possible = setting.choices().isEmpty()
                ? "a number from " + plain(setting.min()) + " to " + plain(setting.max())
                : "one of " + String.join(", ", setting.choices());
        return new SettingException(setting.key() + " cannot be " + value + "; give " + possible);
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && given.equals(that.given);
    }

    @Override
    public int hashCode() {
        return given.hashCode();
    }

    @Override
    public String toString() {
        return toMap().toString();
    }
}
