package org.bodybox.recording.text;

import static org.bodybox.recording.FormatException.quote;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;

/** Reads one column of each row. Plain numbers and repeated words allocate nothing. */
final class ColumnReader {
    private final Decimals decimals = new Decimals();
    private final CellReader cells;
    private final ChannelRequest request;
    private final int column;
    private final String name;
    private final boolean clock;
    private final boolean numbers;
    private final Collection<String> notes;
    private byte mark;
    private byte[] lastWord = new byte[0];
    private double lastValue = Double.NaN;
    private boolean noted;

    ColumnReader(CellReader cells, ChannelRequest request, Layout layout, Collection<String> notes) {
        this.cells = cells;
        this.request = request;
        this.notes = notes;
        column = request.channel();
        ChannelInfo channel = layout.columns().get(column).channel();
        name = "column " + (channel.name().isEmpty() ? Integer.toString(column + 1) : quote(channel.name()));
        clock = channel.content() == ChannelInfo.Content.CLOCK;
        numbers = !clock && request.reading() != ChannelRequest.Reading.WORDS;
        mark = layout.columns().get(column).mark();
    }

    /** NaN for an empty cell. */
    double read() throws FormatException {
        if (cells.isEmpty(column)) {
            return Double.NaN;
        }
        int from = cells.from[column];
        int to = cells.to[column];
        if (request.reading() != ChannelRequest.Reading.WORDS) {
            double value = clock
                    ? ClockTimes.seconds(decimals, cells.bytes, from, to)
                    : decimals.parse(cells.bytes, from, to, mark);
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        if (!isLastWord(from, to)) {
            lastValue = unusual(cells.text(column));
            lastWord = Arrays.copyOfRange(cells.bytes, from, to);
        }
        return lastValue;
    }

    int column() {
        return column;
    }

    /** The decimal mark if the column holds plain numbers, else {@link Decimals#UNKNOWN}. */
    byte plainMark() {
        return numbers ? mark : Decimals.UNKNOWN;
    }

    /** The value of the last word if these bytes repeat it, else NaN. */
    double repeatedWord(int from, int to) {
        return isLastWord(from, to) ? lastValue : Double.NaN;
    }

    private boolean isLastWord(int from, int to) {
        if (to - from != lastWord.length) {
            return false;
        }
        for (int i = 0; i < lastWord.length; i++) {
            if (cells.bytes[from + i] != lastWord[i]) {
                return false;
            }
        }
        return true;
    }

    private double unusual(String text) throws FormatException {
        if (EmptyCells.isMissing(text) && !text.startsWith("#")) {
            return Double.NaN;
        }
        Integer word = request.words().get(Text.key(text));
        if (word != null) {
            return word;
        }
        String cause = " is not " + request.expected();
        if (numbers && !Double.isNaN(Decimals.parse(text))) {
            mark = mark == Decimals.UNKNOWN ? Decimals.provenMark(text) : mark;
            byte[] tidied = Decimals.tidy(text).getBytes(StandardCharsets.UTF_8);
            double value = decimals.parse(tidied, 0, tidied.length, mark);
            if (!Double.isNaN(value)) {
                return value;
            }
            cause = Decimals.provenMark(text) == Decimals.UNKNOWN
                    ? " could hold a decimal mark or a thousands separator; save the file without thousands separators"
                    : " has another decimal mark than the rest; use one mark throughout";
        }
        if (request.reading() != ChannelRequest.Reading.SURVEY) {
            throw cells.problem(quote(text) + " in " + name + cause);
        }
        if (!noted) {
            noted = true;
            notes.add("line " + cells.line() + ": " + quote(text) + " in " + name + cause);
        }
        return Double.NaN;
    }
}
