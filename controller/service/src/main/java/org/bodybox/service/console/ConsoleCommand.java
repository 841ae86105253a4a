package org.bodybox.service.console;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.bodybox.client.Client;
import org.bodybox.console.Browser;
import org.bodybox.console.Console;
import org.bodybox.dsp.Settings;
import org.bodybox.exchange.GdtFolder;
import org.bodybox.files.ScratchFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.service.cli.ArchiveOptions;
import org.bodybox.service.cli.GasOptions;
import org.bodybox.service.cli.Interruption;
import org.bodybox.service.cli.PortOptions;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.Speed;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualGases;
import org.bodybox.virtual.VirtualSite;
import org.bodybox.virtual.VirtualWorkshop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox console}. */
@Command(
        name = "console",
        description = "Lead examinations and service routines from a page in the browser, until Ctrl-C. The first line"
                + " printed is the page's address.",
        footer = {"  bodybox console --simulated", "  bodybox console --port /dev/ttyUSB0 --folder examinations"})
public final class ConsoleCommand extends Subcommand {
    private static final int LAST_PORT = 65_535;

    @Mixin
    private PortOptions portOptions = new PortOptions();

    @Option(names = "--simulated", description = "A virtual cabin, whose calibration is forgotten afterwards.")
    private boolean simulated;

    @Option(
            names = "--subject",
            paramLabel = "KIND",
            description = "Who sits in it: healthy (the default), asthma, copd, fibrosis, obese, child or infant.")
    private @Nullable Subject subject;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the virtual person and cabin. Default: 1.")
    private @Nullable Long seed;

    @Option(names = "--speed", paramLabel = "X", description = "Simulated seconds a second, 0.1 to 1000. Default: 1.")
    private @Nullable Double speed;

    @Mixin
    private ArchiveOptions archiveOptions = new ArchiveOptions();

    @Option(
            names = "--gdt",
            paramLabel = "DIR",
            description = "Watch this folder for a practice system's GDT requests, and answer them there.")
    private @Nullable Path gdtFolder;

    @Option(
            names = "--gdt-name",
            paramLabel = "NAME",
            description = "This device's short name in GDT file names. Default: BBOX.")
    private String gdtName = GdtFolder.USUAL_NAME;

    @Option(names = "--http-port", paramLabel = "N", description = "The page's port. Default: any that is free.")
    private int httpPort;

    @Option(names = "--no-browser", description = "Only print the address.")
    private boolean noBrowser;

    @Mixin
    private GasOptions gasOptions = new GasOptions();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (simulated == portOptions.given()) {
            throw CommandException.badInput("give either --port PORT or --simulated; 'bodybox ports' lists the ports");
        }
        if (!simulated
                && (subject != null
                        || seed != null
                        || speed != null
                        || !gasOptions.tests().isEmpty())) {
            throw CommandException.badInput(
                    "--subject, --seed, --speed and --with shape a virtual cabin; leave them out");
        }
        if (httpPort < 0 || httpPort > LAST_PORT) {
            throw CommandException.badInput("--http-port cannot be " + httpPort + "; give 1 to " + LAST_PORT);
        }
        Scoring scoring = referenceOptions.scoring();
        try (Interruption interruption = Interruption.watch()) {
            if (simulated) {
                simulate(scoring, interruption);
            } else {
                try (Client client = portOptions.connect()) {
                    serve(client, scoring, Settings.NONE, interruption);
                }
            }
        }
        return 0;
    }

    private void simulate(Scoring scoring, Interruption interruption) throws IOException, InterruptedException {
        Subject kind = subject == null ? Subject.HEALTHY : subject;
        double pace = speed == null ? 1 : speed;
        Speed.check(pace);
        long chosen = seed == null ? 1 : seed;
        VirtualCabin cabin =
                VirtualGases.fit(new VirtualCabin(kind, chosen, Equipment.CALIBRATED), gasOptions.tests(), chosen);
        Settings person = VirtualSite.subject(cabin, kind).overriddenBy(gasOptions.settings());
        try (ScratchFolder scratch = new ScratchFolder()) {
            Path state = scratch.path();
            try (SimulatedBoard board = new VirtualWorkshop(
                                    cabin, kind, state, true, site -> SimulatedBoard.inMemory(cabin, site, state, pace))
                            .board();
                    Client client = board.start().connect()) {
                serve(client, scoring, person, interruption);
            }
        }
    }

    private void serve(Client client, Scoring scoring, Settings suggested, Interruption interruption)
            throws IOException, InterruptedException {
        boolean virtual = client.board().serial().equals(SimulatedBoard.SERIAL);
        Path kept = archiveOptions.root(virtual);
        Optional<GdtFolder> gdt =
                gdtFolder == null ? Optional.empty() : Optional.of(GdtFolder.open(gdtFolder, gdtName));
        Console console =
                new Console(client, new Console.Options(kept, scoring, httpPort, suggested, Console.PATIENCE, gdt));
        try (console;
                Browser browser = new Browser()) {
            if (json()) {
                Json.print(
                        JsonNodeFactory.instance
                                .objectNode()
                                .put("address", console.address().toString()),
                        out());
            } else {
                out().println(console.address());
            }
            out().flush();
            if (noBrowser || !browser.open(console.address(), kept)) {
                err().println("Open that address in a browser on this machine.");
            }
            err().println(Table.printable("Examinations are kept in " + kept + ". Ctrl-C ends the console."));
            err().flush();
            interruption.await();
        }
        console.alarm().ifPresent(alarm -> err().println(Table.printable(alarm)));
        if (console.leftARecording() && !simulated) {
            err().println(
                            "The last examination was not saved in time. The board keeps it, and the next console finishes it.");
            err().flush();
        }
    }
}
