package org.bodybox.recording.edf;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.jspecify.annotations.Nullable;

/**
 * Reads EDF, EDF+, BDF and BDF+ one data record at a time. A file that was never finished, or was cut short, gives
 * all its whole records.
 */
public final class EdfReader implements Closeable {
    /** From byte 160 of a header: eight of free text, the start's date and time, and the header's size. */
    private static final Pattern START_AND_SIZE =
            Pattern.compile("(?s).{8}([ \\d]{2}\\D[ \\d]{2}\\D..){2}[ \\x00]*\\d{3}");

    private final Path file;
    private final RandomAccessFile in;
    private final EdfHeader header;
    private final List<EdfSignal> signals = new ArrayList<>();
    private final int[] offsets;
    private final List<int[]> annotationSpans = new ArrayList<>();
    private final byte[] record;
    private final long records;
    private final boolean finished;
    private final double toleranceS;
    private final @Nullable RecordChecksum checksum;
    private int checksumAt = -1;
    private long index = -1;
    private double firstOnsetS;
    private double onsetS;
    private double gapS;

    private EdfReader(Path file, RandomAccessFile in) throws IOException {
        this.file = file;
        this.in = in;
        header = new HeaderParser(file, in).parse();
        long recordBytes = header.recordBytes();
        long dataBytes = in.length() - header.bytes();
        long held = dataBytes / recordBytes;
        if (header.records() > 0 && held == 0) {
            throw new FormatException(
                    file,
                    "the header claims " + header.records()
                            + " records but the file holds none; it was cut short, so copy or export it again");
        }
        if (recordBytes > FileLimits.RECORD_BYTES) {
            throw new FormatException(
                    file,
                    "a record of " + recordBytes + " bytes is past the limit of " + FileLimits.RECORD_BYTES
                            + "; export the file with shorter records");
        }
        offsets = new int[header.signals().size()];
        locateSignals();
        // Beyond the header's count, only a record's own time stamp shows that it is one.
        records = header.records() <= 0 || isStamped() ? held : Math.min(held, header.records());
        if (signals.stream().anyMatch(signal -> records * signal.samplesPerRecord() > FileLimits.SAMPLES)) {
            throw new FormatException(file, FileLimits.tooManySamples());
        }
        // Time stamps are rounded, so less than half a sample is no gap.
        toleranceS = header.recordS()
                / 2
                / signals.stream().mapToInt(EdfSignal::samplesPerRecord).max().orElse(1);
        finished = header.records() * recordBytes == dataBytes;
        record = new byte[(int) recordBytes];
        checksum = checksumAt < 0 ? null : new RecordChecksum(headerBytes(), checksumAt);
    }

    private byte[] headerBytes() throws IOException {
        byte[] bytes = new byte[header.bytes()];
        in.seek(0);
        in.readFully(bytes);
        return bytes;
    }

    /** Whether the file begins as EDF or BDF does, whatever its name. */
    public static boolean recognises(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(EdfHeader.RECORDS_AT), StandardCharsets.ISO_8859_1);
            if (start.startsWith("\u00FFBIOSEMI") || start.length() <= 160) {
                return start.startsWith("\u00FFBIOSEMI");
            }
            // Writers pad the fields with NUL or on the left too, and some leave a line's end in a name.
            boolean oneLine = start.indexOf('\n') < 0 && start.indexOf('\r') < 0;
            return start.substring(0, 8).replace('\0', ' ').strip().equals("0")
                    && ((start.startsWith("0 ") && oneLine)
                            || START_AND_SIZE.matcher(start.substring(160)).lookingAt());
        }
    }

    public static EdfReader open(Path file) throws IOException {
        if (!recognises(file)) {
            file.getFileSystem().provider().checkAccess(file); // names a missing file as missing
            throw new FormatException(file, "this is not an EDF or BDF file; check the name");
        }
        RandomAccessFile in = new RandomAccessFile(file.toFile(), "r");
        try {
            return new EdfReader(file, in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private void locateSignals() {
        int offset = 0;
        for (EdfSignal signal : header.signals()) {
            int end = offset + signal.samplesPerRecord() * header.sampleBytes();
            if (signal.holdsAnnotations()) {
                annotationSpans.add(new int[] {offset, end});
            } else if (header.bdf() && signal.equals(RecordChecksum.SIGNAL)) {
                checksumAt = offset;
            } else {
                offsets[signals.size()] = offset;
                signals.add(signal);
            }
            offset = end;
        }
    }

    private boolean isStamped() {
        return !annotationSpans.isEmpty();
    }

    public EdfHeader header() {
        return header;
    }

    /** The signals that hold samples, numbered as {@link #digital} takes them. */
    public List<EdfSignal> signals() {
        return List.copyOf(signals);
    }

    /** The whole records in the file. Of an unfinished file, {@link #next} skips a tail that was never written. */
    public long records() {
        return records;
    }

    /** Whether the header counts exactly what the file holds. */
    public boolean finished() {
        return finished;
    }

    /** Moves to the next record; false at the end. */
    public boolean next() throws IOException {
        if (index + 1 >= records) {
            return false;
        }
        in.readFully(record);
        index++;
        double stampS = index * header.recordS();
        if (isStamped()) {
            int[] span = annotationSpans.get(0);
            stampS = AnnotationLists.onsetS(record, span[0], span[1]);
        }
        if (Double.isNaN(stampS)) {
            if (index >= header.records()) {
                index = records;
                return false;
            }
            throw damaged("has no time stamp");
        }
        if (index == 0 && !signals.isEmpty()) {
            firstOnsetS = stampS;
        }
        double expectedS = index == 0 ? 0 : onsetS + header.recordS();
        onsetS = stampS - firstOnsetS;
        gapS = signals.isEmpty() || Math.abs(onsetS - expectedS) <= toleranceS ? 0 : onsetS - expectedS;
        if (gapS < 0) {
            throw damaged("starts before the one before it ends");
        }
        return true;
    }

    public boolean hasChecksum() {
        return checksum != null;
    }

    /** False if the file has a {@link RecordChecksum}, and the header or this record has changed since it was written. */
    public boolean intact() {
        return checksum == null || checksum.matches(record);
    }

    /** The time without samples just before this record. */
    public double gapS() {
        return gapS;
    }

    /** When this record starts, in seconds from the first sample. */
    public double onsetS() {
        return onsetS;
    }

    /** A sample of this record, as stored. */
    public int digital(int signal, int sample) {
        int at = offsets[signal] + sample * header.sampleBytes();
        return header.bdf()
                ? (record[at] & 0xFF) | (record[at + 1] & 0xFF) << 8 | record[at + 2] << 16
                : (record[at] & 0xFF) | record[at + 1] << 8;
    }

    /** Delivers the annotations that are stored in this record. */
    public void annotations(Consumer<Annotation> found) throws FormatException {
        for (int i = 0; i < annotationSpans.size(); i++) {
            int[] span = annotationSpans.get(i);
            if (!AnnotationLists.read(record, span[0], span[1], firstOnsetS, found)) {
                throw damaged("has a malformed annotation");
            }
        }
    }

    /** From 0 to 1. */
    public double progress() {
        return Math.min(1, (index + 1.0) / Math.max(1, records));
    }

    private FormatException damaged(String whatTheRecordDoes) {
        return new FormatException(file, "record " + (index + 1) + " " + whatTheRecordDoes + HeaderParser.EXPORT_AGAIN);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
