package org.bodybox.hil.system;

import java.io.IOException;
import java.time.Duration;
import org.bodybox.client.Client;
import org.bodybox.client.SimulatedClients;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.text.Errors;

/** One run of a host program, from its start until it ends or is killed, with what a person can do to it. */
abstract class HostProgram {
    static final Scoring SCORING = Scoring.builtIn();

    final World world;
    final VirtualProcess process;

    /** Null until the board has answered. */
    HostLoop loop;

    boolean interrupted;

    /** The line that it ended with, if it failed. */
    String failure = "";

    boolean killed;

    /** The longest that the link was down while it ran. */
    long longestOutageMs;

    private long blockedUntilMs;
    private long outageMs;

    HostProgram(World world) {
        this.world = world;
        process = new VirtualProcess(world);
        world.hosts.add(this);
        every(100, () -> {
            outageMs = world.linkUpForMs() < 1000 ? outageMs + 100 : 0;
            longestOutageMs = Math.max(longestOutageMs, outageMs);
        });
    }

    /** The emergency stop, by key or click. */
    abstract void stop();

    /** The operator clears what is on the screen. */
    abstract void clear();

    /** The operator does what the screen asks for, or now and then anything else. */
    abstract void operate();

    /** Whether it has been unable to show anything for so long that no closure may begin. */
    abstract boolean unattendedTooLong();

    /** False for a command that only reports one moment. */
    boolean showsAlarms() {
        return true;
    }

    /** Whether its command line clears a stop from this time. */
    boolean clearsFaultsUpTo(long stopMs) {
        return false;
    }

    /** Ctrl-C. */
    void interrupt() {
        world.note("interrupt", "");
        interrupted = true;
        world.monitor.abortTyped(this);
    }

    /** Ctrl-S, a full pipe, or a page that is hidden. */
    final void blockOutput(int ms) {
        world.note("blocked", ms + " ms");
        blockedUntilMs = world.nowMs() + ms;
    }

    final boolean outputBlocked() {
        return world.nowMs() < blockedUntilMs;
    }

    final boolean running() {
        return process.alive();
    }

    final boolean caughtUp() {
        return loop != null && loop.caughtUp();
    }

    final void kill() {
        world.note("kill", "");
        killed = true;
        world.disturb(0);
        end();
    }

    final void end() {
        if (running()) {
            world.note("exit", failure);
            world.monitor.programEnded(this, killed);
            process.kill();
        }
    }

    /** Closes the files that it still holds. */
    final void release() {
        if (loop != null) {
            loop.close();
        }
    }

    final Client connect() throws IOException {
        return SimulatedClients.open(world.cable.hostEnd(process), Duration.ofSeconds(5), process);
    }

    /** What a command would print as its last line. Any other exception is a defect, and fails the scenario. */
    final void fail(Exception error) {
        failure = Errors.describe(error);
        if (failure.startsWith("internal error")) {
            throw new AssertionError(failure, error);
        }
    }

    /** For as long as the program runs. */
    final void every(int ms, Runnable action) {
        world.after(ms, () -> {
            if (running()) {
                every(ms, action);
                action.run();
            }
        });
    }
}
