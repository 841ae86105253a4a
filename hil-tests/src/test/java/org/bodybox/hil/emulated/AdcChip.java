package org.bodybox.hil.emulated;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** An ADS131M04 as its SPI pins show it: registers, commands, the two-sample FIFO and the frame's CRC. A frame during which a conversion ends is spoiled. */
final class AdcChip {
    static final int FRAME_BYTES = 18;

    private static final int STATUS = 1;
    private static final int MODE = 2;
    private static final int CLOCK = 3;
    private static final int GAIN = 4;
    private static final int NO_RESPONSE = -1;
    private static final int MAP_CHECK_ON = 0x2000;
    private static final int MAP_CHANGED = 0x2000;

    /** A frame's 36 µs on the wire, and the system call around it. */
    private static final long FRAME_NANOS = 100_000;

    private static final int[] OVERSAMPLING = {128, 256, 512, 1024, 2048, 4096, 8192, 16_384};

    private final int[] registers = new int[64];
    private final Deque<int[]> fifo = new ArrayDeque<>();
    private int[] lastRead = new int[4];
    private int response;
    private boolean spoiled;
    private boolean mapChanging;
    private boolean mapChanged;
    private boolean standingBy;

    /** The time that frames have taken since the last conversion. */
    private long busyNanos;

    long clockHz = 8_192_000;
    int channels = 4;
    long framesToSpoil;
    int resetsToSpoil;
    private boolean resetSpoiled;

    AdcChip() {
        reset();
    }

    /** As after the command, or a dip in the supply. */
    void reset() {
        Arrays.fill(registers, 0);
        mapChanged = false;
        standingBy = false;
        busyNanos = 0;
        registers[MODE] = 0x0510;
        registers[CLOCK] = 0x0F0E;
        fifo.clear();
        response = 0xFF20 | channels;
    }

    /** As the command does, or noise that looks like it. */
    void write(int address, int value) {
        mapChanging |= registers[address] != value;
        registers[address] = value;
    }

    /** As noise that looks like the command: it converts no more until it is reset. */
    void standBy() {
        standingBy = true;
    }

    boolean converting() {
        return !standingBy;
    }

    /** The next frame starts just before a conversion ends. */
    void readLate() {
        busyNanos = periodNanos() - FRAME_NANOS / 2;
    }

    long periodNanos() {
        return 2_000_000_000L * OVERSAMPLING[(registers[CLOCK] >> 2) & 7] / clockHz;
    }

    /** Converts four voltages, each given as its count at a gain of 1. */
    void convert(int... inputs) {
        if (standingBy) {
            return;
        }
        mapChanged |= mapChanging && (registers[MODE] & MAP_CHECK_ON) != 0;
        mapChanging = false;
        busyNanos = 0;
        spoiled = framesToSpoil > 0;
        framesToSpoil -= spoiled ? 1 : 0;
        int[] counts = new int[4];
        for (int channel = 0; channel < counts.length; channel++) {
            boolean enabled = (registers[CLOCK] & (0x100 << channel)) != 0;
            long amplified = (long) inputs[channel] << ((registers[GAIN] >> (4 * channel)) & 7);
            counts[channel] = enabled ? (int) Math.max(-0x800000, Math.min(0x7FFFFF, amplified)) : 0;
        }
        if (fifo.size() == 2) {
            fifo.remove();
        }
        fifo.add(counts);
    }

    /** What the next frame will shift out. It is settled before that frame's command arrives. */
    byte[] nextFrame() {
        byte[] frame = new byte[FRAME_BYTES];
        put(frame, 0, (response == NO_RESPONSE ? register(STATUS) : response) << 8);
        int[] counts = fifo.isEmpty() ? lastRead : fifo.element();
        for (int channel = 0; channel < counts.length; channel++) {
            put(frame, 1 + channel, counts[channel]);
        }
        put(frame, 5, crc(frame) << 8);
        boolean collides = busyNanos % periodNanos() + FRAME_NANOS > periodNanos();
        // The top bit of mouth pressure: were it believed, it would be an overpressure.
        frame[9] ^= (byte) (spoiled || collides || resetSpoiled ? 0x80 : 0);
        return frame;
    }

    /** The frame is over, and this came in. */
    void received(byte[] frame) {
        lastRead = fifo.isEmpty() ? lastRead : fifo.remove();
        int command = word(frame, 0);
        int address = (command >> 7) & 0x3F;
        busyNanos += FRAME_NANOS;
        resetSpoiled = false;
        mapChanged &= response != NO_RESPONSE;
        response = NO_RESPONSE;
        if (command == 0x0011 && frame.length >= FRAME_BYTES) {
            resetSpoiled = resetsToSpoil-- > 0;
            reset();
        } else if ((command & 0xE07F) == 0xA000) {
            response = register(address);
        } else if ((command & 0xE07F) == 0x6000) {
            write(address, word(frame, 1));
            response = 0x4000 | (address << 7);
        }
    }

    private int register(int address) {
        return switch (address) {
            case 0 -> 0x2005 | (channels << 8);
            case STATUS -> (registers[MODE] & 0x0F00) | (mapChanged ? MAP_CHANGED : 0) | (fifo.isEmpty() ? 0 : 0x0F);
            default -> registers[address];
        };
    }

    /** A shift register, bit by bit as in the silicon. */
    private static int crc(byte[] frame) {
        int register = 0xFFFF;
        for (int bit = 0; bit < 15 * 8; bit++) {
            boolean feedback = ((frame[bit / 8] >> (7 - bit % 8)) & 1) != register >> 15;
            register = ((register << 1) & 0xFFFF) ^ (feedback ? 0x1021 : 0);
        }
        return register;
    }

    private static int word(byte[] frame, int index) {
        return ((frame[3 * index] & 0xFF) << 8) | (frame[3 * index + 1] & 0xFF);
    }

    private static void put(byte[] frame, int index, int value) {
        for (int i = 0; i < 3; i++) {
            frame[3 * index + i] = (byte) (value >> (16 - 8 * i));
        }
    }
}
