package org.bodybox.firmware.pi.driver;

import com.pi4j.io.spi.Spi;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.bodybox.firmware.pi.provider.FallingEdges;

/**
 * Texas Instruments' ADS131M04: four simultaneous 24-bit channels, here at 1 kHz. An edge on data-ready only wakes the
 * driver; the chip's STATUS word says whether there is a sample. For one thread at a time.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // one writer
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

    private static final int CHANNELS = 4;

    /** In STATUS, one bit for each channel that has an unread conversion. */
    private static final int DATA_READY = 0x000F;

    private static final long PERIOD_NANOS = 1_000_000_000L / RATE_HZ;

    /** Two periods: a running chip has converted by then. */
    private static final int NEXT_EDGE_MS = 2;

    /** Ten whole set-ups, or more that fail early. */
    private static final int SETUP_FRAMES = 120;

    /** After a brown-out the supply and the filter must settle. It is a long enough run for the guard to trip. */
    private static final int SETTLING_SAMPLES = 50;

    /** A chip that brings nothing in this many reads is set up again: noise may have put it in standby. */
    private static final int SILENT_READS = 20;

    private static final int SAMPLES_PER_AUDIT = 16;

    private final AdcFrames frames;
    private final AdcRegisters registers;
    private final FallingEdges dataReady;
    private final boolean follows;
    private final int[] counts = new int[CHANNELS];

    /** The latest times from edge to edge; their number is a power of two. */
    private final AtomicLongArray intervalNanos = new AtomicLongArray(128);

    private int untrusted;
    private int silentReads;
    private boolean backlog = true;
    private boolean frameSound;
    private boolean timed;
    private long lastNanos;
    private int missed;
    private int reads;
    private volatile long brownOuts;
    private volatile long falseEdges;

    /** {@code gains} has one for each channel: 1, 2, 4 and so on to 128. */
    public Ads131m04(Spi spi, FallingEdges dataReady, int[] gains) {
        this(spi, dataReady, gains, false);
    }

    private Ads131m04(Spi spi, FallingEdges dataReady, int[] gains, boolean follows) {
        frames = new AdcFrames(spi);
        registers = new AdcRegisters(frames, gains);
        this.dataReady = dataReady;
        this.follows = follows;
    }

    /** A second chip on this one's clock. Read it straight after each conversion of this one. */
    public Ads131m04 follower(Spi spi, int[] gains) {
        return new Ads131m04(spi, new SharedClock(this), gains, true);
    }

    /**
     * Resets the chip, checks that it is the right one, and writes its registers and reads them back. If that fails
     * many times over, {@link #read} goes on trying.
     *
     * @param pace the data-ready line, which for a follower is the first chip's
     */
    public Setup configure(FallingEdges pace) {
        registers.restart();
        for (int i = 0; i < SETUP_FRAMES && !registers.done(); i++) {
            pace.await(NEXT_EDGE_MS);
            registers.advance();
        }
        backlog = true;
        return registers.outcome();
    }

    /** Waits for the next conversion. A chip that has lost its configuration, or stays silent, is configured again. */
    public Reading read(int timeoutMs) {
        missed = 0;
        int edges = dataReady.await(timeoutMs);
        if (!registers.done()) {
            return setUpFurther(edges);
        }
        long giveUpNanos = dataReady.lastNanos() + NEXT_EDGE_MS * PERIOD_NANOS;
        while (edges > 0) {
            int fetched = fetch(edges);
            if (fetched > 0) {
                return judge(edges, fetched);
            } else if (follows) {
                break;
            }
            falseEdges += edges;
            // A wire that never stops glitching must not keep the loop from the switches.
            edges = dataReady.lastNanos() - giveUpNanos < 0 ? dataReady.await(NEXT_EDGE_MS) : 0;
        }
        return silence();
    }

    /** A channel of the last {@link Reading#SAMPLE}. */
    public int counts(int channel) {
        return counts[channel];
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
        return registers.outcome();
    }

    /** The real rate, from the median of the last 128 intervals on the kernel's clock. Any thread; it allocates. */
    public double measuredRateHz() {
        long[] sorted = new long[intervalNanos.length()];
        Arrays.setAll(sorted, intervalNanos::get);
        Arrays.sort(sorted);
        long median = sorted[sorted.length / 2];
        return median == 0 ? 0 : 1e9 / median;
    }

    /** How often the chip was reset, or a register changed. Any thread. */
    public long brownOuts() {
        return brownOuts;
    }

    /** Edges on data-ready with no conversion behind them. Any thread. */
    public long falseEdges() {
        return falseEdges;
    }

    private Reading setUpFurther(int edges) {
        registers.advance();
        backlog = true;
        if (edges == 0) {
            return Reading.SILENT;
        }
        countMissed(1);
        untrusted = Math.max(0, untrusted - 1);
        return Reading.CORRUPT;
    }

    /** Empties the FIFO, which holds two samples, and keeps the newer. Returns how many it held, spoiled ones included. */
    private int fetch(int edges) {
        boolean mayHoldTwo = backlog || edges > 1 || periodsElapsed() > 1;
        backlog = false;
        if (!fetchFrame()) {
            return 0;
        }
        // A follower converts at a moment of its own. If that fell within the frame, the new sample is there now.
        return registers.done() && (mayHoldTwo || (follows && !frameSound)) && fetchFrame() ? 2 : 1;
    }

    /** False if the chip says that it has nothing new. */
    private boolean fetchFrame() {
        int status = frames.exchange(AdcRegisters.NULL, 0);
        backlog |= status == AdcFrames.BUS_ERROR;
        if (status >= 0 && !AdcRegisters.sound(status)) {
            loseSetUp();
        } else if (status >= 0 && (status & DATA_READY) == 0) {
            return false;
        }
        frameSound = status >= 0 && (status & DATA_READY) == DATA_READY;
        for (int channel = 0; frameSound && channel < CHANNELS; channel++) {
            counts[channel] = frames.counts(channel);
        }
        return true;
    }

    private Reading judge(int edges, int fetched) {
        silentReads = 0;
        // Edges count as conversions only as far as the FIFO and the time bear them out.
        int conversions = fetched == 1 ? 1 : (int) Math.min(edges, periodsElapsed() + 1);
        if (timed) {
            falseEdges += edges - conversions;
        }
        countMissed(conversions);
        if (reads % SAMPLES_PER_AUDIT == 0 && registers.done() && !registers.audit()) {
            loseSetUp();
        }
        if (untrusted > 0) {
            untrusted--;
            return Reading.CORRUPT;
        }
        return frameSound ? Reading.SAMPLE : Reading.CORRUPT;
    }

    private Reading silence() {
        backlog = true;
        // A follower's conversion may end just after it is read, so its last sample may stand for one more period.
        if (++silentReads == 1 && follows && frameSound && untrusted == 0) {
            return Reading.SAMPLE;
        } else if (silentReads == SILENT_READS) {
            silentReads = 0;
            frameSound = false;
            registers.restart();
        }
        return Reading.SILENT;
    }

    private void loseSetUp() {
        brownOuts++;
        untrusted = SETTLING_SAMPLES;
        registers.restart();
    }

    /** Counts by edges and by time. Edges alone may be too few, since a frame can block one. */
    private void countMissed(int conversions) {
        missed = timed ? (int) Math.min(Math.max(conversions, periodsElapsed()) - 1, Integer.MAX_VALUE) : 0;
        intervalNanos.lazySet(reads++ & (intervalNanos.length() - 1), elapsedNanos() / conversions);
        lastNanos = dataReady.lastNanos();
        timed = true;
    }

    /** A late interrupt is no loss, so a further period counts only from three quarters of it. */
    private long periodsElapsed() {
        return (elapsedNanos() + PERIOD_NANOS / 4) / PERIOD_NANOS;
    }

    private long elapsedNanos() {
        return timed ? dataReady.lastNanos() - lastNanos : 0;
    }
}
