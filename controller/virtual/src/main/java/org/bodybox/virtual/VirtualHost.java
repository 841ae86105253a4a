package org.bodybox.virtual;

import org.bodybox.firmware.link.HostWatch;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.protocol.wire.Side;

/** A host that is heard every millisecond until it dies, under the link's own watch but by the cabin's clock. */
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
