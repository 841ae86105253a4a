package org.bodybox.firmware.pi.driver;

import com.pi4j.io.spi.Spi;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.bodybox.firmware.pi.provider.FallingEdges;

/** Texas Instruments' ADS131M04: four simultaneous 24-bit channels, here at 1 kHz. For one thread at a time. */
public final class Ads131m04 {
    public static final int RATE_HZ = 1000;

    /** What came of {@link #configure}. */
    public enum Setup {
        OK,
        BUS_ERROR,
        NO_ANSWER,
        WRONG_CHIP,
        REGISTERS_DIFFER
    }

    /** What came of {@link #read}. */
    public enum Reading {
        SAMPLE,
        CORRUPT,
        SILENT
    }

    private static final int NULL = 0x0000;
    private static final int RESET = 0x0011;
    private static final int RREG = 0xA000;
    private static final int WREG = 0x6000;
    private static final int WREG_ACKNOWLEDGED = 0x4000;
    private static final int ADDRESS_SHIFT = 7;

    /** The last digit is the number of channels. */
    private static final int RESET_DONE = 0xFF24;

    private static final int ID = 0;
    private static final int MODE = 2;
    private static final int CLOCK = 3;
    private static final int GAIN = 4;

    private static final int ID_FOUR_CHANNELS = 0x24;

    /** 24-bit words, CCITT CRC, bus time-out on. It clears the reset flag, which from then on means a brown-out. */
    private static final int MODE_VALUE = 0x0110;

    /** All channels on, high resolution, oversampling 4096: 1 kHz from 8.192 MHz. */
    private static final int CLOCK_VALUE = 0x0F16;

    /** The bits of STATUS that repeat MODE: CRC type, reset flag and word length. */
    private static final int STATUS_MODE_BITS = 0x0F00;

    private static final long PERIOD_NANOS = 1_000_000_000L / RATE_HZ;

    /** Registers answer 5 µs after a reset. */
    private static final long RESET_NANOS = 50_000;

    /** After a brown-out the supply and the filter must settle. It is a long enough run for the guard to trip. */
    private static final int SETTLING_SAMPLES = 50;

    private final AdcFrames frames;
    private final FallingEdges dataReady;
    private final int gainValue;

    /** The latest times from edge to edge; their number is a power of two. */
    private final AtomicLongArray intervalNanos = new AtomicLongArray(128);

    private boolean configured;
    private int untrusted;
    private boolean backlog;
    private boolean timed;
    private long lastNanos;
    private int missed;
    private int reads;
    private volatile long brownOuts;
    private volatile Setup setup = Setup.NO_ANSWER;

    /** {@code gains} has one for each channel: 1, 2, 4 and so on to 128. */
    public Ads131m04(Spi spi, FallingEdges dataReady, int[] gains) {
        this.frames = new AdcFrames(spi);
        this.dataReady = dataReady;
        int value = 0;
        for (int channel = 0; channel < gains.length; channel++) {
            value |= Integer.numberOfTrailingZeros(gains[channel]) << (4 * channel);
        }
        gainValue = value;
    }

    /** A second chip on this one's clock. Read it straight after each conversion of this one. */
    public Ads131m04 follower(Spi spi, int[] gains) {
        return new Ads131m04(spi, new SharedClock(this), gains);
    }

    /** Resets the chip, checks that it is the right one, and writes its registers and reads them back. */
    public Setup configure() {
        Setup outcome = identify();
        // The chip carries out a write even if it arrived damaged, so only reading back proves it.
        if (outcome == Setup.OK && !(write(CLOCK, CLOCK_VALUE) && write(GAIN, gainValue) && write(MODE, MODE_VALUE))) {
            outcome = Setup.REGISTERS_DIFFER;
        }
        configured = outcome == Setup.OK;
        backlog = true;
        setup = outcome;
        return outcome;
    }

