package org.bodybox.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.bodybox.protocol.Columns;
import org.bodybox.protocol.wire.Action;
import org.bodybox.protocol.wire.ReadingsDecoder;
import org.jspecify.annotations.Nullable;

/** Uncalibrated readings for a service routine. None is ever skipped: where one would be, {@link #read} fails. */
public final class Capture implements AutoCloseable {
    /**
     * The mean of the samples that it stands for, in nominal units: counts scaled by the board's sensor ranges.
     *
     * @param sample the board's count at the first of them
     * @param flags every flag that any of them had; see {@link Flags}
     * @param channels each optional channel that the cabin has, by name
     */
    public record Reading(long sample, double flow, double box, double mouth, int flags, Map<String, Double> channels) {
        /** A reading with no optional channel. */
        public Reading(long sample, double flow, double box, double mouth, int flags) {
            this(sample, flow, box, mouth, flags, Map.of());
        }
    }

    /** An hour at 250 Hz. */
    private static final int MAX_UNREAD = 900_000;

    private final Connection connection;
    private final int step;
    private final double rateHz;
    private final BlockingQueue<Reading> unread = new LinkedBlockingQueue<>(MAX_UNREAD);
    private long expectedSample = -1;
    private volatile @Nullable IOException failure;

    Capture(Connection connection, int step, double rateHz) {
        this.connection = connection;
        this.step = step;
        this.rateHz = rateHz;
    }

    /** Readings a second: the nearest to the rate asked for that divides the board's own. */
    public double rateHz() {
        return rateHz;
    }

    /** Whether {@link #read} would return or fail at once. */
    public boolean ready() {
        return !unread.isEmpty() || failure != null;
    }

    /** All readings that have come since the last call; empty if none comes within the wait. */
    public List<Reading> read(Duration wait) throws IOException {
        List<Reading> readings = new ArrayList<>();
        try {
            Reading first = unread.poll(failure == null ? wait.toNanos() : 0, TimeUnit.NANOSECONDS);
            if (first != null) {
                readings.add(first);
                unread.drainTo(readings);
                return readings;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the board");
        }
        IOException failed = failure;
        if (failed != null) {
            throw failed;
        }
        return readings;
    }

    @Override
    public void close() throws IOException {
        if (connection.endCapture(this)) {
            connection.command(Action.CAPTURE, 0, "");
        }
    }

    void accept(ReadingsDecoder message) {
        long sample = message.sample();
        boolean whole = expectedSample < 0 || sample == expectedSample;
        Columns columns = Columns.of(message);
        int index = 0;
        for (ReadingsDecoder.PointsDecoder point : message.points()) {
            int flags = point.flags() | columns.highFlags(index);
            Reading reading =
                    new Reading(sample, point.flow(), point.box(), point.mouth(), flags, columns.channels(index++));
            whole = whole && failure == null && unread.offer(reading);
            sample += step;
        }
        expectedSample = sample;
        if (!whole) {
            fail(new IOException("readings were lost because the line or this program fell behind; check the cable,"
                    + " or raise the baud rate, and repeat the step"));
        }
    }

    void fail(IOException cause) {
        if (failure == null) {
            failure = cause;
        }
    }
}
