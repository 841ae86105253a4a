package org.bodybox.host.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.text.RowProblems;

/** The recordings that some files and folders stand for, each once, in the order given and within a folder by name. */
public final class StudyFiles {
    private static final Pattern RECORDING = Pattern.compile("(?is).*\\.(bdf|edf|rec|csv|tsv|txt|dat|asc|xlsx|xlsm)");

    private final List<Path> files = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final RowProblems passedOver = new RowProblems("file");

    /** The search of a folder leaves out {@code others}, such as the table of subjects and the output. */
    public StudyFiles(List<Path> given, List<Path> others) {
        Set<Path> excluded = others.stream().map(StudyFiles::identity).collect(Collectors.toSet());
        for (Path path : given) {
            add(path, excluded);
        }
    }

    private void add(Path path, Set<Path> excluded) {
        if (!seen.add(identity(path))) {
            return;
        }
        if (!Files.isDirectory(path)) {
            files.add(path);
            return;
        }
        List<Path> children;
        try (Stream<Path> listed = Files.list(path)) {
            children = listed.sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            files.add(path); // so that it gets a row with the cause
            return;
        }
        boolean examination = children.contains(path.resolve(OutputFolder.RECORDING));
        for (Path child : children) {
            String name = String.valueOf(child.getFileName());
            if (name.startsWith(".") || name.startsWith("~$") || excluded.contains(identity(child))) {
                continue;
            }
            boolean recording =
                    RECORDING.matcher(name).matches() && (Files.isRegularFile(child) || !Files.exists(child));
            // Tables in an examination's folder are its exports, and would count it twice.
            if (Files.isDirectory(child) || (recording && (!examination || name.endsWith(".bdf")))) {
                add(child, excluded);
            } else if (recording || !examination) {
                String why = recording
                        ? "beside an examination's own recording"
                        : "for its ending '" + name.replaceFirst("^.*\\.|.*", "") + "'";
                passedOver.add(child + " ", "was passed over " + why + "; if it is a recording, give it by name");
            }
        }
    }

    private static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    public List<Path> all() {
        return List.copyOf(files);
    }

    public List<String> notes() {
        return passedOver.lines();
    }

    /** What people call a recording: its path without the ending, or for an examination's own, that of its folder. */
    public static Path stem(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        String name = String.valueOf(whole.getFileName());
        return name.equals(OutputFolder.RECORDING)
                ? Objects.requireNonNull(whole.getParent())
                : whole.resolveSibling(name.replaceFirst("(?<=.)\\.[^.]*$", ""));
    }

    /** A folder within {@code out} for each file. They keep the files' own tree, so that equal names do not meet. */
    public static Map<Path, Path> foldersIn(Path out, List<Path> files) {
        List<Path> stems = files.stream().map(StudyFiles::stem).toList();
        int shared =
                Math.max(0, stems.stream().mapToInt(Path::getNameCount).min().orElse(1) - 1);
        for (Path stem : stems) {
            while (shared > 0 && !stem.subpath(0, shared).equals(stems.get(0).subpath(0, shared))) {
                shared--;
            }
        }
        Map<Path, Path> folders = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < files.size(); i++) {
            Path stem = stems.get(i);
            String name = stem.getNameCount() == 0
                    ? "recording"
                    : stem.subpath(shared, stem.getNameCount()).toString();
            String free = name;
            for (int number = 2; !taken.add(free.toLowerCase(Locale.ROOT)); number++) {
                free = name + "-" + number;
            }
            folders.put(files.get(i), out.resolve(free));
        }
        return folders;
    }
}
