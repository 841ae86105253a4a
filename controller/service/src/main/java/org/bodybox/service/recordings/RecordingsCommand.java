package org.bodybox.service.recordings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bodybox.client.Client;
import org.bodybox.client.StoredRecording;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.service.cli.PortOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox recordings}. */
@Command(
        name = "recordings",
        description =
                "List the recordings on a board, or fetch them. The board keeps each until a host has collected it.",
        footer = {"  bodybox recordings --port /dev/ttyUSB0", "  bodybox recordings --port /dev/ttyUSB0 --out archive"})
public final class RecordingsCommand extends Subcommand {
    @Mixin
    private PortOptions portOptions = new PortOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Fetch into this folder. Nothing in it is overwritten.")
    private @Nullable Path folder;

    @Parameters(paramLabel = "NAME", description = "Which to fetch. Default: all that no host has collected.")
    private List<String> names = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (folder == null && !names.isEmpty()) {
            throw CommandException.badInput("a recording is fetched into a folder; add --out DIR");
        }
        try (Client client = portOptions.connect()) {
            List<Path> fetched = folder == null ? List.of() : fetch(client, folder);
            print(client.recordings(), fetched);
        }
        return 0;
    }

    private List<Path> fetch(Client client, Path into) throws IOException {
        List<StoredRecording> stored = client.recordings();
        for (String name : names) {
            if (stored.stream().noneMatch(recording -> recording.name().equals(name))) {
                throw CommandException.badInput(
                        "the board has no recording " + name + "; leave out --out to list them");
            }
        }
        if (client.board().examining() && !stored.isEmpty()) {
            String growing = stored.get(stored.size() - 1).name();
            stored = stored.subList(0, stored.size() - 1);
            err().println(Table.printable(growing) + " is left for now: its examination is paused. End that with"
                    + " 'bodybox measure --resume'.");
        }
        OutputFolder.create(into);
        List<Path> fetched = new ArrayList<>();
        for (StoredRecording recording : stored) {
            if (names.isEmpty() ? !recording.collected() : names.contains(recording.name())) {
                // The name comes from the board, and must not lead out of the folder.
                Path file = into.resolve(recording.name().replaceAll("[^\\w.-]|^\\.", "_"));
                err().println("Fetching " + Table.printable(recording.name()) + " (" + megabytes(recording) + " MB)");
                fetched.add(fetch(client, recording.name(), file));
            }
        }
        return fetched;
    }

    /** A file of that name is left as it is: as the copy if it is equal, and else with the copy beside it. */
    private static Path fetch(Client client, String name, Path file) throws IOException {
        Path free = file;
        for (int copy = 2; Files.exists(free, LinkOption.NOFOLLOW_LINKS); copy++) {
            free = file.resolveSibling(
                    String.valueOf(file.getFileName()).replaceFirst("(\\.bdf)?$", "_" + copy + "$1"));
        }
        client.fetch(name, free, bytes -> {});
        if (!free.equals(file)
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.mismatch(file, free) < 0) {
            Files.delete(free);
            return file;
        }
        return free;
    }

    private void print(List<StoredRecording> stored, List<Path> fetched) throws IOException {
        if (json()) {
            ObjectNode document = JsonNodeFactory.instance.objectNode();
            ArrayNode list = document.putArray("recordings");
            stored.forEach(recording -> list.addObject()
                    .put("name", recording.name())
                    .put("bytes", recording.bytes())
                    .put("collected", recording.collected()));
            ArrayNode files = document.putArray("fetched");
            fetched.forEach(file -> files.add(file.toString()));
            Json.print(document, out());
        } else if (stored.isEmpty()) {
            out().println("The board holds no recording.");
        } else {
            Table table = new Table("lrl");
            table.row("Recording", "MB", "Collected");
            stored.forEach(recording ->
                    table.row(recording.name(), megabytes(recording), recording.collected() ? "yes" : "no"));
            table.print(out());
        }
    }

    private static String megabytes(StoredRecording recording) {
        return String.format(Locale.ROOT, "%.1f", recording.bytes() / 1e6);
    }
}
