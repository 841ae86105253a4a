package org.bodybox.recording.text;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.bodybox.recording.text.Preview.Row;

/**
 * Finds the first row of samples, by comparing the top rows with the last rows of the preview. A damaged row near the
 * top must count as samples, so that it is reported and not skipped as a title.
 */
final class DataStart {
    private static final int JUDGED_ROWS = 100;
    private static final int RUN = 3;

    private final List<Row> rows;
    private final BitSet numeric = new BitSet();

    /** The usual number of cells in a row, up to the last that holds anything. */
    final int width;

    /** The usual number of cells in a row, with any empty ones at the end. */
    final int count;

    DataStart(List<Row> rows) {
        this.rows = rows;
        List<Row> tail = rows.subList(rows.size() - Math.min(JUDGED_ROWS, Math.max(1, rows.size() / 2)), rows.size());
        width = commonest(tail, row -> row.cells().size());
        count = commonest(tail, Row::count);
        for (int column = 0; column < count; column++) {
            int balance = 0;
            for (Row row : tail) {
                String cell = row.cell(column);
                balance += cell.isEmpty() ? 0 : Preview.isNumeric(cell) || Preview.isNotANumber(cell) ? 2 : -1;
            }
            numeric.set(column, balance > 0);
        }
    }

    private static int commonest(List<Row> rows, ToIntFunction<Row> measure) {
        Map<Integer, Integer> counts = new TreeMap<>();
        rows.forEach(row -> counts.merge(measure.applyAsInt(row), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The index of the row, or -1 if there are no numbers. */
    int find() {
        int start = 0;
        while (start < rows.size()
                && !rows.subList(start, Math.min(rows.size(), start + RUN)).stream()
                        .allMatch(this::isClean)) {
            start++;
        }
        while (start > 0 && !isHeading(start - 1)) {
            start--;
        }
        // With no heading between them, a short line above the samples is a title.
        boolean headless = start == 0;
        while (headless && start < rows.size() && rows.get(start).count() < width) {
            start++;
        }
        return start == rows.size() || numeric.isEmpty() ? -1 : start;
    }

    private boolean isClean(Row row) {
        return row.count() >= width
                && numbers(row) > 0
                && numeric.stream().mapToObj(row::cell).allMatch(cell -> cell.isEmpty() || Preview.isNumeric(cell));
    }

    private boolean isHeading(int index) {
        Row row = rows.get(index);
        List<String> cells = numeric.stream().mapToObj(row::cell).toList();
        if (cells.isEmpty() || cells.stream().anyMatch(Preview::isNotANumber)) {
            return false;
        }
        boolean belowFullRow = index > 0 && rows.get(index - 1).cells().size() >= width;
        if (numbers(row) == 0) {
            boolean onlyGaps = belowFullRow
                    && cells.stream().allMatch(String::isEmpty)
                    && row.cell(0).isEmpty();
            return !onlyGaps && !(index > 0 && isClean(rows.get(index - 1)));
        }
        // Channels may be headed by their numbers, as in "time,1,2".
        return !belowFullRow
                && cells.get(0).matches("\\p{L}.*")
                && cells.stream().filter(Preview::isNumeric).allMatch(cell -> cell.matches("[1-9]\\d*"));
    }

    private long numbers(Row row) {
        return numeric.stream().mapToObj(row::cell).filter(Preview::isNumeric).count();
    }
}
