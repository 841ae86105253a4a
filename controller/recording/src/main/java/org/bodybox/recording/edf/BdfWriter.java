package org.bodybox.recording.edf;

import static org.bodybox.recording.edf.AnnotationLists.END;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes a continuous BDF+ file one data record at a time, from one thread, allocating nothing after construction.
 * The header never counts a record before it is on the disk, so a file cut off at any byte opens with all its whole
 * records.
 */
public final class BdfWriter implements Closeable {
    /** The most that an annotation takes beside its text; the record's own time stamp takes as much. */
    private static final int ANNOTATION_OVERHEAD_BYTES = 24;

    private static final int MICROS = 1_000_000;

    private final Storage storage;
    private final long recordMicros;
    private final int headerBytes;
    private final int[] offsets;
    private final byte[] record;
    private final byte[] count = new byte[EdfHeader.RECORDS_BYTES];
    private final int annotationsAt;
    private final @Nullable RecordChecksum checksum;
    private int at;
    private long records;

    /**
     * Writes the header.
     *
     * @param equipment names the writer; it ends the header's recording field
     * @param signals physical limits are rounded to the eight characters of their fields
     * @param annotationBytes room for annotations in each record
     */
    public BdfWriter(
            Storage storage,
            LocalDateTime start,
            String equipment,
            long recordMicros,
            List<EdfSignal> signals,
            int annotationBytes)
            throws IOException {
        this.storage = storage;
        this.recordMicros = recordMicros;
        List<EdfSignal> all = new ArrayList<>(signals);
        all.add(EdfSignal.counts("BDF Annotations", "", (annotationBytes + ANNOTATION_OVERHEAD_BYTES + 2) / 3));
        EdfHeader header = new EdfHeader(
                true,
                "X X X X",
                "Startdate " + format(start, "dd-MMM-yyyy") + " X X " + equipment,
                format(start, "dd.MM.yy"),
                format(start, "HH.mm.ss"),
                "BDF+C",
                -1,
                (double) recordMicros / MICROS,
                all);
        offsets = new int[all.size()];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = offsets[i - 1] + 3 * all.get(i - 1).samplesPerRecord();
        }
        annotationsAt = offsets[signals.size()];
        headerBytes = header.bytes();
        record = new byte[Math.toIntExact(header.recordBytes())];
        byte[] text = HeaderText.of(header);
        int checksumSignal = signals.indexOf(RecordChecksum.SIGNAL);
        checksum = checksumSignal < 0 ? null : new RecordChecksum(text, offsets[checksumSignal]);
        storage.write(0, text, headerBytes);
        beginRecord();
    }

    private static String format(LocalDateTime time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time).toUpperCase(Locale.ROOT);
    }

    /**
     * Finishes a file whose writer was interrupted, since stricter readers refuse one whose header miscounts. It keeps
     * every whole record, and drops only a tail that never reached the disk in full.
     */
    public static void mend(Path file) throws IOException {
        EdfHeader header;
        long records = 0;
        try (EdfReader reader = EdfReader.open(file)) {
            header = reader.header();
            if (reader.finished()) {
                return;
            }
            for (long read = 1; reader.next(); read++) {
                records = read <= header.records() || reader.intact() ? read : records;
            }
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(header.bytes() + records * header.recordBytes());
            out.seek(EdfHeader.RECORDS_AT);
            out.writeBytes(String.format(Locale.ROOT, "%-8d", records));
            out.getFD().sync();
        }
    }

    /** Sets a sample of the current record to the low 24 bits of {@code digital}. A sample never set is 0. */
    public void put(int signal, int sample, int digital) {
        int to = offsets[signal] + 3 * sample;
        if (sample < 0 || to >= offsets[signal + 1]) {
            throw new IndexOutOfBoundsException(sample);
        }
        record[to] = (byte) digital;
        record[to + 1] = (byte) (digital >> 8);
        record[to + 2] = (byte) (digital >> 16);
    }

    /**
     * Adds an annotation to the current record; its onset may lie in any record. Control characters become spaces.
     *
     * @return false, with nothing added, if this record has no room left for it
     */
    public boolean annotate(long onsetMicros, CharSequence text) {
        int before = at;
        onset(onsetMicros);
        for (int i = 0; i < text.length(); ) {
            int codePoint = Character.codePointAt(text, i);
            i += Character.charCount(codePoint);
            utf8(Math.max(' ', codePoint));
        }
        append(END);
        append(0);
        if (at > record.length) {
            Arrays.fill(record, before, record.length, (byte) 0);
            at = before;
            return false;
        }
        return true;
    }

    /** Writes the current record and begins the next. After a failure the same record can be written again. */
    public void writeRecord() throws IOException {
        if (checksum != null) {
            checksum.fillIn(record);
        }
        storage.write(headerBytes + records * record.length, record, record.length);
        records++;
        beginRecord();
    }

    /** Puts all written records on the disk, then counts them in the header. */
    public void sync() throws IOException {
        storage.sync();
        Arrays.fill(count, (byte) ' ');
        int length = 0;
        for (long unit = highestUnit(records); unit > 0; unit /= 10) {
            count[length++] = (byte) ('0' + records / unit % 10);
        }
        storage.write(EdfHeader.RECORDS_AT, count, count.length);
    }

    /** Finishes the file. A record that was begun but not written is dropped. */
    @Override
    public void close() throws IOException {
        try (storage) {
            sync();
            storage.sync();
        }
    }

    private void beginRecord() {
        Arrays.fill(record, (byte) 0);
        at = annotationsAt;
        onset(records * recordMicros);
        append(END);
        append(0);
    }

    private void onset(long micros) {
        append(micros < 0 ? '-' : '+');
        long left = Math.abs(micros);
        for (long unit = Math.max(MICROS, highestUnit(left)); unit >= MICROS || left > 0; unit /= 10) {
            if (unit == MICROS / 10) {
                append('.');
            }
            append((int) ('0' + left / unit));
            left %= unit;
        }
        append(END);
    }

    private static long highestUnit(long value) {
        long unit = 1;
        while (value / unit >= 10) {
            unit *= 10;
        }
        return unit;
    }

    private void utf8(int codePoint) {
        int following = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        append(following == 0 ? codePoint : (0xFF80 >> following) | (codePoint >> (6 * following)));
        for (int i = following - 1; i >= 0; i--) {
            append(0x80 | ((codePoint >> (6 * i)) & 0x3F));
        }
    }

    private void append(int value) {
        if (at < record.length) {
            record[at] = (byte) value;
        }
        at++;
    }
}
