package org.bodybox.board;

import org.bodybox.firmware.linux.Systemd;
import org.bodybox.firmware.supervisor.Supervisor;

/** Feeds systemd's watchdog, but only while samples are both read and analysed. It allocates nothing. */
final class SystemdHeartbeat {
    private static final int PINGS_PER_TIMEOUT = 4;

    private final Systemd systemd;
    private final Supervisor supervisor;
    private long analysed;
    private long lookedAtNanos = System.nanoTime();

    SystemdHeartbeat(Systemd systemd, Supervisor supervisor) {
        this.systemd = systemd;
        this.supervisor = supervisor;
    }

    void tick(long nowNanos) {
        if (systemd.watchdogNanos() == 0 || nowNanos - lookedAtNanos < systemd.watchdogNanos() / PINGS_PER_TIMEOUT) {
            return;
        }
        lookedAtNanos = nowNanos;
        // Samples that arrive between the two reads make this too low, never too high.
        long now = supervisor.loop().ring().written() - supervisor.backlog();
        if (now > analysed) {
            analysed = now;
            systemd.ping();
        }
    }
}
