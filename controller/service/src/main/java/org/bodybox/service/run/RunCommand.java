package org.bodybox.service.run;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.board.BoardHealth;
import org.bodybox.board.BoardService;
import org.bodybox.firmware.config.Configuration;
import org.bodybox.firmware.config.Wiring;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.firmware.log.Logs;
import org.bodybox.firmware.pi.PiHardware;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bodybox run}. */
@Command(
        description = {
            "Run the firmware on the real board, until it is told to stop.",
            "It logs to standard error and to the state folder. With no board at hand, use 'bodybox simulate'."
        },
        footer = "  bodybox run --config deploy/bodybox.toml")
public final class RunCommand extends Subcommand {
    @Option(names = "--config", paramLabel = "FILE", description = "The cabin's configuration (${DEFAULT-VALUE}).")
    Path file = Path.of(Configuration.INSTALLED);

    @Option(names = "--check", description = "Only check the configuration. No device is touched.")
    boolean check;

    @Option(names = "--open-shutter", description = "Only drive the shutter's line low, as after a crash.")
    boolean openShutter;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (check && openShutter) {
            throw CommandException.badInput("--check and --open-shutter are two jobs; give one of them");
        }
        if (check) {
            Configuration.load(file);
            int line = Configuration.shutterPin(file).line();
            return done(document().put("valid", true).put("shutterPin", line), file + " is valid.");
        }
        Wiring.ShutterPin pin = Configuration.shutterPin(file);
        Libc libc = Libc.system();
        try {
            PiHardware.openShutter(libc, pin);
        } catch (IOException e) {
            if (openShutter) {
                throw e;
            }
            // Taking the lines fails in the same way below, where all that is missing can be named at once.
        }
        if (openShutter) {
            return done(document().put("shutterLineLow", true), "The shutter's line is low.");
        }
        Configuration configuration = Configuration.load(file);
        requireDevices(libc, configuration);
        Logs.start(configuration.storage().logs(), configuration.storage().logBytes());
        try (PiHardware hardware = PiHardware.open(libc, configuration.wiring())) {
            new BoardService(libc, file, configuration, hardware).run(this::tested);
        } finally {
            Logs.finish();
        }
        return 0;
    }

    private static void requireDevices(Libc libc, Configuration configuration) {
        List<String> missing = new ArrayList<>(PiHardware.missingDevices(libc, configuration.wiring()));
        String port = configuration.link().port();
        if (!Files.exists(Path.of("/dev").resolve(port))) {
            missing.add(port + " is missing: "
                    + (port.matches(".*(ttyAMA|ttyS|serial)\\d+")
                            ? "add enable_uart=1 and dtoverlay=disable-bt (Pi 5: dtoverlay=uart0-pi5) to"
                                    + " /boot/firmware/config.txt, then reboot"
                            : "plug the adapter in, or correct link.port"));
        }
        if (!missing.isEmpty()) {
            throw CommandException.badInput(String.join("; ", missing));
        }
    }

    private void tested(BoardHealth health) throws IOException {
        if (json()) {
            Json.print(health.selfTestJson(), out());
            out().flush();
        }
    }

    private static ObjectNode document() {
        return JsonNodeFactory.instance.objectNode();
    }

    private int done(ObjectNode document, String sentence) throws IOException {
        if (json()) {
            Json.print(document, out());
        } else {
            out().println(Table.printable(sentence));
        }
        return 0;
    }
}
