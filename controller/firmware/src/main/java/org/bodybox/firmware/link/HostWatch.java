package org.bodybox.firmware.link;

import java.util.concurrent.TimeUnit;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Session;
import org.bodybox.shutter.Fault;

/** Makes the cabin safe when nobody watches it any more. Supervisor's thread only. */
public final class HostWatch {
    /** An examination that nobody comes back to must not fill the disk. */
    private static final long ABANDONED_NANOS = TimeUnit.MINUTES.toNanos(30);

    private final Supervisor supervisor;
    private final Session session;
    private long presentNanos;
    private boolean outputsInUse;
    private int announcements;
    private long announcedNanos;

    /** Whether a fault has been announced that the host may not have heard of. */
    private boolean faultUnheard;

    public HostWatch(Supervisor supervisor, Session session) {
        this.supervisor = supervisor;
        this.session = session;
    }

    /** Returns whether the host is there. */
    public boolean check(long nowNanos) {
        boolean present = session.peerPresent(nowNanos);
        if (supervisor.faults().announcements() != announcements) {
            announcements = supervisor.faults().announcements();
            announcedNanos = nowNanos;
            faultUnheard = true;
        } else if (present && nowNanos - announcedNanos > Session.SILENCE_NANOS) {
            faultUnheard = false;
        }
        if (present || !supervisor.examining()) {
            presentNanos = nowNanos;
        }
        if (!present) {
            hostGone();
            if (nowNanos - presentNanos > ABANDONED_NANOS) {
                supervisor.controls().abort();
            }
        }
        return present;
    }

    /** The host has set the vent, the pump or the shutter, which must not outlast it. */
    void outputsUsed() {
        outputsInUse = true;
    }

    void hostGone() {
        if (supervisor.examining()) {
            // With host-lost beside it, an unheard fault survives a clear that names no fault.
            if (supervisor.prompt().state() != Prompt.State.PAUSED || faultUnheard) {
                supervisor.controls().trip(Fault.HOST_LOST);
            }
        } else if (outputsInUse) {
            supervisor.controls().abort();
        }
        outputsInUse = false;
    }
}
