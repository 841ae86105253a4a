package org.bodybox.host.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bodybox.files.PrivateFiles;
import org.bodybox.host.results.OutputFolder;

/** The folder of examinations that {@code measure} and the console share. Each has a folder of its own in it. */
public final class Archive {
    private static final DateTimeFormatter FOLDER = DateTimeFormatter.ofPattern("uuuu-MM-dd_HHmmss", Locale.ROOT);

    private final Path root;

    /** The folders that this program is filling. */
    private final Set<Path> claimed = ConcurrentHashMap.newKeySet();

    public Archive(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    /** Where examinations go unless the user names a folder. Those of a virtual cabin are kept apart. */
    public static Path usualRoot(boolean virtual) {
        return Path.of(System.getProperty("user.home"), "Bodybox", virtual ? "simulated" : "examinations");
    }

    public Path root() {
        return root;
    }

    public void requireWritable() throws IOException {
        try {
            OutputFolder.create(root);
        } catch (IOException e) {
            throw new IOException(
                    "examinations cannot be kept in " + root + "; give --folder one that you may write in", e);
        }
    }

    /** A new folder with this label, or the one that an earlier host began for the same examination. */
    public ExaminationFolder begin(ExaminationLabel label) throws IOException {
        String stem = FOLDER.format(label.started().atZone(ZoneId.systemDefault()));
        PrivateFiles.createDirectories(root);
        for (int copy = 1; ; copy++) {
            Path folder = root.resolve(copy == 1 ? stem : stem + "_" + copy);
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                ExaminationFolder.label(PrivateFiles.createDirectory(folder), label);
            } else if (!isUnfinished(folder) || !ExaminationFolder.isLabelled(folder, label)) {
                continue;
            }
            claimed.add(folder);
            return ExaminationFolder.open(folder);
        }
    }

    /** The folders that have a label and no results, and that nobody is filling. They count as being filled from now on. */
    public List<ExaminationFolder> claimUnfinished() throws IOException {
        List<ExaminationFolder> found = new ArrayList<>();
        try (Stream<Path> folders = Files.list(root)) {
            for (Path folder : folders.filter(Archive::isUnfinished).sorted().toList()) {
                if (!ArchiveEntry.read(folder).started().equals(Instant.EPOCH) && claimed.add(folder)) {
                    found.add(ExaminationFolder.open(folder));
                }
            }
        }
        return found;
    }

    /** This program has written all that it can in the folder. */
    public void release(ExaminationFolder folder) {
        claimed.remove(folder.path());
    }

    /** All examinations but those being saved, newest first. A damaged or unfinished one is listed with its problem. */
    public List<ArchiveEntry> list() throws IOException {
        if (!Files.isDirectory(root)) {
            throw new IOException(root + " is not a folder; give --folder the one that holds the examinations");
        }
        return ArchiveIndex.entries(root).stream()
                .filter(entry -> entry.problem().isEmpty() || !claimed.contains(root.resolve(entry.folder())))
                .sorted(Comparator.comparing(ArchiveEntry::started)
                        .thenComparing(ArchiveEntry::folder)
                        .reversed())
                .toList();
    }

    /** By its name. No path and no link leads anywhere else. */
    public Optional<ExaminationFolder> find(String name) throws IOException {
        try (Stream<Path> folders = Files.list(root)) {
            Path found = folders.filter(
                            each -> String.valueOf(each.getFileName()).equals(name))
                    .filter(each -> Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS))
                    .findAny()
                    .orElse(null);
            return found == null ? Optional.empty() : Optional.of(ExaminationFolder.open(found));
        }
    }

    private static boolean isUnfinished(Path folder) {
        return !Files.exists(folder.resolve(OutputFolder.RESULTS), LinkOption.NOFOLLOW_LINKS)
                && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && ExaminationFolder.has(folder, ExaminationLabel.FILE);
    }
}
