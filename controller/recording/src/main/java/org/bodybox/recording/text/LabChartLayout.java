package org.bodybox.recording.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Role;
import org.bodybox.recording.Unit;
import org.bodybox.recording.text.Preview.Row;

/**
 * The header of a block in a LabChart text export: lines such as {@code Interval=} and {@code ChannelTitle=}. The
 * date and time columns are optional and have no titles. A comment follows its row's last channel, after a {@code #}.
 */
final class LabChartLayout {
    private static final String INTERVAL = "Interval=";
    private static final byte[] INTERVAL_BYTES = INTERVAL.getBytes(StandardCharsets.US_ASCII);

    private LabChartLayout() {}

    static boolean recognises(List<Row> rows) {
        return rows.stream().limit(30).anyMatch(row -> row.text().matches("\"?Interval=.*"))
                && rows.stream().limit(30).anyMatch(row -> row.text().matches("\"?(ChannelTitle|TimeFormat)=.*"));
    }

    static boolean startsBlock(CellReader cells) {
        return cells.bytes[cells.from[0]] == 'I'
                && Arrays.equals(cells.bytes, cells.from[0], cells.to[0], INTERVAL_BYTES, 0, INTERVAL_BYTES.length);
    }

    static Layout of(CellReader cells, List<Row> rows) throws FormatException {
        Map<String, List<String>> header = new HashMap<>();
        List<Row> body = new ArrayList<>();
        long line = rows.isEmpty() ? cells.line() : rows.get(0).line();
        for (Row row : rows) {
            if (row.cell(0).equals(INTERVAL) && header.containsKey(INTERVAL)) {
                break;
            }
            if (row.cell(0).endsWith("=") && body.isEmpty()) {
                header.put(row.cell(0), row.cells().subList(1, row.cells().size()));
            } else if (header.containsKey(INTERVAL) && !row.comment()) {
                body.add(row);
            }
        }
        if (body.isEmpty()) {
            throw new FormatException(cells.file, line, "this block has no samples; export the file again");
        }
        List<String> titles = header.getOrDefault("ChannelTitle=", List.of());
        int width = body.stream().mapToInt(LabChartLayout::width).max().orElseThrow();
        int channels =
                Math.max(titles.size(), header.getOrDefault("Range=", List.of()).size());
        int leading = width - channels;
        if (channels == 0 || leading < 0 || leading > 2) {
            throw new FormatException(
                    cells.file,
                    line,
                    channels + " channel titles stand above " + width + " columns; export the file again");
        }
        List<String> names = new ArrayList<>(List.of("Date", "Time").subList(2 - leading, 2));
        List<String> units = new ArrayList<>(List.of("", "").subList(2 - leading, 2));
        // The order of the date and the time is told by their content.
        if (leading == 2 && !Preview.isNumeric(body.get(0).cell(1))) {
            names = new ArrayList<>(List.of("Time", "Date"));
        }
        for (int i = 0; i < channels; i++) {
            names.add(at(titles, i));
            units.add(unit(header, i));
        }
        double intervalS = intervalS(at(header.getOrDefault(INTERVAL, List.of()), 0));
        if (!(intervalS > 0)) {
            throw new FormatException(cells.file, line, "the block's Interval is not a time; export the file again");
        }
        return new Layout(
                Layout.columns(names, units, body, cells.separator), body.get(0).line(), width, intervalS);
    }

    private static int width(Row row) {
        int width = 0;
        while (width < row.cells().size() && !row.cell(width).startsWith("#")) {
            width++;
        }
        return width;
    }

    /** A converted channel has a UnitName, which may be empty; one marked * is in the unit of its Range. */
    private static String unit(Map<String, List<String>> header, int channel) {
        List<String> converted = header.get("UnitName=");
        if (converted != null && !at(converted, channel).equals("*")) {
            return at(converted, channel);
        }
        return at(header.getOrDefault("Range=", List.of()), channel).replaceFirst("^\\S*\\s*", "");
    }

    private static double intervalS(String text) {
        String[] parts = text.split("\\s+", 2);
        return Unit.named(parts.length == 2 ? parts[1] : "s")
                .filter(Role.TIME::takes)
                .map(unit -> unit.toStandard(Decimals.parse(parts[0])))
                .orElse(Double.NaN);
    }

    private static String at(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }
}
