package org.bodybox.firmware.config;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.recording.text.TextFile;

/** A TOML file's values by dotted key, each checked as it is asked for. A key that nobody asked for is unknown. */
public final class Toml {
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Z}\\p{Cf}&&[^ ]]");

    private final Path file;
    private final JsonNode root;
    private final List<String> asked = new ArrayList<>();

    private Toml(Path file, JsonNode root) {
        this.file = file;
        this.root = root;
    }

    public static Toml read(Path file) throws IOException {
        return parse(file, TextFile.read(file));
    }

    /** Values that another file holds as JSON. */
    public static Toml of(Path file, JsonNode root) {
        return new Toml(file, root);
    }

    /** {@code file} only names the text in messages. */
    public static Toml parse(Path file, String text) throws ConfigurationException {
        try {
            return new Toml(file, new TomlMapper().readTree(text));
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            String content =
                    text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
            Matcher unseen = UNSEEN.matcher(content.replaceAll("\"[^\"]*\"|#.*", ""));
            if (unseen.find()) {
                throw new ConfigurationException(
                        file,
                        String.format(
                                Locale.ROOT,
                                "line %d holds a no-break space or another invisible character (U+%04X), as text copied from a"
                                        + " page does; type the line again with plain spaces",
                                line,
                                unseen.group().codePointAt(0)));
            }
            throw new ConfigurationException(
                    file,
                    "line " + line + " is not TOML (" + e.getOriginalMessage() + "): "
                            + content.substring(0, Math.min(content.length(), 60))
                                    .strip()
                            + "; write each key once as key = value, text in straight double quotes, numbers with a"
                            + " decimal point and no unit");
        }
    }

    public int integer(String key, int fallback, int min, int max) throws ConfigurationException {
        JsonNode value = value(key);
        if (value.isMissingNode()) {
            return fallback;
        }
        if (!isWhole(value) || value.intValue() < min || value.intValue() > max) {
            throw impossible(key, "a whole number from " + min + " to " + max);
        }
        return value.intValue();
    }

    int oneOf(String key, int fallback, List<Integer> choices) throws ConfigurationException {
        JsonNode value = value(key);
        if (value.isMissingNode()) {
            return fallback;
        }
        if (!isWhole(value) || !choices.contains(value.intValue())) {
            throw impossible(key, "one of " + choices.toString().replaceAll("[\\[\\]]", ""));
        }
        return value.intValue();
    }

    public double number(String key, double fallback, double min, double max) throws ConfigurationException {
        JsonNode value = value(key);
        if (value.isMissingNode()) {
            return fallback;
        }
        if (!value.isNumber() || !(value.doubleValue() >= min && value.doubleValue() <= max)) {
            throw impossible(key, "a number from " + plain(min) + " to " + plain(max));
        }
        return value.doubleValue();
    }

    /** A list of up to {@code most} numbers; empty if the key is absent. */
    public List<Double> numbers(String key, int most, double min, double max) throws ConfigurationException {
        JsonNode value = value(key);
        boolean fits = value.isArray()
                && value.size() <= most
                && value.valueStream()
                        .allMatch(each -> each.isNumber() && each.doubleValue() >= min && each.doubleValue() <= max);
        if (!value.isMissingNode() && !fits) {
            throw impossible(
                    key,
                    "up to " + most + " numbers from " + plain(min) + " to " + plain(max) + ", in square brackets");
        }
        return value.valueStream().map(JsonNode::doubleValue).toList();
    }

    public boolean flag(String key, boolean fallback) throws ConfigurationException {
        JsonNode value = value(key);
        if (!value.isMissingNode() && !value.isBoolean()) {
            throw impossible(key, "true or false, without quotes");
        }
        return value.asBoolean(fallback);
    }

    /** Text that matches {@code pattern}, which {@code wanted} puts in words. */
    public String text(String key, String fallback, String pattern, String wanted) throws ConfigurationException {
        JsonNode value = value(key);
        if (value.isMissingNode()) {
            return fallback;
        }
        if (!value.isTextual() || !value.textValue().matches(pattern)) {
            throw impossible(key, wanted + ", in double quotes");
        }
        return value.textValue();
    }

    /** Whether the file has this key or table. */
    public boolean has(String key) {
        return !node(key).isMissingNode();
    }

    public void refuseUnknownKeys() throws ConfigurationException {
        if (root.isEmpty()) {
            throw refusal("it has no keys, as after a failed save; restore it, or start from the shipped bodybox.toml");
        }
        refuseUnknownKeys("", root);
    }

    public ConfigurationException refusal(String problem) {
        return new ConfigurationException(file, problem);
    }

    private void refuseUnknownKeys(String prefix, JsonNode table) throws ConfigurationException {
        for (Map.Entry<String, JsonNode> entry : table.properties()) {
            // A dot inside quotes is part of one name, and must not pass for a key of a table.
            String name = entry.getKey().contains(".") ? '"' + entry.getKey() + '"' : entry.getKey();
            String key = prefix + name;
            JsonNode value = entry.getValue();
            boolean isTable = asked.stream().anyMatch(known -> known.startsWith(key + "."));
            if (value.isObject() && (isTable || !value.isEmpty())) {
                refuseUnknownKeys(key + ".", value);
            } else if (isTable) {
                throw refusal(key + " is a table, not a value; write [" + key + "] and its keys below it");
            } else if (!asked.contains(key)) {
                throw refusal("unknown key " + key + "; did you mean " + nearest(key) + "? Else remove it");
            }
        }
    }

    /** The known key that shares most pairs of letters, which finds a misspelt key and one under the wrong table. */
    private String nearest(String key) {
        String given = key.toLowerCase(Locale.ROOT);
        return asked.stream()
                .max(Comparator.comparingDouble(known -> likeness(given, known.toLowerCase(Locale.ROOT))))
                .orElseThrow();
    }

    private static double likeness(String given, String known) {
        int shared = 0;
        for (int i = 0; i + 2 <= given.length(); i++) {
            shared += known.contains(given.substring(i, i + 2)) ? 1 : 0;
        }
        boolean sameName = known.endsWith("." + given.substring(given.lastIndexOf('.') + 1));
        return (sameName ? 1 : 0) + 2.0 * shared / (given.length() + known.length());
    }

    private JsonNode value(String key) {
        asked.add(key);
        return node(key);
    }

    private JsonNode node(String key) {
        return root.at("/" + key.replace('.', '/'));
    }

    private ConfigurationException impossible(String key, String wanted) {
        return refusal(key + " cannot be " + value(key) + "; give " + wanted);
    }

    private static boolean isWhole(JsonNode value) {
        return value.isNumber() && value.canConvertToInt() && value.doubleValue() == value.intValue();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
