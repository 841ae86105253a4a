package org.bodybox.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Frames;
import org.bodybox.recording.Timing;
import org.jspecify.annotations.Nullable;

/** The rows of one block of text, with the gaps in its time column filled by empty frames. */
final class TextFrames implements Frames {
    private static final int ROWS_BEFORE_ESTIMATE = 100_000;

    private final CellReader cells;
    private final int width;
    private final boolean labChart;
    private final BitSet textColumns = new BitSet();
    private final ColumnReader[] readers;
    private final @Nullable TimeColumn time;
    private final PlainRows plain;
    private final double rateHz;
    private final Consumer<Annotation> annotations;
    private final Collection<String> notes;
    private long missing;
    private boolean rowWaits;
    private long given;
    private boolean isPlain;
    private long untimed;
    private boolean notedUntimed;

    /** The line of the first skipped row, until its note is written; 0 before and -1 after. */
    private long skippedLine;

    private int lastCount;

    TextFrames(
            CellReader cells,
            Layout layout,
            List<ChannelRequest> requests,
            Timing timing,
            Consumer<Annotation> annotations,
            Collection<String> notes)
            throws IOException {
        this.cells = cells;
        this.annotations = annotations;
        this.notes = notes;
        width = layout.width();
        for (int i = 0; i < layout.columns().size(); i++) {
            textColumns.set(i, layout.columns().get(i).channel().content() == ChannelInfo.Content.TEXT);
        }
        labChart = !Double.isNaN(layout.intervalS());
        readers = requests.stream()
                .map(request -> new ColumnReader(cells, request, layout, notes))
                .toArray(ColumnReader[]::new);
        time = timing.channel() < 0 ? null : new TimeColumn(cells, layout, timing, notes);
        rateHz = time == null ? timing.rateHz() : time.rateHz();
        List<ColumnReader> used = new ArrayList<>(List.of(readers));
        used.addAll(time == null ? List.of() : List.of(time.reader()));
        plain = new PlainRows(cells, width, used);
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public boolean next(double[] values) throws IOException {
        if (!rowWaits && !nextPlainRow() && !nextRow()) {
            return false;
        }
        given++;
        rowWaits = missing > 0;
        if (rowWaits) {
            missing--;
            Arrays.fill(values, Double.NaN);
            return true;
        }
        for (int i = 0; i < readers.length; i++) {
            values[i] = isPlain ? plain.values[readers[i].column()] : readers[i].read();
        }
        if (!isPlain && labChart && cells.count > width) {
            readComments();
        }
        return true;
    }

    private boolean nextPlainRow() throws FormatException {
        isPlain = skippedLine <= 0 && plain.next();
        if (isPlain) {
            missing = time == null
                    ? 0
                    : time.missedBefore(plain.values[time.reader().column()]);
            checkLength();
            lastCount = width;
        }
        return isPlain;
    }

    private boolean nextRow() throws IOException {
        while (cells.next()) {
            if (labChart && LabChartLayout.startsBlock(cells)) {
                cells.unread();
                return false;
            }
            if (isSkipped()) {
                continue;
            }
            if (passesFooter()) {
                return false;
            }
            if (isCutOff()) {
                continue;
            }
            if (cells.count != width) {
                checkWidth();
            }
            if (time == null || hasTime(time)) {
                checkLength();
                lastCount = cells.count;
                return true;
            }
        }
        return false;
    }

    /** Whether the row has a time. One without is left out, and becomes a gap when the next time is read. */
    private boolean hasTime(TimeColumn column) throws FormatException {
        double value = column.reader().read();
        if (!Double.isNaN(value)) {
            missing = untimed + column.missedBefore(value);
            untimed = 0;
            return true;
        }
        untimed += column.hasBegun() ? 0 : 1;
        if (!notedUntimed) {
            notedUntimed = true;
            notes.add("rows without a time were left out, the first at line " + cells.line());
        }
        return false;
    }

    /** A word where a number belongs ends the samples if none follows it. Anywhere else it is an error. */
    private boolean passesFooter() throws IOException {
        if (given == 0 || !hasLabel()) {
            return false;
        }
        long line = cells.line();
        boolean rule = Footers.isRule(cells);
        boolean footer = (rule || Footers.isSummary(cells, false) || isRemark())
                && Footers.endsTable(cells, () -> hasLabel() && isRemark());
        if (footer && !(rule && cells.line() == line)) {
            notes.add("the rows from line " + line + " on hold no samples and were left out");
        }
        return footer;
    }

    /** Whether the row begins with something else than a sample does. It allocates nothing for a row of samples. */
    private boolean hasLabel() {
        int column = Footers.labelColumn(cells);
        byte first = cells.bytes[cells.from[column]];
        boolean signed = first == '-' || first == '+' || first == '.' || first == ',';
        boolean number = Character.isDigit(first) || (signed && cells.bytes[cells.from[column] + 1] != '-');
        boolean alone = cells.width() == 1 && width > 1;
        return (alone || (!number && !textColumns.get(column)))
                && !Preview.isNumeric(cells.text(column))
                && !EmptyCells.isMissing(cells.text(column));
    }

    private boolean isRemark() {
        return cells.width() != width || cells.text(Footers.labelColumn(cells)).matches(".*\\p{L}[ :].*");
    }

    private boolean isSkipped() {
        if (cells.isComment() || cells.width() == 0) {
            skippedLine = skippedLine == 0 && time == null ? cells.line() : skippedLine;
            return true;
        }
        if (skippedLine > 0) {
            notes.add("empty rows or comments were skipped, the first at line " + skippedLine
                    + "; without a time column they cannot be told from lost samples");
            skippedLine = -1;
        }
        return false;
    }

    /** Whether this is a last row that was cut off, so that its last number may lack digits. */
    private boolean isCutOff() {
        if (!cells.isUnterminated() || cells.count >= Math.min(lastCount, width)) {
            return false;
        }
        notes.add("line " + cells.line() + ", the last, is cut off and was left out");
        return true;
    }

    /** A cell too many, or one too few between spaces, would put numbers under the wrong names. */
    private void checkWidth() throws FormatException {
        boolean tooMany = cells.width() > width && cells.bytes[cells.from[width]] != '#';
        if (tooMany || (cells.separator == ' ' && cells.count < width)) {
            throw cells.problem("the row has " + cells.width() + " cells and the others have " + width
                    + "; correct it, or remove it");
        }
    }

    private void checkLength() throws FormatException {
        boolean bound = given == ROWS_BEFORE_ESTIMATE
                && cells.progress() > 0
                && cells.line() / cells.progress() > 2.0 * FileLimits.SAMPLES;
        if (bound || missing >= FileLimits.SAMPLES - given) {
            throw cells.problem(FileLimits.tooManySamples() + (missing > 0 ? ", or correct the time in this row" : ""));
        }
    }

    /** Each begins with {@code #*} for all channels, or {@code #} and a channel's number. */
    private void readComments() {
        for (int i = width; i < cells.count; i++) {
            for (String comment : cells.text(i).split("(^|\\s)#(\\*|\\d+)(\\s|$)", -1)) {
                if (!comment.isBlank()) {
                    annotations.accept(new Annotation((double) (given - 1) / rateHz, 0, comment.strip()));
                }
            }
        }
    }

    @Override
    public int clipped() {
        return 0;
    }

    @Override
    public String place() {
        return "line " + cells.line();
    }
}
