package org.bodybox.recording.edf;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;

/** Reads a header, and checks each size before anything of that size is allocated. */
final class HeaderParser {
    static final String EXPORT_AGAIN = "; the file is damaged, so copy or export it again";

    private final Path file;
    private final RandomAccessFile in;
    private byte[] bytes = new byte[0];
    private int at;

    HeaderParser(Path file, RandomAccessFile in) {
        this.file = file;
        this.in = in;
    }

    EdfHeader parse() throws IOException {
        load(EdfHeader.BLOCK_BYTES);
        boolean bdf = bytes[0] == (byte) 0xFF;
        at = 8;
        String patient = text(80);
        String recording = text(80);
        String date = text(8);
        String time = text(8);
        int headerBytes = whole(text(8), "header size", 0, Integer.MAX_VALUE);
        String reserved = text(44);
        int records = whole(text(8), "number of records", -1, Integer.MAX_VALUE);
        double recordS = number(text(8), "record duration");
        int count = whole(text(4), "number of signals", 1, 9999);
        if (count > FileLimits.CHANNELS) {
            throw new FormatException(
                    file, count + " signals are more than the limit of " + FileLimits.CHANNELS + "; export fewer");
        }
        if (headerBytes != EdfHeader.BLOCK_BYTES * (count + 1)) {
            throw damaged("a header of " + headerBytes + " bytes does not fit " + count + " signals");
        }
        load(EdfHeader.BLOCK_BYTES * count);
        List<EdfSignal> signals = signals(count);
        boolean hasSamples = signals.stream().anyMatch(signal -> !signal.holdsAnnotations());
        if (recordS < 0 || recordS > 1e8 || (hasSamples && recordS < 1e-7)) {
            throw damaged("a record cannot last " + Text.number(recordS) + " s");
        }
        return new EdfHeader(bdf, patient, recording, date, time, reserved, records, recordS, signals);
    }

    private List<EdfSignal> signals(int count) throws FormatException {
        String[] labels = texts(count, 16);
        String[] transducers = texts(count, 80);
        String[] units = texts(count, 8);
        String[] physicalMins = texts(count, 8);
        String[] physicalMaxes = texts(count, 8);
        String[] digitalMins = texts(count, 8);
        String[] digitalMaxes = texts(count, 8);
        String[] prefilters = texts(count, 80);
        String[] lengths = texts(count, 8);
        List<EdfSignal> signals = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String of = " of " + FormatException.quote(labels[i]);
            signals.add(new EdfSignal(
                    labels[i],
                    transducers[i],
                    units[i],
                    number(physicalMins[i], "physical minimum" + of),
                    number(physicalMaxes[i], "physical maximum" + of),
                    whole(digitalMins[i], "digital minimum" + of, Integer.MIN_VALUE, Integer.MAX_VALUE),
                    whole(digitalMaxes[i], "digital maximum" + of, Integer.MIN_VALUE, Integer.MAX_VALUE),
                    prefilters[i],
                    whole(lengths[i], "number of samples a record" + of, 1, Integer.MAX_VALUE)));
        }
        return List.copyOf(signals);
    }

    private void load(int length) throws IOException {
        if (in.length() - in.getFilePointer() < length) {
            throw damaged("the file ends inside its header");
        }
        bytes = new byte[length];
        in.readFully(bytes);
        at = 0;
    }

    private String[] texts(int count, int width) {
        String[] texts = new String[count];
        for (int i = 0; i < count; i++) {
            texts[i] = text(width);
        }
        return texts;
    }

    private String text(int width) {
        at += width;
        // A field written as a C string ends at its NUL, whatever follows.
        String text = Text.trim(Text.decode(bytes, at - width, at));
        return text.indexOf('\0') < 0 ? text : Text.trim(text.substring(0, text.indexOf('\0')));
    }

    /** The format forbids a decimal comma, but programs write one, and it can mean nothing else here. */
    private double number(String text, String name) throws FormatException {
        double value;
        try {
            value = new BigDecimal(text.replace(',', '.')).doubleValue();
        } catch (NumberFormatException e) {
            value = Double.NaN;
        }
        if (!(Math.abs(value) < 1e100)) {
            throw damaged("the " + name + " is " + FormatException.quote(text) + ", not a number");
        }
        return value;
    }

    private int whole(String text, String name, int min, int max) throws FormatException {
        double value = number(text, name);
        if (value != Math.rint(value) || value < min || value > max) {
            throw damaged("the " + name + " cannot be " + FormatException.quote(text));
        }
        return (int) value;
    }

    private FormatException damaged(String cause) {
        return new FormatException(file, cause + EXPORT_AGAIN);
    }
}
