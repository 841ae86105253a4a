package org.bodybox.firmware.recorder;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bodybox.files.PrivateFiles;
import org.bodybox.recording.edf.BdfWriter;
import org.bodybox.recording.edf.Storage;
import org.tinylog.Logger;

/**
 * The board's recordings, under a quota. One that a host has collected moves to a subfolder, and only from there is
 * anything ever deleted. Names start with a count, so their order does not depend on the clock. Any thread.
 */
public final class RecordingStore implements RecordingTarget {
    private static final Pattern NAME = Pattern.compile("[0-9]{6,12}-[0-9]{8}T[0-9]{6}Z\\.bdf");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A header and a first record. With less room, no file is begun. */
    private static final int LEAST_BYTES = 16_384;

    /** If a write still fails after this much has been deleted for it, the disk is broken rather than full. */
    private static final long MOST_FREED_BYTES = 16_000_000;

    /** Creates a recording's file. Tests put a disk that fills up in its place. */
    public interface Disk {
        Storage create(Path file) throws IOException;
    }

    private interface Write {
        Storage run() throws IOException;
    }

    /** One recording. */
    public record Entry(String name, long bytes, boolean collected) {
        private long number() {
            return Long.parseLong(name.substring(0, name.indexOf('-')));
        }
    }

    private final Path folder;
    private final Path collected;
    private final long quotaBytes;
    private final Disk disk;
    private final AtomicLong lastNumber = new AtomicLong();
    private final Set<String> growing = ConcurrentHashMap.newKeySet();

    /**
     * Mends the recordings that a power failure left unfinished. Never fails: a folder that cannot be used gives a
     * warning at each examination instead.
     */
    public RecordingStore(Path folder, long quotaBytes) {
        this(folder, quotaBytes, Storage::create);
    }

    public RecordingStore(Path folder, long quotaBytes, Disk disk) {
        this.disk = disk;
        this.folder = folder;
        this.quotaBytes = quotaBytes;
        collected = folder.resolve("collected");
        try {
            for (Entry entry : list()) {
                lastNumber.set(entry.number());
                if (!entry.collected()) {
                    mend(entry.name());
                }
            }
        } catch (IOException unreadable) {
            lastNumber.set(0);
        }
    }

    public Path folder() {
        return folder;
    }

    public long quotaBytes() {
        return quotaBytes;
    }

    /** Oldest first. */
    public synchronized List<Entry> list() throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Path place : List.of(folder, collected)) {
            if (Files.isDirectory(place)) {
                for (String name : names(place)) {
                    entries.add(new Entry(name, Files.size(place.resolve(name)), place.equals(collected)));
                }
            }
        }
        entries.sort(Comparator.comparingLong(Entry::number));
        return entries;
    }

    /** Whether the recording has begun and not yet ended. Its file may not exist yet. */
    public boolean isGrowing(String name) {
        return growing.contains(name);
    }

    /** Opens a recording for reading; empty if there is none of that name. */
    public synchronized Optional<RandomAccessFile> open(String name) throws IOException {
        for (Path place : List.of(folder, collected)) {
            if (NAME.matcher(name).matches() && Files.isRegularFile(place.resolve(name))) {
                return Optional.of(new RandomAccessFile(place.resolve(name).toFile(), "r"));
            }
        }
        return Optional.empty();
    }

    /** A host has a whole copy, so this one may make room for newer ones. */
    public synchronized void markCollected(String name) throws IOException {
        if (!NAME.matcher(name).matches() || isGrowing(name)) {
            throw new IOException("there is no finished recording of that name; list the recordings first");
        }
        try {
            Files.move(
                    folder.resolve(name),
                    PrivateFiles.createDirectories(collected).resolve(name),
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            if (!Files.exists(collected.resolve(name))) {
                throw new IOException("there is no recording " + name + "; list the recordings first", e);
            }
        }
    }

    @Override
    public String reserve(Instant start) {
        String name = String.format(Locale.ROOT, "%06d-%s.bdf", lastNumber.incrementAndGet(), TIME.format(start));
        growing.add(name);
        return name;
    }

    @Override
    public Storage create(String name) throws IOException {
        long room = makeRoom(name, LEAST_BYTES);
        Write creation =
                () -> disk.create(PrivateFiles.createDirectories(folder).resolve(name));
        Storage file;
        try {
            file = creation.run();
        } catch (IOException full) {
            file = retryWithMoreSpace(creation, full);
        }
        // Without this, a power loss could take the file's name, and so all of it.
        PrivateFiles.syncFolder(folder);
        return underQuota(name, file, room);
    }

    private Storage underQuota(String name, Storage file, long room) {
        return new Storage() {
            private long allowedBytes = room;

            @Override
            public void write(long position, byte[] bytes, int length) throws IOException {
                if (position + length > allowedBytes) {
                    allowedBytes = makeRoom(name, position + length);
                }
                try {
                    file.write(position, bytes, length);
                } catch (IOException full) {
                    retryWithMoreSpace(
                            () -> {
                                file.write(position, bytes, length);
                                return file;
                            },
                            full);
                }
            }

            @Override
            public void sync() throws IOException {
                file.sync();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    @Override
    public void release(String name) {
        growing.remove(name);
    }

    /** Deletes the oldest collected recordings until this one may have that size. Returns the most that it may have. */
    private synchronized long makeRoom(String name, long bytes) throws IOException {
        List<Entry> others =
                list().stream().filter(entry -> !entry.name().equals(name)).toList();
        long room = quotaBytes - others.stream().mapToLong(Entry::bytes).sum();
        for (Entry entry : others) {
            if (room < bytes && entry.collected()) {
                delete(entry);
                room += entry.bytes();
            }
        }
        if (room < bytes) {
            throw new IOException("uncollected recordings fill the quota");
        }
        return room;
    }

    /** Deletes collected recordings, oldest first, until the write succeeds. Java cannot tell why a write failed. */
    private Storage retryWithMoreSpace(Write write, IOException failure) throws IOException {
        long freedBytes = 0;
        for (Entry entry : list()) {
            if (entry.collected() && freedBytes < MOST_FREED_BYTES) {
                delete(entry);
                freedBytes += entry.bytes();
                try {
                    return write.run();
                } catch (IOException again) {
                    failure.addSuppressed(again);
                }
            }
        }
        throw failure;
    }

    private synchronized void delete(Entry collectedEntry) throws IOException {
        Files.deleteIfExists(collected.resolve(collectedEntry.name()));
    }

    private void mend(String name) {
        try {
            BdfWriter.mend(folder.resolve(name));
        } catch (IOException e) {
            Logger.warn("{} is unfinished and could not be mended: {}", name, e.getMessage());
        }
    }

    private static List<String> names(Path place) throws IOException {
        try (Stream<Path> files = Files.list(place)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(NAME.asMatchPredicate())
                    .toList();
        }
    }
}
