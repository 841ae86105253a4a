package org.bodybox.service.simulate;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.bodybox.dsp.Setting;
import org.bodybox.files.ScratchFolder;
import org.bodybox.firmware.linux.PseudoTerminal;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.protocol.port.Transport;
import org.bodybox.service.cli.DefectOptions;
import org.bodybox.service.cli.Interruption;
import org.bodybox.service.cli.PortOptions;
import org.bodybox.service.cli.Speed;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.service.cli.SubjectOptions;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Person;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualWorkshop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox simulate}. */
@Command(
        name = "simulate",
        description = "Run the firmware on the virtual cabin behind a serial port, until Ctrl-C. The first line printed"
                + " is the port's name.",
        footer = {"  bodybox simulate --subject asthma --speed 10", "  bodybox measure --port /dev/pts/4 --auto"})
public final class SimulateCommand extends Subcommand {

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "A serial port. Default: a new pseudo-terminal (Linux).")
    private @Nullable String port;

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "The line's rate. Default: 115200, and on a pseudo-terminal that times the speed.")
    private @Nullable Integer baud;

    @Mixin
    private SubjectOptions who = new SubjectOptions();

    @Option(names = "--speed", paramLabel = "X", description = "Simulated seconds a second, 0.1 to 1000. Default: 1.")
    private double speed = 1;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Where the board keeps its files. Default: a temporary folder, removed at the end.")
    private @Nullable Path state;

    @Option(names = "--uncalibrated", description = "A new cabin with hidden sensor errors, for 'calibrate all'.")
    private boolean uncalibrated;

    @Mixin
    private DefectOptions defects = new DefectOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Speed.check(speed);
        PortOptions.checkBaud(baud());
        VirtualCabin cabin = who.cabin(uncalibrated ? Equipment.UNCALIBRATED : Equipment.CALIBRATED);
        defects.applyTo(cabin);
        try (Interruption interruption = Interruption.watch();
                ScratchFolder scratch = new ScratchFolder();
                PseudoTerminal terminal = port == null ? terminal() : null) {
            Transport line = terminal != null ? new TerminalLine(terminal, pace(true)) : serial(String.valueOf(port));
            Path folder = state == null ? scratch.path() : state;
            VirtualWorkshop workshop = new VirtualWorkshop(
                    cabin,
                    who.subject(),
                    folder,
                    !uncalibrated,
                    site -> new SimulatedBoard(cabin, site, folder, speed, line));
            try (SimulatedBoard board = workshop.board()) {
                board.start();
                announce(line.name(), cabin.person());
                interruption.await();
            }
        }
        return 0;
    }

    private static PseudoTerminal terminal() throws IOException {
        if (!System.getProperty("os.name", "").equals("Linux")) {
            throw CommandException.badInput("a pseudo-terminal can be made only on Linux; give --port");
        }
        return PseudoTerminal.open();
    }

    private Transport serial(String name) throws IOException {
        Path device = Path.of(name);
        return new SerialLine(
                name, baud(), pace(Files.exists(device) && device.toRealPath().startsWith("/dev/pts")));
    }

    private int baud() {
        return baud == null ? SerialLine.DEFAULT_BAUD : baud;
    }

    private int pace(boolean pseudoTerminal) {
        return SimulatedBoard.bytesPerSecond(baud(), pseudoTerminal && baud == null ? speed : 1);
    }

    private void announce(String name, Person person) throws IOException {
        if (json()) {
            ObjectNode document = JsonNodeFactory.instance.objectNode().put("port", name);
            document.putObject("subject")
                    .put("sex", person.sex())
                    .put("age_years", person.ageYears())
                    .put("height_cm", person.heightCm())
                    .put("weight_kg", person.weightKg());
            Json.print(document, out());
        } else {
            out().println(name);
        }
        out().flush();
        err().printf(
                        Locale.ROOT,
                        "Virtual cabin: %s, seed %d (%s, %.1f years, %.0f cm, %.1f kg). Ctrl-C stops it.%n",
                        who.subject().key(),
                        who.seed(),
                        person.sex(),
                        person.ageYears(),
                        person.heightCm(),
                        person.weightKg());
        if (port == null) {
            err().println("In another terminal: bodybox measure --port " + name + " --auto"
                    + who.gasTests()
                            .text(Setting.GAS_TESTS)
                            .map(tests -> " --with " + tests)
                            .orElse(""));
        }
    }
}
