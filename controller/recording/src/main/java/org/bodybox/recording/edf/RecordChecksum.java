package org.bodybox.recording.edf;

import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * A signal that holds the CRC-32 of the header and of its own record, so that every byte of a file is covered, even of
 * one that was never finished. The header's count of records, which changes, and the signal itself count as zeros.
 */
public final class RecordChecksum {
    /** Two samples a record: the low 16 bits, then the high. {@link BdfWriter} fills it in. */
    public static final EdfSignal SIGNAL = EdfSignal.counts("crc32", "", 2);

    private static final int BYTES = 6;
    private static final byte[] ZEROS = new byte[BYTES];

    private final CRC32 crc = new CRC32();
    private final byte[] header;
    private final int at;

    /** {@code at} is where the signal starts in a record. */
    RecordChecksum(byte[] header, int at) {
        this.header = header.clone();
        this.at = at;
        Arrays.fill(this.header, EdfHeader.RECORDS_AT, EdfHeader.RECORDS_AT + EdfHeader.RECORDS_BYTES, (byte) 0);
    }

    void fillIn(byte[] record) {
        int value = of(record);
        for (int i = 0; i < BYTES; i++) {
            record[at + i] = storedByte(value, i);
        }
    }

    boolean matches(byte[] record) {
        int value = of(record);
        for (int i = 0; i < BYTES; i++) {
            if (record[at + i] != storedByte(value, i)) {
                return false;
            }
        }
        return true;
    }

    private int of(byte[] record) {
        crc.reset();
        crc.update(header);
        crc.update(record, 0, at);
        crc.update(ZEROS);
        crc.update(record, at + BYTES, record.length - at - BYTES);
        return (int) crc.getValue();
    }

    private static byte storedByte(int value, int index) {
        int half = (value >>> (16 * (index / 3))) & 0xFFFF;
        return (byte) (half >> (8 * (index % 3)));
    }
}
