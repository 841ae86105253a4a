package org.bodybox.host.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.bodybox.files.PrivateFiles;
import org.bodybox.files.WholeFile;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;

/** The folder that {@code --out} names. It takes one examination's files, and never overwrites another's. */
public final class OutputFolder {
    public static final String RECORDING = "recording.bdf";
    public static final String RESULTS = "results.json";
    public static final String REPORT = "report.html";

    private final Path folder;

    private OutputFolder(Path folder) {
        this.folder = folder;
    }

    /** Call it before the examination, so that a wrong name is found before the subject has done the work. */
    public static OutputFolder prepare(Path folder) throws IOException {
        requireFree(folder);
        create(folder);
        return new OutputFolder(folder);
    }

    /** Refuses a folder that holds an examination's files. */
    public static void requireFree(Path folder) {
        for (String name : List.of(RECORDING, RESULTS, REPORT)) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw CommandException.badInput(
                        folder + " already holds " + name + ", which is never overwritten; give --out another folder");
            }
        }
    }

    /** A folder whose examination was not saved to the end. Its recording stays, and a report without results goes. */
    public static OutputFolder unfinished(Path folder) throws IOException {
        WholeFile.deleteLeftovers(folder);
        if (!Files.exists(folder.resolve(RESULTS), LinkOption.NOFOLLOW_LINKS)) {
            Files.deleteIfExists(folder.resolve(REPORT));
        }
        return new OutputFolder(folder);
    }

    /** Makes the folder if need be, and proves that it takes a file. */
    public static void create(Path folder) throws IOException {
        try {
            Files.delete(Files.createTempFile(PrivateFiles.createDirectories(folder), ".probe", ""));
        } catch (FileAlreadyExistsException e) {
            throw new IOException(e.getFile() + " is a file; give --out a folder", e);
        } catch (IOException e) {
            throw new IOException("cannot write in " + folder + "; give --out a folder that you may write in", e);
        }
    }

    public Path recording() {
        return folder.resolve(RECORDING);
    }

    public void writeResults(JsonNode document) throws IOException {
        StringWriter text = new StringWriter();
        Json.print(document, text);
        write(RESULTS, text.toString());
    }

    public void writeReport(String html) throws IOException {
        write(REPORT, html);
    }

    private void write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(file + " has appeared meanwhile and was left as it is; analyze the recording");
        }
        WholeFile.write(file, text.getBytes(StandardCharsets.UTF_8));
    }
}
