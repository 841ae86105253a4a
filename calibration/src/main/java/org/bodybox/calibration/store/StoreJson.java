package org.bodybox.calibration.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The store's files: JSON with a format, a version and a checksum. The checksum covers the content and not its layout,
 * so an exported file survives an editor that re-indents it, but not one that changes a digit.
 */
public final class StoreJson {
    /** An attribute of a writer whose reader would refuse the gas analysers' coefficients. */
    static final String WITHOUT_GASES = "without gases";

    static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .addModule(new SimpleModule()
                    .addSerializer(Calibration.class, new JsonSerializer<>() {
                        @Override
                        public void serialize(Calibration value, JsonGenerator out, SerializerProvider provider)
                                throws IOException {
                            out.writeString(
                                    (provider.getAttribute(WITHOUT_GASES) == null ? value : value.withoutGases())
                                            .toText());
                        }
                    })
                    .addDeserializer(Calibration.class, new JsonDeserializer<>() {
                        @Override
                        public Calibration deserialize(JsonParser in, DeserializationContext context)
                                throws IOException {
                            return Calibration.parse(in.getText());
                        }
                    }))
            .build();

    private static final String ENTRY = "bodybox-calibration";
    private static final int VERSION = 1;

    private StoreJson() {}

    /** An entry as the history keeps it, which is also the form of an export. */
    public static String write(LogbookEntry entry) {
        return write(ENTRY, entry);
    }

    /** The exception's message is the cause and the remedy, without the file's name. */
    public static LogbookEntry readEntry(String text) throws IOException {
        return read(ENTRY, text, LogbookEntry.class);
    }

    /** Any of this module's records as a JSON tree. */
    public static JsonNode tree(Object value) {
        return JSON.valueToTree(value);
    }

    /** Reads what {@link #tree} gave, and refuses it if a part is missing. */
    public static <T> T parse(byte[] json, Class<T> type) throws IOException {
        return whole(JSON.readValue(json, type));
    }

    public static <T> List<T> parseList(byte[] json, Class<T[]> type) throws IOException {
        return whole(Arrays.asList(parse(json, type)));
    }

    static String write(String format, Object content) {
        JsonNode tree = tree(content);
        ObjectNode document = JSON.createObjectNode().put("format", format).put("version", VERSION);
        return document.put("sha256", checksum(tree)).set("content", tree) + "\n";
    }

    static <T> T read(String format, String text, Class<T> type) throws IOException {
        try {
            JsonNode document = JSON.readTree(text);
            if (!document.path("format").asText().equals(format)) {
                throw new IOException("not a Bodybox calibration; use a file made by 'calibrate export'");
            }
            if (document.path("version").asInt() > VERSION) {
                throw new IOException("written by a newer Bodybox, in format "
                        + document.path("version").asInt() + "; update Bodybox");
            }
            JsonNode content = document.path("content");
            if (!checksum(content).equals(document.path("sha256").asText())) {
                throw new IOException("its checksum is wrong, so it was changed or damaged; use an undamaged copy");
            }
            return whole(JSON.treeToValue(content, type));
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw new IOException("cut short, damaged or not a Bodybox calibration; use an undamaged copy", e);
        }
    }

    /** Refuses a record in which a part is missing, at any depth, unless that part is marked as nullable. */
    static <T> T whole(@Nullable T value) throws IOException {
        if (value == null) {
            throw new IOException("a part of it is missing; use an undamaged copy");
        }
        if (value instanceof Map<?, ?> map) {
            whole(map.values());
        } else if (value instanceof Collection<?> elements) {
            for (Object element : elements) {
                whole(element);
            }
        } else if (value instanceof Record) {
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                Object held = get(part, value);
                if (held != null || !part.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    whole(held);
                }
            }
        }
        return value;
    }

    private static @Nullable Object get(RecordComponent part, Object record) {
        try {
            return part.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(part.toString(), e);
        }
    }

    private static String checksum(JsonNode content) {
        StringBuilder canonical = new StringBuilder();
        canonical(content, canonical);
        return Sha256.hex(canonical.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Keys in order, texts with their length, and numbers by their bits. */
    private static void canonical(JsonNode node, StringBuilder out) {
        if (node.isObject()) {
            out.append('{');
            node.properties().stream().sorted(Map.Entry.comparingByKey()).forEach(field -> {
                out.append(field.getKey().length()).append(':').append(field.getKey());
                canonical(field.getValue(), out);
            });
            out.append('}');
        } else if (node.isArray()) {
            out.append('[');
            node.forEach(element -> canonical(element, out));
            out.append(']');
        } else if (node.isNumber()) {
            out.append('#').append(Long.toHexString(Double.doubleToLongBits(node.asDouble() + 0.0)));
        } else {
            out.append(node.isTextual() ? '"' : '!');
            out.append(node.asText().length()).append(':').append(node.asText());
        }
    }
}
