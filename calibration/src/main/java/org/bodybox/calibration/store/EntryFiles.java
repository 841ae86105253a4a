package org.bodybox.calibration.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bodybox.calibration.Sha256;
import org.bodybox.files.WholeFile;

/** The history's folder: {@code 000012-flow.json} for an entry, and {@code 000012.csv.gz} for its raw signals. */
final class EntryFiles {
    private static final Pattern NAME = Pattern.compile("([0-9]{6,9})-([a-z]+)\\.json");

    private final Path folder;
    private final AtomicWriter disk;
    private final NavigableMap<Integer, String> kinds = new TreeMap<>();

    EntryFiles(Path folder, AtomicWriter disk) {
        this.folder = folder;
        this.disk = disk;
    }

    void scan() throws IOException {
        if (Files.notExists(folder)) {
            return;
        }
        WholeFile.deleteLeftovers(folder);
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .forEach(name -> kinds.put(Integer.parseInt(name.group(1)), name.group(2)));
        }
    }

    /** Each entry's kind by its number, newest first. */
    NavigableMap<Integer, String> kinds() {
        return kinds.descendingMap();
    }

    LogbookEntry read(int number) throws IOException {
        String kind = kinds.get(number);
        if (kind == null) {
            throw new IOException("there is no entry " + number + "; 'bodybox calibrate history' lists them");
        }
        try {
            LogbookEntry entry =
                    StoreJson.readEntry(new String(Files.readAllBytes(json(number, kind)), StandardCharsets.UTF_8));
            if (entry.number() != number) {
                throw new IOException("it is a copy of entry " + entry.number() + "; use another");
            }
            return entry;
        } catch (IOException e) {
            throw new IOException("entry " + number + ": " + e.getMessage(), e);
        }
    }

    Optional<LogbookEntry> ifReadable(int number) {
        try {
            return Optional.of(read(number));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    byte[] signals(int number) throws IOException {
        String checksum = read(number).signalsSha256();
        if (checksum.isEmpty()) {
            throw new IOException("entry " + number + " has no raw signals; choose one of a routine");
        }
        byte[] signals = Files.exists(gzip(number)) ? Files.readAllBytes(gzip(number)) : new byte[0];
        if (!Sha256.hex(signals).equals(checksum)) {
            throw new IOException("the raw signals of entry " + number + " are missing or damaged; use a backup");
        }
        return signals;
    }

    /** The entry's rename is the one moment at which the calibration changes, so its signals go first. */
    void append(LogbookEntry entry, byte[] signals) throws IOException {
        try {
            if (signals.length > 0) {
                disk.writeAtomically(gzip(entry.number()), signals);
            }
            disk.writeAtomically(
                    json(entry.number(), entry.kind()), StoreJson.write(entry).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            if (Files.exists(gzip(entry.number()))) {
                Files.delete(gzip(entry.number()));
            }
            throw new IOException(
                    "the board could not save (" + e.getMessage() + "), so the previous calibration stays in force;"
                            + " free space in " + folder + " and check that it is writable",
                    e);
        }
        kinds.put(entry.number(), entry.kind());
    }

    private Path json(int number, String kind) {
        return folder.resolve(String.format(Locale.ROOT, "%06d-%s.json", number, kind));
    }

    private Path gzip(int number) {
        return folder.resolve(String.format(Locale.ROOT, "%06d.csv.gz", number));
    }
}
