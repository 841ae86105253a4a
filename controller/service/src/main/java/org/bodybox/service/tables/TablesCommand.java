package org.bodybox.service.tables;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.scoring.GliFolder;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bodybox tables}. */
@Command(
        name = "tables",
        description = "Check a folder of GLI tables, and say what is missing. The exit status is 1 if a set is"
                + " incomplete or damaged, or none is there.",
        footer = "  bodybox tables gli")
public final class TablesCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", arity = "0..1", description = "By default the folder that BODYBOX_TABLES names.")
    private @Nullable Path given;

    @Override
    public Integer call() throws IOException {
        Path folder = ReferenceOptions.tablesFolder(given);
        if (folder == null || !Files.isDirectory(folder)) {
            throw CommandException.badInput((folder == null ? "no folder was given" : folder + " is not a folder")
                    + "; name the folder with the GLI tables");
        }
        List<GliFolder.SetState> sets = GliFolder.check(folder);
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        ArrayNode rows = document.putArray("sets");
        Table table = new Table("llll");
        table.row("Set", "State", "Predicts", "");
        for (GliFolder.SetState each : sets) {
            String name = each.set().setName();
            rows.addObject().put("name", name).put("state", each.state()).put("problem", each.problem());
            table.row(
                    name,
                    each.state(),
                    each.set().quantities().stream().map(Quantity::key).collect(Collectors.joining(" ")),
                    each.problem());
        }
        if (json()) {
            Json.print(document, out());
        } else {
            table.print(out());
        }
        List<String> states = sets.stream()
                .map(GliFolder.SetState::state)
                .filter(state -> !state.equals("absent"))
                .distinct()
                .toList();
        return states.equals(List.of("ready")) ? 0 : CommandException.FAILED;
    }
}
