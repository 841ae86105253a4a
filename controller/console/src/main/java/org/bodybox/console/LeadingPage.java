package org.bodybox.console;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Which page may give commands. A page keeps the lead by a heartbeat from its drawing loop, so it loses it when it is
 * closed, hidden or frozen.
 */
final class LeadingPage {
    static final String NOBODY = "";

    private final long patienceNanos;
    private final LongSupplier nanoTime;
    private String page = NOBODY;
    private long heardNanos;
    private boolean lost;

    LeadingPage(Duration patience, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        patienceNanos = patience.toNanos();
    }

    /** Keeps the lead, or takes it if nobody has it. Tells whether this page leads. */
    synchronized boolean beat(String from) {
        if (holder().equals(NOBODY) || page.equals(from)) {
            page = from;
            heardNanos = nanoTime.getAsLong();
        }
        return page.equals(from);
    }

    synchronized void release(String from) {
        if (!page.equals(NOBODY) && page.equals(from)) {
            page = NOBODY;
            lost = true;
        }
    }

    synchronized String holder() {
        if (nanoTime.getAsLong() - heardNanos > patienceNanos) {
            release(page);
        }
        return page;
    }

    boolean isHeldBy(String candidate) {
        return holder().equals(candidate);
    }

    /** Whether nobody leads now, or did not at some moment since this was last asked. */
    synchronized boolean takeLapse() {
        boolean lapse = holder().equals(NOBODY) || lost;
        lost = false;
        return lapse;
    }
}
