package org.bodybox.service.diagnose;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.host.diagnosis.Diagnosis;
import org.bodybox.host.diagnosis.Diagnosis.Finding;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.service.cli.PortOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox diagnose}. */
@Command(
        customSynopsis = "bodybox diagnose (--port PORT | --from BUNDLE.zip) [OPTIONS]",
        description = {
            "List the likely causes of a cabin's trouble, each with its evidence and the next thing to try.",
            "It weighs the self-test, checks, trends and fault log, and measures nothing itself."
        },
        footer = {"  bodybox diagnose --port /dev/ttyUSB0", "  bodybox diagnose --from cabin-7.zip"})
public final class DiagnoseCommand extends Subcommand {
    @Mixin
    private PortOptions port = new PortOptions();

    @Option(names = "--from", paramLabel = "BUNDLE.zip", description = "A support bundle, in place of the cabin.")
    private @Nullable Path from;

    @Override
    public Integer call() throws IOException {
        if (port.given() == (from != null)) {
            throw CommandException.badInput(
                    "give either --port PORT or --from BUNDLE.zip; 'bodybox support-bundle' makes a bundle");
        }
        Diagnosis diagnosis = from == null ? live() : BundleReader.read(from);
        List<Finding> causes = diagnosis.causes();
        if (json()) {
            ObjectNode document = JsonNodeFactory.instance.objectNode();
            document.set("causes", StoreJson.tree(causes));
            Json.print(document.set("gaps", StoreJson.tree(diagnosis.gaps())), out());
            return 0;
        }
        if (causes.isEmpty()) {
            line(
                    "Nothing points to a fault. Run 'bodybox calibrate daily --verify', then mouth, shutter and lung, and ask again.");
        }
        for (int i = 0; i < causes.size(); i++) {
            Finding finding = causes.get(i);
            line((i + 1) + ". " + finding.cause() + " (" + finding.code() + ")");
            finding.evidence().forEach(evidence -> line("   Evidence: " + evidence + "."));
            line("   Next: " + finding.next() + ".");
        }
        line("");
        diagnosis.gaps().forEach(this::line);
        return 0;
    }

    private Diagnosis live() throws IOException {
        try (Client client = port.connect();
                HostLoop loop = new HostLoop(client)) {
            loop.start(FrontEnd.NONE);
            loop.await(loop::caughtUp, () -> false);
            ServiceHistory history = ServiceHistory.of(new Workshop(loop, CaptureListener.NONE), true);
            return new Diagnosis(
                    client.status(),
                    loop.faults().latched().stream().map(Event.Fault::code).toList(),
                    history);
        }
    }

    private void line(String text) {
        out().println(Table.printable(text));
    }
}
