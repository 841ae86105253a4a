package org.bodybox.service.examinations;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ArchiveEntry;
import org.bodybox.host.results.Identity;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.service.cli.ArchiveOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox examinations}. */
@Command(
        name = "examinations",
        description = "List the examinations in the archive, newest first, or search them.",
        footer = {
            "  bodybox examinations muller",
            "  bodybox examinations --number 4711",
            "  bodybox examinations 2026-03"
        })
public final class ExaminationsCommand extends Subcommand {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    @Parameters(
            paramLabel = "WORD",
            description = "A part of a number, name, birth date, day or comment. All must match.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--number", paramLabel = "TEXT", description = "Only the patient with exactly this number.")
    private @Nullable String number;

    @Mixin
    private ArchiveOptions archiveOptions = new ArchiveOptions();

    @Override
    public Integer call() throws IOException {
        Archive archive = new Archive(archiveOptions.root(false));
        List<ArchiveEntry> found = archive.list().stream()
                .filter(entry -> number == null || entry.identity().number().equals(number.strip()))
                .filter(entry -> words.isEmpty() || entry.matches(words))
                .toList();
        if (json()) {
            ObjectNode document = JsonNodeFactory.instance
                    .objectNode()
                    .put("folder", archive.root().toString());
            found.stream().map(ArchiveEntry::toJson).forEach(document.putArray("examinations")::add);
            Json.print(document, out());
        } else if (found.isEmpty()) {
            out().println(Table.printable("None found in " + archive.root() + "."));
        } else {
            Table table = new Table("llllll");
            table.row("Date", "Number", "Name", "Born", "Folder", "");
            for (ArchiveEntry entry : found) {
                Identity who = entry.identity();
                String date = entry.started().equals(Instant.EPOCH)
                        ? ""
                        : MINUTE.format(entry.started().atZone(ZoneId.systemDefault()));
                String remark = entry.problem().isEmpty()
                        ? (entry.aborted() ? "ABORTED " : "") + entry.comment()
                        : entry.problem();
                table.row(date, who.number(), who.name(), who.birthDate(), entry.folder(), remark);
            }
            table.print(out());
        }
        return 0;
    }
}
