package org.bodybox.hil.system;

import java.io.IOException;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The base of tests that play one chosen sequence in a {@link World}, with its {@link SafetyMonitor} watching. */
abstract class ScriptedScenarios {
    static final TestSubject ANNA = new TestSubject(61, 34);
    static final TestSubject BEN = new TestSubject(82, 51);

    World world;

    @BeforeEach
    void build() throws IOException {
        world = new World(1, ShutterLimits.DEFAULT, 115_200);
    }

    @AfterEach
    void remove() throws IOException {
        world.close();
    }

    MeasureProgram measure(Steering steering, Takeover takeover) {
        return new MeasureProgram(world, ANNA, steering, takeover, false);
    }

    /** Returns once the page can give commands. */
    ConsoleProgram console() {
        ConsoleProgram console = new ConsoleProgram(world, () -> BEN);
        world.runUntil(console::caughtUp);
        world.runFor(500);
        return console;
    }

    /** Leads a stepwise examination to its first closure. */
    void skipToClosures(TerminalProgram measure) {
        world.afterNext("begin", 500, () -> measure.type("r p01"));
    }

    /** Runs until the program has ended. */
    void finish(HostProgram program) {
        world.runUntil(() -> !program.running());
    }
}
