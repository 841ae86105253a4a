package org.bodybox.host.input;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.recording.Text;

/**
 * Collects typed keys and values from one place (the command line, the top of a file, a row of a table) into {@link
 * Settings}. Keys may have any case and spacing. Dates of birth and of test stand in for the age.
 */
public final class TypedSettings {
    private static final String BIRTH = "birth_date";
    private static final String TEST = "test_date";
    private static final double DAYS_A_YEAR = 365.25;

    private final Map<String, LocalDate> dates = new HashMap<>();
    private Settings settings = Settings.NONE;

    /** Every key, as the manual spells it. */
    public static List<String> keys() {
        List<String> keys = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            keys.add(setting.key());
        }
        keys.addAll(List.of(BIRTH, TEST));
        return keys;
    }

    /** The key that a typed name stands for: {@code Height (cm)} and {@code height} give {@code height_cm}. */
    public static Optional<String> key(String name) {
        return SettingName.of(name).map(SettingName::key);
    }

    /**
     * Takes one value. An empty one, or {@code NA}, is not given.
     *
     * @return false if the name is no key
     * @throws SettingException if the value is impossible or doubtful
     */
    public boolean put(String name, String typed) {
        SettingName named = SettingName.of(name).orElse(null);
        String text = Text.trim(typed);
        if (named == null || text.isEmpty() || text.matches("(?i)#?n/?a")) {
            return named != null;
        }
        String key = named.key();
        Setting setting = Setting.named(key).orElse(null);
        if (setting == null) {
            LocalDate date = TypedDates.parse(key, text);
            checkSame(key, dates.getOrDefault(key, date), date);
            dates.put(key, date);
            return true;
        }
        Settings changed = TypedValues.with(settings, setting, text, named, name);
        String value = changed.text(setting).orElseThrow();
        checkSame(key, settings.text(setting).orElse(value), value);
        settings = changed;
        return true;
    }

    private static void checkSame(String key, Object before, Object now) {
        if (!before.equals(now)) {
            throw new SettingException(key + " is given twice, as " + before + " and " + now + "; keep one");
        }
    }

    /** Whether this key was given here, or for a key of the age, any that settles the age. */
    boolean settles(String key) {
        boolean ofAge = key.equals(BIRTH) || key.equals(TEST);
        return dates.containsKey(key)
                || (ofAge && settings.has(Setting.AGE_YEARS))
                || (key.equals(Setting.AGE_YEARS.key()) && dates.containsKey(BIRTH))
                || Setting.named(key).map(settings::has).orElse(false);
    }

    /** The number that was given for this setting, else NaN. */
    public double number(Setting setting) {
        return settings.has(setting) ? settings.number(setting) : Double.NaN;
    }

    /** A copy in which {@code stronger} wins. One date may come from each. */
    public TypedSettings overriddenBy(TypedSettings stronger) {
        TypedSettings merged = new TypedSettings();
        Map<String, String> kept = settings.toMap();
        kept.keySet().removeIf(stronger::settles);
        merged.settings = Settings.fromMap(kept).overriddenBy(stronger.settings);
        merged.dates.putAll(dates);
        merged.dates.keySet().removeIf(stronger::settles);
        merged.dates.putAll(stronger.dates);
        return merged;
    }

    /** What was given, with the age worked out from the dates. */
    public Settings settings() {
        LocalDate birth = dates.get(BIRTH);
        LocalDate test = dates.get(TEST);
        boolean hasAge = settings.has(Setting.AGE_YEARS);
        if (birth == null || (test == null && hasAge)) {
            return settings;
        }
        if (test == null) {
            throw new SettingException(BIRTH + " gives an age only with " + TEST + "; add it, or give age_years");
        }
        if (test.isBefore(birth)) {
            throw new SettingException(TEST + " " + test + " is before " + BIRTH + " " + birth + "; correct one");
        }
        double years = (double) ChronoUnit.DAYS.between(birth, test) / DAYS_A_YEAR;
        if (hasAge && Math.abs(settings.number(Setting.AGE_YEARS) - years) > 1) {
            throw new SettingException("age_years is " + Text.number(settings.number(Setting.AGE_YEARS))
                    + " but the dates give " + Text.number(Math.floor(years * 10) / 10) + "; correct one");
        }
        return settings.with(Setting.AGE_YEARS, years);
    }
}
