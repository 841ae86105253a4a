package org.bodybox.hil.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Settings;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.session.SaveJob;
import org.bodybox.host.terminal.MeasureFrontEnd;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.host.terminal.Terminal;

/** {@code bodybox measure --out FOLDER --name NAME}. */
final class MeasureProgram extends TerminalProgram {
    final Path folder;
    final TestSubject subject;

    /** Whether it ran to its end and gave a result. */
    boolean gaveResult;

    private final Steering steering;
    private final Takeover takeover;
    private final boolean clearFault;
    private long connectedMs;
    private boolean following;

    MeasureProgram(World world, TestSubject subject, Steering steering, Takeover takeover, boolean clearFault) {
        super(world);
        this.subject = subject;
        this.steering = steering;
        this.takeover = takeover;
        this.clearFault = clearFault;
        folder = world.folder.resolve("host").resolve("visit" + world.hosts.size());
        world.note("measure", subject.name() + " " + steering + " " + takeover + (clearFault ? " --clear-fault" : ""));
    }

    @Override
    void run(Terminal on) throws IOException {
        connectedMs = world.nowMs();
        every(World.STEP_MS * 10, () -> following |= loop.caughtUp() && world.board.examining());
        SaveJob.Destination destination = new SaveJob.Destination(
                OutputFolder.prepare(folder), SCORING, Optional.empty(), analyzed -> "<p>" + subject.name() + "</p>");
        MeasureFrontEnd frontEnd = new MeasureFrontEnd(
                loop,
                on,
                new MeasureFrontEnd.Options(
                        Identity.typed("1", subject.name(), "", "", ""),
                        Settings.fromMap(subject.settings()),
                        List.of(),
                        steering,
                        takeover,
                        clearFault,
                        SCORING,
                        (begun, identity) -> destination));
        frontEnd.run();
        gaveResult = true;
        failure = frontEnd.problem();
    }

    /** Whether it came as far as to catch up with a board that holds an examination. */
    boolean following() {
        return following;
    }

    @Override
    boolean clearsFaultsUpTo(long stopMs) {
        return clearFault && stopMs <= connectedMs;
    }

    @Override
    void stop() {
        if (steering == Steering.AUTOMATIC) {
            interrupt();
        } else {
            super.stop();
        }
    }

    @Override
    void clear() {
        if (steering != Steering.AUTOMATIC) {
            type("c");
        }
    }

    @Override
    void operate() {
        if (steering == Steering.AUTOMATIC) {
            return;
        }
        if (question.contains("c goes on") && world.chance(0.5)) {
            type(world.chance(0.95) ? "c" : "q");
        } else if (question.contains("Enter")) {
            type(List.of("", "r p01", "r p01", "r frc").get(world.between(0, 3)));
        } else if (world.chance(0.04)) {
            type(List.of("", "c", "c", "s", "p", "r p01", "r frc", "f").get(world.between(0, 7)));
        }
    }
}
