package org.bodybox.service.ports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;

/** {@code bodybox ports}. */
@Command(name = "ports", description = "List this machine's serial ports. None is opened.", footer = "  bodybox ports")
public final class PortsCommand extends Subcommand {
    @Override
    public Integer call() throws IOException {
        List<SerialLine.Candidate> candidates = SerialLine.candidates();
        if (json()) {
            ObjectNode document = JsonNodeFactory.instance.objectNode();
            ArrayNode ports = document.putArray("ports");
            candidates.forEach(
                    port -> ports.addObject().put("name", port.name()).put("description", port.description()));
            Json.print(document, out());
        } else if (candidates.isEmpty()) {
            out().println("No serial port was found. Plug in the cable, or try 'bodybox simulate', which makes one.");
        } else {
            Table table = new Table("ll");
            table.row("Port", "Description");
            candidates.forEach(port -> table.row(port.name(), port.description()));
            table.print(out());
        }
        return 0;
    }
}
