package org.bodybox.hil.system;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import org.bodybox.calibration.Routine;
import org.bodybox.client.Client;
import org.bodybox.client.SimulatedClients;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.wire.Action;
import org.bodybox.shutter.ShutterLimits;

/** A few minutes in the life of one cabin: an operator at one front end, and the mishaps that the seed picks. */
final class Scenario {
    enum FrontEndKind {
        MEASURE_AUTO,
        MEASURE_KEYS,
        CONSOLE,
        CALIBRATE
    }

    /** Limits so tight that a few minutes reach them. */
    static final ShutterLimits TIGHT = new ShutterLimits(4000, 2000, 150, 4, 1, 10, 5);

    /** Besides any moment, mishaps aim at these: just after one of them the system is at its most fragile. */
    private static final List<String> MOMENTS =
            List.of("closure", "closure", "closure", "begin", "end", "cut", "key", "click");

    private final World world;
    private final FrontEndKind kind;
    private int subjects;
    private boolean planned;
    private boolean over;

    private Scenario(World world, FrontEndKind kind) {
        this.world = world;
        this.kind = kind;
    }

    /** Returns the world as it was left, with its files gone. A failure gives the seed and all that happened. */
    static World run(long seed) throws IOException {
        SplittableRandom setup = new SplittableRandom(~seed);
        FrontEndKind kind = FrontEndKind.values()[setup.nextInt(FrontEndKind.values().length)];
        boolean overflow = kind != FrontEndKind.CALIBRATE && setup.nextInt(25) == 0;
        ShutterLimits limits = setup.nextInt(4) == 0 ? TIGHT : ShutterLimits.DEFAULT;
        try (World world = new World(seed, limits, overflow ? 921_600 : 115_200)) {
            try {
                new Scenario(world, kind).play(overflow);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(
                        "Seed " + seed + " (" + kind + "): " + e.getMessage() + "\nReplay it with -D"
                                + WholeSystemTest.FIRST_SEED + "=" + seed + " -D" + WholeSystemTest.COUNT + "=1\n"
                                + world.log(),
                        e);
            }
            return world;
        }
    }

    static Routine anyRoutine(World world) {
        return List.of(Routine.SHUTTER, Routine.SHUTTER, Routine.DELAY, Routine.DELAY, Routine.LUNG, Routine.CONTROL)
                .get(world.between(0, 5));
    }

    /** A host begins an examination, asks for its results until the board's journal has overflowed, and dies. */
    static void overflowJournal(World world, TestSubject subject) {
        VirtualProcess earlier = new VirtualProcess(world);
        World.io(() -> {
            Client client = SimulatedClients.open(world.cable.hostEnd(earlier), Duration.ofSeconds(5), earlier);
            client.beginStepwise(subject.settings());
            world.board.last().nameless = true;
            // The results are long enough only once there are breaths.
            client.startPhase("tidal");
            earlier.waitUntil(() -> false, Duration.ofSeconds(65));
            client.pause();
            Future<byte[]> last = null;
            for (int i = 0; i < 2000; i++) {
                last = HostConnection.of(client).submit(Action.REVIEW);
            }
            HostConnection.of(client).await(last);
        });
        earlier.kill();
        world.note("overflow", "");
        world.runFor(1000);
    }

    private void play(boolean overflow) throws IOException {
        if (overflow) {
            overflowJournal(world, nextSubject());
        }
        operate();
        if (world.chance(0.6)) {
            // The first closure takes a minute or so. Most scenarios wait for it, or few would meet one.
            world.afterNext("closure", 0, () -> planMishaps(world.between(5000, 40_000)));
            world.after(150_000, () -> planMishaps(20_000));
        } else {
            planMishaps(world.between(5000, 70_000));
        }
        world.runUntil(() -> over && world.host().isEmpty());
        new SavedFiles(world, kind == FrontEndKind.CONSOLE).collectAndCheck();
    }

    private void planMishaps(int lengthMs) {
        if (planned) {
            return;
        }
        planned = true;
        for (int mishaps = world.between(1, 6); mishaps > 0; mishaps--) {
            if (world.chance(0.5)) {
                world.after(world.between(0, lengthMs), this::mishap);
            } else {
                String moment = MOMENTS.get(world.between(0, MOMENTS.size() - 1));
                world.afterNext(moment, world.between(0, world.chance(0.5) ? 100 : 1500), this::mishap);
            }
        }
        // Time for a closure to follow, if anything has wrongly allowed it.
        world.after(lengthMs + world.between(10_000, 60_000), this::finish);
    }

