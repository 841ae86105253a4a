package org.bodybox.protocol;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** The services that every board has, and the text that they answer in. */
public final class Services {
    /** Answers with a table of facts about the board. */
    public static final String STATUS = "status";

    /** Answers with a table from each recording's name to its size and {@code collected} or {@code uncollected}. */
    public static final String RECORDINGS = "recordings";

    /** Takes a recording's name, sends it in pieces, and answers with its {@link #checksum}. */
    public static final String FETCH = "recordings.fetch";

    /** Takes the name of a recording of which the host now has a whole copy. */
    public static final String COLLECTED = "recordings.collected";

    /** Only on a virtual cabin: takes a service task as JSON, and does it as an engineer would. */
    public static final String VIRTUAL_HANDS = "virtual.hands";

    /** Only on a virtual cabin: answers with what its reference manometer shows, in kPa. */
    public static final String VIRTUAL_MANOMETER = "virtual.manometer";

    /** Only on a virtual cabin: takes a delivered dose of methacholine in µg, or {@code bronchodilator}. */
    public static final String VIRTUAL_NEBULISER = "virtual.nebuliser";

    /** The most that a request may carry. */
    public static final int MAX_REQUEST_BYTES = 8 << 20;

    private Services() {}

    public static String checksum(long bytes, long crc32) {
        return bytes + " " + crc32;
    }

    /** One line of UTF-8 an entry: the key, a tab, the value. */
    public static byte[] table(Map<String, String> entries) {
        StringBuilder text = new StringBuilder();
        entries.forEach((key, value) -> text.append(key.replaceAll("[\t\r\n]", " "))
                .append('\t')
                .append(value.replaceAll("[\r\n]", " "))
                .append('\n'));
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    public static Map<String, String> parseTable(byte[] table) {
        Map<String, String> entries = new LinkedHashMap<>();
        new String(table, StandardCharsets.UTF_8).lines().forEach(line -> {
            int tab = line.indexOf('\t');
            if (tab > 0) {
                entries.put(line.substring(0, tab), line.substring(tab + 1));
            }
        });
        return entries;
    }
}
