package org.bodybox.service.cli;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.client.Client;
import org.bodybox.dsp.GasTest;
import org.bodybox.files.ScratchFolder;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualGases;
import org.bodybox.virtual.VirtualWorkshop;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which cabin a service command works on, as a picocli mixin. */
public final class CabinOptions {
    /** A command's work, which gives its exit status. */
    public interface Work {
        int on(Workshop workshop) throws IOException, InterruptedException;
    }

    @Mixin
    private PortOptions port = new PortOptions();

    @Option(names = "--simulated", description = "A virtual cabin with hidden sensor errors, forgotten afterwards.")
    private boolean simulated;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the virtual cabin. Default: 1.")
    private long seed = 1;

    @Mixin
    private DefectOptions defects = new DefectOptions();

    @Mixin
    private GasOptions gasOptions = new GasOptions();

    private boolean needsGases;

    /** A virtual cabin then has every gas part, unless {@code --with} chooses. */
    public void needGases() {
        needsGases = true;
    }

    public boolean simulated() {
        return simulated;
    }

    public boolean given() {
        return simulated || port.given() || defects.given();
    }

    /** {@code calibrated} is whether a virtual cabin starts with a true calibration or with none. */
    public int with(boolean calibrated, Work work) throws IOException, InterruptedException {
        if (simulated == port.given()) {
            throw CommandException.badInput("give either --port PORT or --simulated; 'bodybox ports' lists the ports");
        }
        if (!simulated) {
            if (!gasOptions.tests().isEmpty()) {
                throw CommandException.badInput(
                        "--with fits parts to a virtual cabin; a board's are in its configuration");
            }
            if (defects.given()) {
                throw CommandException.badInput("--defect breaks only a virtual cabin; use it with --simulated");
            }
            try (Client client = port.connect();
                    HostLoop loop = new HostLoop(client)) {
                return work.on(new Workshop(loop, CaptureListener.NONE));
            }
        }
        Set<GasTest> tests =
                needsGases && gasOptions.tests().isEmpty() ? EnumSet.allOf(GasTest.class) : gasOptions.tests();
        VirtualCabin cabin =
                VirtualGases.fit(new VirtualCabin(Subject.HEALTHY, seed, Equipment.UNCALIBRATED), tests, seed);
        defects.applyTo(cabin);
        try (ScratchFolder scratch = new ScratchFolder()) {
            VirtualWorkshop virtual = VirtualWorkshop.inMemory(cabin, Subject.HEALTHY, scratch.path(), calibrated);
            try (SimulatedBoard board = virtual.board();
                    Client client = board.start().connect();
                    HostLoop loop = new HostLoop(client)) {
                return work.on(new Workshop(loop, virtual.pacer()));
            }
        }
    }
}