    private void operate() {
        if (over) {
            return;
        }
        world.after(world.between(300, 2500), this::operate);
        world.host().ifPresentOrElse(HostProgram::operate, this::launch);
    }

    private void launch() {
        switch (kind) {
            case MEASURE_AUTO -> measure(Steering.AUTOMATIC);
            case MEASURE_KEYS -> measure(world.chance(0.5) ? Steering.PERSON : Steering.SCRIPT);
            case CONSOLE -> new ConsoleProgram(world, this::nextSubject);
            case CALIBRATE -> {
                if (!world.hosts.isEmpty() && world.chance(0.4)) {
                    new StatusProgram(world);
                } else {
                    new CalibrateProgram(world, anyRoutine(world));
                }
            }
        }
    }

    private void measure(Steering steering) {
        boolean left = world.board.examining();
        Takeover takeover = !left ? Takeover.REFUSE : world.chance(0.85) ? Takeover.RESUME : Takeover.RESTART;
        TestSubject subject =
                takeover == Takeover.RESUME ? new TestSubject(world.board.last().weightKg, 30) : nextSubject();
        new MeasureProgram(world, subject, steering, takeover, world.chance(0.5));
    }

    private TestSubject nextSubject() {
        return new TestSubject(40 + subjects++ % 150, world.chance(0.2) ? 2 : 30);
    }

    private void finish() {
        over = true;
        world.host().ifPresent(host -> {
            if (world.chance(0.25)) {
                host.kill();
            } else {
                host.interrupt();
            }
            // A console that is still connecting takes no Ctrl-C.
            if (host.running() && !host.interrupted) {
                host.kill();
            }
        });
    }

    private void mishap() {
        if (over) {
            return;
        }
        switch (world.between(0, 16)) {
            case 0, 1 -> world.cable.cut(anyLengthMs());
            case 2 -> world.host().ifPresent(HostProgram::kill);
            case 3 -> world.host().ifPresent(host -> host.blockOutput(anyLengthMs()));
            case 4 -> pressButton();
            case 5 -> world.cabin.openDoor(world.between(50, 3000));
            case 6, 7 -> world.cabin.jam(world.between(1000, 30_000));
            case 8 -> world.board.fillDisk(anyLengthMs());
            case 9 -> world.board.restart();
            case 10 -> world.host().ifPresent(HostProgram::stop);
            case 11 -> world.host().ifPresent(HostProgram::interrupt);
            case 12 -> world.cabin.stopBreathing(world.between(5000, 60_000));
            case 13, 14 -> stopWhileTheCableIsOut();
            case 15 -> stopAgainWhileAClearIsOnItsWay();
            default -> stopWhileOutputIsBlocked();
        }
    }

    private void stopWhileTheCableIsOut() {
        int outMs = world.between(200, 5000);
        world.cable.cut(outMs);
        world.after(world.between(0, outMs), this::pressButton);
        world.after(world.between(0, outMs), () -> world.host().ifPresent(HostProgram::clear));
    }

    private void stopAgainWhileAClearIsOnItsWay() {
        world.cabin.pressButton(50);
        world.after(400, () -> {
            world.cable.cut(world.between(300, 2000));
            world.after(world.between(20, 250), () -> world.cabin.pressButton(50));
            world.host().ifPresent(HostProgram::clear);
        });
    }

    private void stopWhileOutputIsBlocked() {
        world.host().ifPresent(host -> host.blockOutput(world.between(10_000, 40_000)));
        world.after(world.between(0, 8000), () -> world.host().ifPresent(HostProgram::stop));
    }

    private void pressButton() {
        world.cabin.pressButton(world.between(20, world.chance(0.8) ? 300 : 4000));
    }

    /** Around each of the link's limits: the heartbeat's, a command's 30 s, and the minute that a command waits. */
    private int anyLengthMs() {
        int[] longest = {1000, 1000, 5000, 5000, 45_000, 75_000};
        return world.between(20, longest[world.between(0, longest.length - 1)]);
    }
}
