package org.bodybox.service.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.service.cli.CabinOptions;
import org.bodybox.service.cli.NewFile;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code bodybox support-bundle}. */
@Command(
        description = {
            "Pack a board's status, configuration, calibration history, fault log and logs into a zip file.",
            "It holds no recording, no result and nothing that tells who was examined."
        },
        footer = "  bodybox support-bundle --port /dev/ttyUSB0 cabin-7.zip")
public final class SupportBundleCommand extends Subcommand {
    /** Three months of two checks a day. */
    private static final int ENTRIES_OF_EACH_KIND = 200;

    private static final String SERVICE_LOG = "service-log.json";
    private static final int MAX_FILE_BYTES = 8 << 20;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
    private Path file = Path.of("bodybox-support.zip");

    @Mixin
    private CabinOptions cabin = new CabinOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        NewFile.check(file);
        return cabin.with(true, workshop -> {
            Map<String, byte[]> files = collect(workshop);
            List<String> lacks = lacks(files.keySet(), workshop.isVirtual());
            files.put("lacks.txt", (String.join("\n", lacks) + "\n").getBytes(StandardCharsets.UTF_8));
            NewFile.write(file, zip(files));
            if (json()) {
                ObjectNode document = JsonNodeFactory.instance.objectNode().put("file", file.toString());
                document.set("lacks", StoreJson.tree(lacks));
                Json.print(document.set("contents", StoreJson.tree(files.keySet())), out());
            } else {
                out().println(Table.printable("Wrote " + file + ": " + String.join(", ", files.keySet()) + "."));
                lacks.forEach(out()::println);
            }
            return 0;
        });
    }

    private static Map<String, byte[]> collect(Workshop workshop) throws IOException, InterruptedException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        // Without the live readings, which may be somebody's breathing.
        files.put(
                "status.json", bytes(BoardSnapshot.take(workshop, false, false).json()));
        List<LogbookEntry> history = workshop.logbook().history("", ENTRIES_OF_EACH_KIND).stream()
                .map(LogbookEntry::impersonal)
                .toList();
        files.put("history.json", bytes(StoreJson.tree(history)));
        Optional<ServiceLog> log = workshop.serviceLog(true);
        if (log.isPresent()) {
            files.put(SERVICE_LOG, StoreJson.tree(log.get()).toString().getBytes(StandardCharsets.UTF_8));
        }
        if (!workshop.isVirtual()) {
            byte[] packed = workshop.client().call(MaintenanceServices.SUPPORT, new byte[0]);
            try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(packed), StandardCharsets.UTF_8)) {
                for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    if (entry.getName().matches("(logs/)?\\w[\\w.-]*")) {
                        files.putIfAbsent(entry.getName(), zip.readNBytes(MAX_FILE_BYTES));
                    }
                }
            }
        }
        return files;
    }

    private static List<String> lacks(Set<String> files, boolean virtual) {
        List<String> lacks = new ArrayList<>();
        if (!files.contains(SERVICE_LOG)) {
            lacks.add("No fault log: this board's firmware keeps none.");
        }
        if (virtual) {
            lacks.add("No configuration, logs or self-test: a virtual board has none.");
        } else if (files.stream().noneMatch(name -> name.startsWith("logs/"))) {
            lacks.add("No logs: the board's log folder is empty.");
        }
        lacks.add("No recordings, results or control person's volumes, on purpose.");
        lacks.add("No raw signals or curves of the routines; 'bodybox calibrate signals ENTRY FILE' fetches them.");
        lacks.add("No entries older than the newest " + ENTRIES_OF_EACH_KIND + " of each kind.");
        return lacks;
    }

    private static byte[] bytes(JsonNode document) throws IOException {
        StringWriter text = new StringWriter();
        Json.print(document, text);
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes, StandardCharsets.UTF_8)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
