package org.bodybox.host.input;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.dsp.Setting;
import org.bodybox.recording.Text;

/**
 * A typed name, read as a setting's key and a unit.
 *
 * @param unit empty if the name states none
 * @param usual whether it is one of the names that other programs use, and not a spelling of the key
 */
record SettingName(String key, String unit, boolean usual) {
    private static final int LONGEST = 100;
    private static final Pattern BRACKETS = Pattern.compile("(.*?)\\s*[(\\[](.*)[)\\]]");
    private static final Pattern SUFFIX = Pattern.compile("(?i)(.*?)(?:[_ ]in)?[_ ,.]+([^_ ,.]+)");

    private static final Map<String, String> KEYS = byName("""
            sex gender
            age_years age
            height_cm height
            weight_kg weight
            birth_date dateofbirth dob born
            test_date dateoftest
            """);

    private static final Map<String, String> USUAL = byName("""
            sex geschlecht sexe
            age_years ageattest alter
            height_cm bodyheight standingheight stature ht große grosse groesse korpergroße taille
            weight_kg bodyweight bodymass wt gewicht korpergewicht poids
            ethnicity race ethnicgroup raceethnicity
            birth_date birthday geburtsdatum
            ambient_kPa barometricpressure baropressure barometer baro pbaro pbar pb pamb patm ambient luftdruck
            ambient_kPa ambientpressure atmosphericpressure airpressure roompressure
            temperature_C temperature temp ambienttemperature roomtemperature cabintemperature boxtemperature temperatur
            humidity_percent humidity relativehumidity relhumidity ambienthumidity rh luftfeuchte luftfeuchtigkeit
            cabin_L cabinvolume boxvolume
            dead_space_L deadspace apparatusdeadspace
            apparatus_resistance_kPa_s_L apparatusresistance
            haemoglobin_g_dL haemoglobin hemoglobin
            """);

    static {
        TypedSettings.keys().forEach(key -> KEYS.put(Text.key(key), key));
    }

    /** Each line has a key and then its names, as {@link Text#key} gives them. */
    private static Map<String, String> byName(String table) {
        Map<String, String> keys = new HashMap<>();
        for (String line : table.split("\n", 0)) {
            String[] words = line.split(" ", -1);
            for (int i = 1; i < words.length; i++) {
                keys.put(words[i], words[0]);
            }
        }
        return keys;
    }

    /** Reads a name such as {@code height}, {@code Height (m)} or {@code weight_lb}. */
    static Optional<SettingName> of(String name) {
        Optional<SettingName> whole = bare(name, "");
        if (whole.isPresent() || name.length() >= LONGEST) {
            return whole;
        }
        Matcher parts = BRACKETS.matcher(Text.trim(name));
        if (parts.matches()) {
            return bare(parts.group(1), parts.group(2));
        }
        return parts.usePattern(SUFFIX).matches()
                ? bare(parts.group(1), parts.group(2))
                        .filter(named -> named.number()
                                .filter(setting -> SettingUnits.isKnown(setting, named.unit))
                                .isPresent())
                : Optional.empty();
    }

    private static Optional<SettingName> bare(String name, String unit) {
        String spelling = Text.key(name);
        String key = KEYS.getOrDefault(spelling, USUAL.get(spelling));
        return key == null ? Optional.empty() : Optional.of(new SettingName(key, unit, !KEYS.containsKey(spelling)));
    }

    /** The setting, if it takes a number. */
    Optional<Setting> number() {
        return Setting.named(key).filter(setting -> setting.choices().isEmpty());
    }

    /** Whether its numbers are in another unit than the key's. */
    boolean isConverted() {
        return !unit.isEmpty()
                && number().filter(setting -> !SettingUnits.isOwn(setting, unit))
                        .isPresent();
    }
}