    /** Waits for the next conversion. A chip that has lost its configuration is configured again. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    public Reading read(int timeoutMs) {
        int edges = dataReady.await(timeoutMs);
        if (edges == 0) {
            missed = 0;
            backlog = true;
            return Reading.SILENT;
        }
        countMissed(edges);
        // The FIFO holds two samples: after any pause the first one out is stale.
        if (backlog || missed > 0) {
            backlog = frames.exchange(NULL, 0) == AdcFrames.BUS_ERROR;
        }
        int status = frames.exchange(NULL, 0);
        backlog |= status == AdcFrames.BUS_ERROR;
        if (configured && status >= 0 && (status & STATUS_MODE_BITS) != (MODE_VALUE & STATUS_MODE_BITS)) {
            configured = false;
            untrusted = 0;
            brownOuts++;
        }
        if (!configured && untrusted == 0) {
            configure();
            untrusted = SETTLING_SAMPLES;
        }
        if (untrusted > 0) {
            untrusted--;
            return Reading.CORRUPT;
        }
        return status >= 0 ? Reading.SAMPLE : Reading.CORRUPT;
    }

    /** A channel of the last {@link Reading#SAMPLE}. */
    public int counts(int channel) {
        return frames.counts(channel);
    }

    /** How many conversions went unread just before the last one, or never came. */
    public int missed() {
        return missed;
    }

    /** When the last conversion was ready, on the clock of {@link System#nanoTime}. */
    public long readyNanos() {
        return lastNanos;
    }

    /** What came of the last attempt to configure the chip. Any thread. */
    public Setup setup() {
        return setup;
    }

    /** The real rate, from the median of the last 128 intervals on the kernel's clock. Any thread; it allocates. */
    public double measuredRateHz() {
        long[] sorted = new long[intervalNanos.length()];
        Arrays.setAll(sorted, intervalNanos::get);
        Arrays.sort(sorted);
        long median = sorted[sorted.length / 2];
        return median == 0 ? 0 : 1e9 / median;
    }

    /** Any thread. */
    public long brownOuts() {
        return brownOuts;
    }

    /**
     * Counts by edges and by time. Edges alone may be too few: data-ready is unreliable while the FIFO is full.
     * Time alone would count
     * a late interrupt as a loss, so it counts only from three quarters of a period.
     */
    private void countMissed(int edges) {
        long elapsedNanos = timed ? dataReady.lastNanos() - lastNanos : 0;
        long periods = Math.max(edges, (elapsedNanos + PERIOD_NANOS / 4) / PERIOD_NANOS);
        missed = timed ? (int) Math.min(periods - 1, Integer.MAX_VALUE) : 0;
        intervalNanos.lazySet(reads++ & (intervalNanos.length() - 1), elapsedNanos / edges);
        lastNanos = dataReady.lastNanos();
        timed = true;
    }

    private Setup identify() {
        if (frames.exchange(RESET, 0) == AdcFrames.BUS_ERROR) {
            return Setup.BUS_ERROR;
        }
        long resetAt = System.nanoTime();
        while (System.nanoTime() - resetAt < RESET_NANOS) {
            Thread.onSpinWait();
        }
        int answer = frames.exchange(RREG | (ID << ADDRESS_SHIFT), 0);
        if (answer == AdcFrames.BUS_ERROR) {
            return Setup.BUS_ERROR;
        }
        if (answer != RESET_DONE) {
            int word = frames.uncheckedResponse();
            return word != RESET_DONE && word >> 4 == RESET_DONE >> 4 ? Setup.WRONG_CHIP : Setup.NO_ANSWER;
        }
        int id = frames.exchange(NULL, 0);
        if (id < 0) {
            return id == AdcFrames.BUS_ERROR ? Setup.BUS_ERROR : Setup.NO_ANSWER;
        }
        return id >> Byte.SIZE == ID_FOUR_CHANNELS ? Setup.OK : Setup.WRONG_CHIP;
    }

    private boolean write(int register, int value) {
        int address = register << ADDRESS_SHIFT;
        frames.exchange(WREG | address, value);
        int acknowledgement = frames.exchange(RREG | address, 0);
        int readBack = frames.exchange(NULL, 0);
        return acknowledgement == (WREG_ACKNOWLEDGED | address) && readBack == value;
    }
}
