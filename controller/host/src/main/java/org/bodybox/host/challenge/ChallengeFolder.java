package org.bodybox.host.challenge;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bodybox.files.PrivateFiles;
import org.bodybox.files.WholeFile;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.text.Errors;
import org.bodybox.host.text.Json;
import org.bodybox.recording.text.TextFile;

/** One led challenge in the archive: its document and its report. Its examinations have their own folders beside it. */
public final class ChallengeFolder {
    public static final String DOCUMENT = "challenge.json";
    public static final String REPORT = "challenge.html";

    private static final String ENDING = "_challenge";
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("uuuu-MM-dd_HHmmss", Locale.ROOT);

    /** Within this time, methacholine from an earlier challenge may still act. */
    private static final Duration SAME_VISIT = Duration.ofHours(24);

    private final Path path;
    private volatile ChallengeLog log;

    /** The document as it was last read or written. */
    private String stored;

    private ChallengeFolder(Path path, ChallengeLog log, String stored) {
        this.path = path;
        this.log = log;
        this.stored = stored;
    }

    /** It refuses if the same doses may then be given twice: an open challenge of today may be this person's. */
    public static ChallengeFolder create(Archive archive, ChallengeLog log) throws IOException {
        for (ChallengeFolder other : list(archive, damaged -> {})) {
            ChallengeLog earlier = other.log();
            if (earlier.status() == ChallengeLog.Status.OPEN
                    && !earlier.steps(LedStep.Kind.METHACHOLINE).isEmpty()
                    && !earlier.identity().contradicts(log.identity())
                    && earlier.started().plus(SAME_VISIT).isAfter(log.started())) {
                throw new IOException("the challenge " + other.name() + " ("
                        + earlier.identity().words()
                        + ") is open and may be this person's; resume it, or give this person's own number or name");
            }
        }
        Path path = archive.root().resolve(NAME.format(log.started().atZone(ZoneId.systemDefault())) + ENDING);
        for (int later = 1; Files.exists(path, LinkOption.NOFOLLOW_LINKS); later++) {
            path = archive.root()
                    .resolve(NAME.format(log.started().plusSeconds(later).atZone(ZoneId.systemDefault())) + ENDING);
        }
        ChallengeFolder folder = new ChallengeFolder(PrivateFiles.createDirectory(path), log, "");
        folder.store(log);
        PrivateFiles.syncFolder(archive.root());
        return folder;
    }

    /** By its folder, or by the document in it. */
    public static ChallengeFolder open(Path given) throws IOException {
        Path path = (given.endsWith(DOCUMENT) ? given.toAbsolutePath().resolveSibling(".") : given)
                .toAbsolutePath()
                .normalize();
        Path file = path.resolve(DOCUMENT);
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(
                    given + " has no " + DOCUMENT + "; give a challenge's folder, whose name ends in " + ENDING);
        }
        String text = TextFile.read(file);
        return new ChallengeFolder(path, ChallengeJson.read(file, text), text);
    }

    /** By its name. No path and no link leads anywhere else. */
    public static ChallengeFolder named(Archive archive, String name) throws IOException {
        return open(folders(archive).stream()
                .filter(path -> String.valueOf(path.getFileName()).equals(name))
                .findAny()
                .orElseThrow(() -> new IOException(
                        "there is no challenge " + name + " in " + archive.root() + "; check the name")));
    }

    /** Newest first. {@code damaged} is told of each that cannot be read. */
    public static List<ChallengeFolder> list(Archive archive, Consumer<String> damaged) throws IOException {
        List<ChallengeFolder> found = new ArrayList<>();
        for (Path path : folders(archive)) {
            try {
                found.add(open(path));
            } catch (IOException e) {
                damaged.accept(Errors.describe(e));
            }
        }
        return found;
    }

    private static List<Path> folders(Archive archive) throws IOException {
        if (!Files.isDirectory(archive.root())) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(archive.root())) {
            return all.filter(path -> path.toString().endsWith(ENDING)
                            && !Files.isSymbolicLink(path)
                            && Files.exists(path.resolve(DOCUMENT)))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    public Path path() {
        return path;
    }

    public String name() {
        return String.valueOf(path.getFileName());
    }

    /** The one that holds it and its examinations. */
    public Archive archive() {
        return new Archive(path.resolveSibling("."));
    }

    public ChallengeLog log() {
        return log;
    }

    /** When it returns, the document is on the disk. If it throws, nothing has changed. */
    void store(ChallengeLog changed) throws IOException {
        Path file = path.resolve(DOCUMENT);
        if (!stored.isEmpty() && !TextFile.read(file).equals(stored)) {
            throw new IOException(
                    file + " was changed by another program; leave this challenge, and resume it in one place");
        }
        StringWriter text = new StringWriter();
        Json.print(ChallengeJson.of(changed), text);
        // No report may outlive the state that it shows.
        Files.deleteIfExists(path.resolve(REPORT));
        WholeFile.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
        stored = text.toString();
        log = changed;
    }

    /** For what must hold even though it could not be stored, such as a stop. */
    void keepInMemory(ChallengeLog changed) {
        log = changed;
    }

    public void writeReport(String html) throws IOException {
        WholeFile.write(path.resolve(REPORT), html.getBytes(StandardCharsets.UTF_8));
    }
}
