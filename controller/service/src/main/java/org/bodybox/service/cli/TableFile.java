package org.bodybox.service.cli;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bodybox.files.WholeFile;
import org.bodybox.host.text.CommandException;
import org.bodybox.recording.text.CsvWriter;
import org.bodybox.recording.text.SheetWriter;
import org.bodybox.recording.text.TableWriter;
import org.jspecify.annotations.Nullable;

/** Where a table goes: a workbook if its name ends in .xlsx, else CSV. A file appears whole or not at all. */
public final class TableFile implements Closeable {
    private final @Nullable WholeFile file;
    private final TableWriter writer;

    /** Without a {@code target} it writes to {@code out}. */
    public TableFile(@Nullable Path target, PrintWriter out) throws IOException {
        file = target == null ? null : WholeFile.open(target);
        if (file == null) {
            writer = new CsvWriter(new BufferedWriter(new CheckedWriter(out), 1 << 16));
        } else if (String.valueOf(target).toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            writer = new SheetWriter(file);
        } else {
            writer = new CsvWriter(new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8), 1 << 16));
        }
    }

    /** Whether the name is that of a table and not of a folder. */
    public static boolean isNamed(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|xlsx)");
    }

    /** Call it before the work. An input, which is {@code what}, is never replaced, and another file only by {@code force}. */
    public static void check(Path output, boolean force, List<Path> inputs, String what) throws IOException {
        if (Files.exists(output)) {
            if (!Files.isRegularFile(output)) {
                throw CommandException.badInput(output + " is not a plain file; give --out another name");
            }
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(output, input)) {
                    throw CommandException.badInput(output + " is " + what + " itself; give --out another name");
                }
            }
            if (!force) {
                throw CommandException.badInput(output + " exists; give --out another name, or add --force");
            }
        }
        NewFile.requireFolder(output);
    }

    public TableWriter writer() {
        return writer;
    }

    /** Call it after the writer's {@link TableWriter#finish}. */
    public void commit() throws IOException {
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
