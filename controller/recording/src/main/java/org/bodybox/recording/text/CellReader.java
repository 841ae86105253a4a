package org.bodybox.recording.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;

/**
 * Splits delimited text into rows, and each row into cells that are spans of a reused buffer. Between {@link #mark} and
 * {@link #rewind} it looks ahead within the buffer, so a file is read once and may be a pipe. docs/dependencies.md says
 * why this is not a library.
 */
final class CellReader implements Closeable {
    private static final int LOOK_AHEAD = 1 << 20;

    final Path file;
    final boolean workbook;
    final byte[] bytes = new byte[2 * LOOK_AHEAD];
    final int[] from = new int[FileLimits.CHANNELS + 1];
    final int[] to = new int[FileLimits.CHANNELS + 1];
    int count;

    /** A space stands for any run of spaces and tabs. */
    byte separator = ',';

    private final InputStream in;
    private final long size;
    private long discarded;
    private int position;
    private int limit;
    private boolean ended;
    private int rowStart;
    private int rowEnd;
    private long line;
    private long nextLine = 1;
    private int marked = -1;
    private long markedLine;
    private boolean comment;

    /** In a workbook, {@code sheet} picks the sheet. If it is empty, a row of known names does. */
    CellReader(Path file, String sheet, Predicate<String> isKnownName) throws IOException {
        this.file = file;
        workbook = Workbooks.recognises(file);
        if (workbook) {
            in = SheetText.open(file, sheet, isKnownName);
            size = 0;
            return;
        }
        Workbooks.refuseSheet(file, sheet);
        long fileBytes = Files.size(file);
        Encodings.Opened opened = Encodings.open(file);
        in = opened.bytes();
        size = fileBytes / opened.bytesPerCharacter();
    }

    /** Starts to look ahead from the next row: {@link #next} then ends after a megabyte or more. */
    void mark() throws IOException {
        if (!ended && limit - position < LOOK_AHEAD + FileLimits.LINE_BYTES) {
            refill();
        }
        marked = position;
        markedLine = nextLine;
    }

    /** Goes back to the mark, which stays. */
    void rewind() {
        position = marked;
        nextLine = markedLine;
    }

    /** Goes back to the mark, to read on from there without bound. */
    void release() {
        rewind();
        marked = -1;
    }

    /** Makes {@link #next} give the current row again. */
    void unread() {
        position = rowStart;
        nextLine = line;
    }

    /** Moves to the next row, which may be empty or a comment; false at the end. */
    boolean next() throws IOException {
        if (!ended && limit - position <= FileLimits.LINE_BYTES + 1) {
            if (marked >= 0) {
                return false;
            }
            refill();
        }
        if (position >= limit) {
            return false;
        }
        rowStart = position;
        line = nextLine++;
        rowEnd = split();
        if (rowEnd - rowStart > FileLimits.LINE_BYTES) {
            throw problem("the line is longer than " + (FileLimits.LINE_BYTES >> 10) + " kB; export one row a line");
        }
        position = afterLineEnd(rowEnd);
        return true;
    }

    /** Where the next row starts, if the buffer holds all of it and a reader may scan it; else -1. */
    int startOfWholeRow() {
        return limit - position > (ended ? 0 : FileLimits.LINE_BYTES + 1) ? position : -1;
    }

    /** Moves past a row that the caller has scanned itself, unless it is too long or lacks its line end. */
    boolean takeRow(int end) {
        if (end >= limit || end - position > FileLimits.LINE_BYTES) {
            return false;
        }
        line = nextLine++;
        position = afterLineEnd(end);
        return true;
    }

    /** Text-mode output on Windows can double the carriage return. */
    private int afterLineEnd(int at) {
        if (bytes[at] == '\r' && at + 2 < limit && bytes[at + 1] == '\r' && bytes[at + 2] == '\n') {
            return at + 3;
        }
        return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
    }

    private int split() throws FormatException {
        byte[] b = bytes;
        byte between = separator;
        byte alsoBetween = between == ' ' ? (byte) '\t' : between;
        int at = skipPadding(position);
        count = 0;
        comment = b[at] == '#' && (b[at + 1] != between || between == ' ') && !isErrorValue(at);
        comment |= b[at] == '"' && b[at + 1] == '#' && b[at + 2] == ' ';
        while (true) {
            int start = at;
            int end = -1;
            if (b[at] == '"' && !comment) {
                end = closingQuote(at + 1);
                at = end + 1;
            }
            byte c;
            while ((c = b[at]) != between && c != alsoBetween && c != '\n' && c != '\r') {
                at++;
            }
            add(start, end, at);
            if (c == '\n' || c == '\r') {
                return at;
            }
            at = skipPadding(at + 1);
            if (between == ' ' && (b[at] == '\n' || b[at] == '\r')) {
                return at;
            }
        }
    }

