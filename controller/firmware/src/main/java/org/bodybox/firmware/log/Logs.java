package org.bodybox.firmware.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.tinylog.Logger;
import org.tinylog.configuration.Configuration;
import org.tinylog.provider.ProviderRegistry;

/** Sets tinylog up for the board. */
public final class Logs {
    private static final int FILES = 5;
    private static final String LINE = "{date: yyyy-MM-dd HH:mm:ss.SSS} {level|min-size=5} [{thread}] {message}";

    private Logs() {}

    /** Call it before anything logs. A folder that cannot be written is a warning: the journal still has it all. */
    public static void start(Path folder, long totalBytes) {
        Map<String, String> keys = new HashMap<>();
        keys.put("level", "info");
        keys.put("locale", "en");
        keys.put("level@com.pi4j", "warn");
        // Pi4J complains of every board that it does not know, though nothing here depends on the model.
        keys.put("level@com.pi4j.boardinfo", "off");
        // Its own shutdown hook would close the files while ours still has something to say.
        keys.put("autoshutdown", "false");
        // A disk that hangs must not hold the threads that log: they announce faults and feed the watchdog.
        keys.put("writingthread", "true");
        boolean journal = System.getenv("JOURNAL_STREAM") != null;
        keys.put("writer1", journal ? JournalWriter.class.getName() : "console");
        keys.put("writer1.stream", "err");
        keys.put("writer1.format", journal ? "{message}" : LINE);
        boolean writable = writable(folder);
        if (writable) {
            keys.put("writer2", "rolling file");
            keys.put("writer2.file", folder.resolve("bodybox-{count}.log").toString());
            keys.put("writer2.format", LINE);
            keys.put("writer2.charset", "UTF-8");
            keys.put("writer2.policies", "size: " + totalBytes / FILES);
            keys.put("writer2.backups", String.valueOf(FILES)); // tinylog counts the open file among them
        }
        Configuration.replace(keys);
        if (!writable) {
            Logger.warn("{} cannot be written, so no log file is kept; check its owner and the disk", folder);
        }
    }

    /** Waits until every line is written. Nothing is logged afterwards. */
    public static void finish() throws InterruptedException {
        ProviderRegistry.getLoggingProvider().shutdown();
    }

    private static boolean writable(Path folder) {
        try {
            return Files.isWritable(Files.createDirectories(folder));
        } catch (IOException e) {
            return false;
        }
    }
}
