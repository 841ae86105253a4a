package org.bodybox.recording.text;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Tells the rows that people put under a table, such as totals and remarks, from its data. */
final class Footers {
    static final int MOST_ROWS = 50;

    private static final Pattern RULE = Pattern.compile("(```|~~~)[`~]*\\w*[,;\\s]*|(?=.*[-=_*])[-=_*+:|,;\\s]{3,}");

    private static final String AFTER_LABEL = "\\W*(\\(.*|n ?=.*|± ?SD)?";
    private static final Pattern SUMMARY = Pattern.compile("(?i)\\W*((grand |sub-?)?totals?|sum|mean|average|avg|median"
            + "|sd|std\\.? ?dev|standard deviation|minimum|maximum|summe|gesamt(summe|ergebnis)?|mittelwert|moyenne)"
            + AFTER_LABEL);

    /** These can also be a subject's name or initial. */
    private static final Pattern FURTHER_SUMMARY =
            Pattern.compile("(?i)(min|max|n|count|std|sem?|range)" + AFTER_LABEL);

    private Footers() {}

    /** The first cell that holds anything; the row must have one. */
    static int labelColumn(CellReader cells) {
        int column = 0;
        while (cells.isEmpty(column)) {
            column++;
        }
        return column;
    }

    /** A line of dashes, or the fence of a Markdown block. */
    static boolean isRule(CellReader cells) {
        byte first = cells.bytes[cells.from[labelColumn(cells)]];
        return !Character.isLetterOrDigit(first)
                && RULE.matcher(cells.rowText()).matches();
    }

    /** A row that sums up those above it. More labels count below another such row. */
    static boolean isSummary(CellReader cells, boolean belowSummary) {
        String label = cells.text(labelColumn(cells));
        return SUMMARY.matcher(label).matches()
                || (belowSummary && FURTHER_SUMMARY.matcher(label).matches());
    }

    /** Whether only such rows as {@code isRemark} accepts follow the current one. If so all are passed, else none. */
    static boolean endsTable(CellReader cells, BooleanSupplier isRemark) throws IOException {
        cells.unread();
        cells.mark();
        boolean footer = cells.next();
        for (int rows = 0; footer && cells.next(); ) {
            footer = cells.width() == 0
                    || cells.isComment()
                    || (++rows < MOST_ROWS && (isRule(cells) || isSummary(cells, true) || isRemark.getAsBoolean()));
        }
        footer &= cells.isAtEnd();
        cells.release();
        for (boolean more = cells.next(); more && footer; ) {
            more = cells.next();
        }
        return footer;
    }
}