    /** A spreadsheet's {@code #N/A} or {@code #DIV/0!} is a spoiled cell, not the start of a comment. */
    private boolean isErrorValue(int start) {
        int at = start + 1;
        while ((bytes[at] >= 'A' && bytes[at] <= 'Z') || bytes[at] == '/' || bytes[at] == '0') {
            at++;
        }
        boolean notAvailable = bytes[start + 1] == 'N' && at - start <= 4 && at - start >= 3;
        return (at > start + 2 && (bytes[at] == '!' || bytes[at] == '?'))
                || (notAvailable && (bytes[at] == separator || bytes[at] < ' '));
    }

    private void add(int start, int closingQuote, int stop) throws FormatException {
        int first = start;
        int end = trimmed(first, stop);
        if (closingQuote == end - 1 && closingQuote > start) {
            end = trimmed(++first, closingQuote);
            while (first < end && bytes[first] == ' ') {
                first++;
            }
        }
        if (count < from.length) {
            from[count] = first;
            to[count++] = end;
        } else if (end > first && !comment && marked < 0) {
            throw tooWide();
        }
    }

    FormatException tooWide() {
        return problem(
                "the row has more than " + FileLimits.CHANNELS + " columns; export fewer, with one row a sample");
    }

    private int trimmed(int first, int stop) {
        int end = stop;
        while (end > first && (bytes[end - 1] & 0xFF) <= ' ') {
            end--;
        }
        return end;
    }

    private int skipPadding(int start) {
        int at = start;
        byte c;
        while (((c = bytes[at]) & 0xFF) <= ' ' && c != '\n' && c != '\r' && (c != '\t' || separator != '\t')) {
            at++;
        }
        return at;
    }

    /**
     * The index of the closing quote, or of the opening one if there is none, so that a stray quote spoils only its
     * cell.
     */
    private int closingQuote(int start) {
        int stop = Math.min(limit, start + FileLimits.LINE_BYTES);
        int lines = 0;
        for (int at = start; at < stop; at++) {
            if (bytes[at] == '"' && bytes[++at] != '"') {
                byte after = bytes[separator == ' ' ? at : skipPadding(at)];
                if (lines > 0 && after != separator && after != '\n' && after != '\r') {
                    break;
                }
                nextLine += lines;
                return at - 1;
            }
            lines += bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
        }
        return start - 1;
    }

    private void refill() throws IOException {
        System.arraycopy(bytes, position, bytes, 0, limit - position);
        discarded += position;
        limit -= position;
        position = 0;
        int room = bytes.length - 3 - limit;
        int read = in.readNBytes(bytes, limit, room);
        limit += read;
        ended = read < room;
        bytes[limit] = '\n'; // every scan stops here
        bytes[limit + 1] = '\n';
    }

    boolean isComment() {
        return comment;
    }

    /** The cells up to the last one that holds anything; 0 for an empty row. */
    int width() {
        int width = count;
        while (width > 0 && from[width - 1] == to[width - 1]) {
            width--;
        }
        return width;
    }

    boolean isEmpty(int cell) {
        return cell >= count || from[cell] == to[cell];
    }

    String text(int cell) {
        if (isEmpty(cell)) {
            return "";
        }
        String text = Text.trim(Text.decode(bytes, from[cell], to[cell]));
        return from[cell] > rowStart && bytes[from[cell] - 1] == '"' ? text.replace("\"\"", "\"") : text;
    }

    String rowText() {
        return Text.trim(Text.decode(bytes, rowStart, rowEnd));
    }

    /** Whether the file stops in this row, without a line end. */
    boolean isUnterminated() {
        return ended && rowEnd >= limit;
    }

    boolean isAtEnd() {
        return ended && position >= limit;
    }

    long line() {
        return line;
    }

    /** From 0 to 1; 0 throughout for a pipe or a workbook. */
    double progress() {
        return size == 0 ? 0 : Math.min(1, (double) (discarded + position) / size);
    }

    FormatException problem(String causeAndRemedy) {
        return new FormatException(file, line, causeAndRemedy);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
