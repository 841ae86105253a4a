package org.bodybox.calibration.store;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The date on a board that has no clock of its own. A host tells it and the monotonic clock carries it on. An age is unknown until a host has
 * told the time, and so is that of any entry from before the clock was set back.
 */
final class BoardClock {
    /** Two laptops may differ by this much without either being wrong. */
    private static final long TOLERANCE_S = 600;

    /** The clock once stood at {@code fromEpochS} and was then set back, after entry {@code afterEntry}. */
    record Setback(int afterEntry, long fromEpochS) {}

    /** What must survive a restart. The newest entry's number is kept so that its loss is noticed. */
    record Marks(int newestEntry, long latestEpochS, List<Setback> setbacks) {
        static final Marks NONE = new Marks(0, 0, List.of());

        Marks {
            setbacks = List.copyOf(setbacks);
        }
    }

    private final LongSupplier nanos;
    private final List<Setback> setbacks;
    private long baseEpochS;
    private long baseNanos;
    private boolean told;

    BoardClock(LongSupplier nanos, long latestEpochS, List<Setback> setbacks) {
        this.nanos = nanos;
        this.setbacks = new ArrayList<>(setbacks);
        baseEpochS = latestEpochS;
        baseNanos = nanos.getAsLong();
    }

    synchronized void tell(long epochS, int newestEntry) {
        long least = leastNow();
        if (epochS < least - TOLERANCE_S) {
            setbacks.add(new Setback(newestEntry, least));
        }
        if (epochS < least - TOLERANCE_S || epochS > least) {
            baseEpochS = epochS;
            baseNanos = nanos.getAsLong();
        }
        setbacks.removeIf(setback -> setback.fromEpochS() <= leastNow());
        told = true;
    }

    synchronized OptionalLong now() {
        return told ? OptionalLong.of(leastNow()) : OptionalLong.empty();
    }

    /** The seconds since a time that was stamped in this entry. */
    synchronized OptionalLong age(long epochS, int entry) {
        long now = leastNow();
        boolean known = told
                && epochS <= now + TOLERANCE_S
                && setbacks.stream().noneMatch(back -> entry <= back.afterEntry() && now < back.fromEpochS());
        return known ? OptionalLong.of(Math.max(0, now - epochS)) : OptionalLong.empty();
    }

    synchronized Marks marks(int newestEntry) {
        return new Marks(newestEntry, leastNow(), setbacks);
    }

    private long leastNow() {
        return baseEpochS + TimeUnit.NANOSECONDS.toSeconds(nanos.getAsLong() - baseNanos);
    }
}
