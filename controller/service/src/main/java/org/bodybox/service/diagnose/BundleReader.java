package org.bodybox.service.diagnose;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.host.diagnosis.Diagnosis;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.workshop.ServiceHistory;

/** Reads a support bundle of this or any earlier release, also one that was unpacked and packed again in a folder. */
final class BundleReader {
    private static final int MAX_FILE_BYTES = 32 << 20;

    private BundleReader() {}

    static Diagnosis read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw CommandException.badInput(
                    file + " is not a file; give the zip file that 'bodybox support-bundle' wrote");
        }
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            JsonNode status = StoreJson.parse(required(zip, "status.json"), JsonNode.class);
            List<LogbookEntry> entries = StoreJson.parseList(required(zip, "history.json"), LogbookEntry[].class);
            Optional<byte[]> log = content(zip, "service-log.json");
            Map<String, String> facts = new LinkedHashMap<>();
            status.path("facts")
                    .properties()
                    .forEach(fact -> facts.put(fact.getKey(), fact.getValue().asText()));
            AcceptanceLimit limit = AcceptanceLimit.SHUTTER_CLOSE_MAX_MS;
            return new Diagnosis(
                    facts,
                    status.path("faults").findValuesAsText("code"),
                    new ServiceHistory(
                            entries,
                            log.isPresent()
                                    ? Optional.of(StoreJson.parse(log.get(), ServiceLog.class))
                                    : Optional.empty(),
                            status.path("limits").path(limit.key()).asDouble(limit.fallback())));
        } catch (IOException | IllegalArgumentException e) {
            String why = e instanceof FileNotFoundException
                    ? e.getMessage()
                    : "it is cut short, damaged, of a newer release or no zip file";
            throw CommandException.badInput(
                    file + " cannot be read as a support bundle (" + why + "); make one with 'bodybox support-bundle'");
        }
    }

    private static byte[] required(ZipFile zip, String name) throws IOException {
        return content(zip, name).orElseThrow(() -> new FileNotFoundException("it lacks " + name));
    }

    private static Optional<byte[]> content(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.stream()
                .filter(each -> ("/" + each.getName().replace('\\', '/')).endsWith("/" + name))
                .findFirst()
                .orElse(null);
        if (entry == null) {
            return Optional.empty();
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return Optional.of(in.readNBytes(MAX_FILE_BYTES));
        }
    }
}
