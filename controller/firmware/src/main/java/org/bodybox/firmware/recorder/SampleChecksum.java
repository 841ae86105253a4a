package org.bodybox.firmware.recorder;

import java.util.zip.CRC32;

/** The CRC-32 of each sample's first four signals, as little-endian 24-bit words. Release 0.1.0 checks only this. */
final class SampleChecksum {
    static final int SIGNALS = 4;

    private final CRC32 crc = new CRC32();
    private final byte[] bytes = new byte[3 * SIGNALS];

    void add(int[] signals) {
        for (int i = 0; i < SIGNALS; i++) {
            put(3 * i, signals[i]);
        }
        crc.update(bytes, 0, bytes.length);
    }

    long value() {
        return crc.getValue();
    }

    private void put(int at, int word) {
        bytes[at] = (byte) word;
        bytes[at + 1] = (byte) (word >> 8);
        bytes[at + 2] = (byte) (word >> 16);
    }
}
