package org.bodybox.service.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.bodybox.client.Client;
import org.bodybox.service.cli.Interruption;
import org.jspecify.annotations.Nullable;

/** Fetches the recording while it is being made, in the line's spare time. */
final class Fetch {
    /** After Ctrl-C: enough for a transfer that kept up with the examination to finish. */
    private static final long HURRIED_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final int REPORT_EVERY = 25;

    private final Client client;
    private final String name;
    private final Thread thread;
    private volatile long bytes;
    private volatile @Nullable IOException failure;

    private Fetch(Client client, String name, Path target) {
        this.client = client;
        this.name = name;
        thread = new Thread(() -> copy(target), "bodybox-fetch");
        thread.setDaemon(true);
    }

    static Fetch start(Client client, String name, Path target) {
        Fetch fetch = new Fetch(client, name, target);
        fetch.thread.start();
        return fetch;
    }

    /** Waits for the rest. Returns a warning if the copy could not be made. */
    Optional<String> finish(Narrator narrator, Interruption interruption) throws InterruptedException {
        long calmNanos = System.nanoTime();
        for (int waits = 1; thread.isAlive(); waits++) {
            thread.join(200);
            if (!interruption.requested()) {
                calmNanos = System.nanoTime();
            } else if (System.nanoTime() - calmNanos > HURRIED_NANOS) {
                cancel();
            }
            if (waits % REPORT_EVERY == 0) {
                narrator.say(String.format(Locale.ROOT, "Fetching the recording: %.1f MB so far", bytes / 1e6));
            }
        }
        return Optional.ofNullable(failure)
                .map(cause -> "The recording " + name + " was not collected (" + cause.getMessage()
                        + "). The board keeps what it has: see 'bodybox recordings'");
    }

    /** Leaves no half of a file behind. */
    void cancel() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }

    private void copy(Path target) {
        try {
            client.fetch(name, target, copied -> bytes = copied);
        } catch (IOException e) {
            failure = Thread.currentThread().isInterrupted() ? new IOException("the transfer was interrupted", e) : e;
        }
    }
}
