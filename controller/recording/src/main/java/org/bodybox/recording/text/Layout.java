package org.bodybox.recording.text;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelInfo.Content;

/**
 * Where a block's samples start and what its columns are.
 *
 * @param width the most cells that a row may fill
 * @param intervalS the sample period that the file states, or NaN
 */
record Layout(List<Column> columns, long firstLine, int width, double intervalS) {
    /** @param mark the decimal mark, or {@link Decimals#UNKNOWN} until a cell proves one */
    record Column(ChannelInfo channel, byte mark) {}

    /** Judges each column's content and decimal mark from the first rows of samples. */
    static List<Column> columns(List<String> names, List<String> units, List<Preview.Row> body, byte separator) {
        List<List<String>> cells = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int column = i;
            cells.add(body.stream()
                    .map(row -> row.cell(column))
                    .filter(cell -> !cell.isEmpty())
                    .toList());
        }
        List<Byte> marks = cells.stream().map(Preview::decimalMark).toList();
        List<Byte> proven = marks.stream()
                .filter(mark -> mark != Decimals.UNKNOWN)
                .distinct()
                .toList();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            byte mark = marks.get(i);
            if (mark == Decimals.UNKNOWN) {
                boolean allPoints =
                        !cells.get(i).isEmpty() && cells.get(i).stream().allMatch(cell -> cell.contains("."));
                boolean point = separator == ',' || (allPoints && separator != ';');
                mark = proven.size() == 1 ? proven.get(0) : point ? (byte) '.' : Decimals.UNKNOWN;
            }
            String unit = i < units.size() ? units.get(i) : "";
            columns.add(new Column(ChannelInfo.of(names.get(i), unit, content(cells.get(i))), mark));
        }
        return columns;
    }

    private static Content content(List<String> cells) {
        List<String> judged = cells.subList(Math.max(0, cells.size() - 50), cells.size());
        if (judged.isEmpty()) {
            return Content.NOTHING;
        }
        if (2 * judged.stream().filter(Preview::isClock).count() > judged.size()) {
            return Content.CLOCK;
        }
        boolean numbers = judged.stream().anyMatch(cell -> Preview.isNumeric(cell) || Preview.isNotANumber(cell));
        return numbers ? Content.NUMBERS : Content.TEXT;
    }
}
