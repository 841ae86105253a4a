package org.bodybox.virtual;

import org.bodybox.firmware.link.HostWatch;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.protocol.wire.Side;

/** Stands in for a host in the fault drill: it is heard every millisecond of the cabin's time, until it is killed. */
final class VirtualHost implements Runnable {
    private final VirtualExamination examination;
    private final Session session = new Session(Side.BOARD, SerialLine.DEFAULT_BAUD / 10);
    private final HostWatch watch;
    private boolean alive = true;

    VirtualHost(VirtualExamination examination) {
        this.examination = examination;
        watch = new HostWatch(examination.supervisor(), session);
    }

    void die() {
        alive = false;
    }

    @Override
    public void run() {
        long nowNanos = examination.nowMs() * 1_000_000;
        if (alive) {
            session.join(1, nowNanos);
        }
        watch.check(nowNanos);
    }
}
