package org.bodybox.board;

import org.bodybox.firmware.linux.Systemd;
import org.bodybox.firmware.supervisor.Supervisor;

/**
 * Feeds systemd's watchdog, but only while both the sample thread and the supervisor run. A silent ADC is no reason for
 * a restart: the guard has tripped, and a host must be able to ask what is wrong. It allocates nothing.
 */
final class SystemdHeartbeat {
    private static final int PINGS_PER_TIMEOUT = 4;

    private final Systemd systemd;
    private final Supervisor supervisor;
    private long passes;
    private long polls;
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
        long passesNow = supervisor.loop().guard().passes();
        long pollsNow = supervisor.polls();
        if (passesNow != passes && pollsNow != polls) {
            passes = passesNow;
            polls = pollsNow;
            systemd.ping();
        }
    }
}
