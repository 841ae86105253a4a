package org.bodybox.exchange;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.bodybox.host.text.Table;
import org.bodybox.recording.FormatException;

/**
 * A record of GDT 2.1. Each line is its length in three digits, a field's number in four, the content, and CR LF. It
 * is written strictly and read leniently, since records with wrong lengths circulate.
 */
public final class GdtRecord {
    private static final int CHARACTER_SET = 9206;
    private static final int LINE_OVERHEAD = 9;
    private static final int MOST_BYTES = 1 << 20;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /** The standard's default. */
    private static final Charset DOS = Charset.forName("IBM437");

    private static final Pattern LINE =
            Pattern.compile("(?m)^(?:\u00EF\u00BB\u00BF)?[0-9]{3}([0-9]{4})([^\r\n]*)", Pattern.UNIX_LINES);

    private final List<Map.Entry<Integer, String>> fields = new ArrayList<>();

    GdtRecord() {}

    public static GdtRecord read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES);
        }
        GdtRecord raw = new GdtRecord();
        LINE.matcher(new String(bytes, StandardCharsets.ISO_8859_1).replace('\r', '\n'))
                .results()
                .forEach(line -> raw.fields.add(Map.entry(Integer.parseInt(line.group(1)), line.group(2))));
        if (raw.get(8000).isEmpty()) {
            throw new FormatException(
                    file, "it is no GDT record, as it has no field 8000; check the practice system's settings");
        }
        Charset charset = raw.get(CHARACTER_SET).equals("3") ? WINDOWS : DOS;
        raw.fields.replaceAll(field ->
                Map.entry(field.getKey(), decode(field.getValue().getBytes(StandardCharsets.ISO_8859_1), charset)));
        return raw;
    }

    /** An editor may have saved the file as UTF-8, which text in the other sets hardly ever is. */
    private static String decode(byte[] content, Charset declared) {
        String utf8 = new String(content, StandardCharsets.UTF_8);
        return utf8.indexOf('\uFFFD') < 0 ? utf8 : new String(content, declared);
    }

    /** The first field of this number; empty if there is none. */
    public String get(int number) {
        return all(number).stream().findFirst().orElse("").strip();
    }

    List<String> all(int number) {
        return fields.stream()
                .filter(field -> field.getKey() == number)
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Adds a field, unless it is empty. A line break becomes a space, since it would begin another field. */
    GdtRecord put(int number, String content) {
        if (!content.isBlank()) {
            fields.add(Map.entry(number, Table.printable(content)));
        }
        return this;
    }

    /** In Windows-1252, under a head with the record's type and its total length. */
    byte[] bytes(int type) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(line(CHARACTER_SET, "3"));
        fields.forEach(field -> body.writeBytes(line(field.getKey(), field.getValue())));
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        record.writeBytes(line(8000, Integer.toString(type)));
        record.writeBytes(
                line(8100, String.format(Locale.ROOT, "%05d", record.size() + LINE_OVERHEAD + 5 + body.size())));
        record.writeBytes(body.toByteArray());
        return record.toByteArray();
    }

    private static byte[] line(int number, String content) {
        return String.format(
                        Locale.ROOT,
                        "%03d%04d%s\r\n",
                        content.getBytes(WINDOWS).length + LINE_OVERHEAD,
                        number,
                        content)
                .getBytes(WINDOWS);
    }
}
