package org.bodybox.service.cli;

import static org.bodybox.recording.FormatException.quote;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.Spelling;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.recording.Text;
import picocli.CommandLine.Option;

/** The {@code --set} option, as a picocli mixin. Of two values for one key the later wins. */
public final class SettingOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A setting, such as weight_kg=78 or sex=F. Repeat for more; docs/files.md lists the keys.")
    private List<String> pairs = new ArrayList<>();

    /** The settings on the command line. An unknown key is an error that suggests the nearest. */
    public Settings settings() {
        return typed(List.of()).settings();
    }

    /** As {@link #settings}, for an examination on this day, so that a birth date alone gives the age. */
    public Settings settingsOn(LocalDate day) {
        TypedSettings today = new TypedSettings();
        today.put("test_date", day.toString());
        TypedSettings typed = typed(List.of());
        return today.overriddenBy(typed).settings();
    }

    /** As {@link #settings}, still open to merging, for a command that takes {@code otherKeys} too. */
    public TypedSettings typed(Collection<String> otherKeys) {
        Map<String, Map.Entry<String, String>> latest = new LinkedHashMap<>();
        for (Map.Entry<String, String> pair : split()) {
            String name = pair.getKey();
            if (otherKeys.stream().noneMatch(name::equalsIgnoreCase)) {
                latest.put(TypedSettings.key(name).orElseThrow(() -> unknown(name, otherKeys)), pair);
            }
        }
        TypedSettings typed = new TypedSettings();
        latest.values().forEach(pair -> typed.put(pair.getKey(), pair.getValue()));
        return typed;
    }

    /** The values of those of {@code otherKeys} that were given, in any case, as typed. */
    public Map<String, String> others(Collection<String> otherKeys) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, String> pair : split()) {
            otherKeys.stream().filter(pair.getKey()::equalsIgnoreCase).forEach(key -> values.put(key, pair.getValue()));
        }
        return values;
    }

    /** The options as they were given, to be passed on to another command. */
    public List<String> words() {
        return pairs.stream().flatMap(pair -> List.of("--set", pair).stream()).toList();
    }

    private List<Map.Entry<String, String>> split() {
        List<Map.Entry<String, String>> split = new ArrayList<>();
        for (String pair : pairs) {
            int equals = pair.indexOf('=');
            if (equals < 0 || Text.trim(pair.substring(equals + 1)).isEmpty()) {
                throw new SettingException("--set " + quote(pair) + " has no value; write it as in weight_kg=78");
            }
            split.add(Map.entry(Text.trim(pair.substring(0, equals)), Text.trim(pair.substring(equals + 1))));
        }
        return split;
    }

    private static SettingException unknown(String name, Collection<String> otherKeys) {
        List<String> keys = TypedSettings.keys();
        keys.addAll(otherKeys);
        return new SettingException(
                "there is no setting " + quote(name) + "; did you mean " + Spelling.nearest(name, keys) + "?");
    }
}
