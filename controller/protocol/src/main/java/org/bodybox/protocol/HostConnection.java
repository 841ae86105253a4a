package org.bodybox.protocol;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.bodybox.protocol.wire.Action;

/**
 * What Bodybox's own host loop needs of a client beyond its supported API: calls that do not wait. It stands outside the
 * client's package so that it may change. Any thread.
 */
public abstract class HostConnection {
    private static volatile Function<AutoCloseable, HostConnection> ofClient = client -> {
        throw new IllegalArgumentException("not a client: " + client);
    };

    /** A recording on its way from the board. The target appears only once it is whole and checked. One thread. */
    public interface Transfer extends Closeable {
        /** Writes what has come, without waiting. Returns true once, when the target is in place. */
        boolean advance() throws IOException;

        /** The copy as far as it has come. */
        Path partial();

        long bytes();
    }

    /** The connection behind an {@code org.bodybox.client.Client}. */
    public static HostConnection of(AutoCloseable client) {
        return ofClient.apply(client);
    }

    /** The client's package calls this once, as it loads. */
    protected static void findBy(Function<AutoCloseable, HostConnection> lookup) {
        ofClient = lookup;
    }

    public abstract Platform platform();

    /**
     * Stops the heartbeat while the condition holds, so that the board takes this host for lost. A command is delivered
     * all the same. The condition is asked on the link's thread, and must not wait.
     */
    public abstract void silenceWhile(BooleanSupplier condition);

    /** Sends a command that takes no argument. The future fails as the client's methods do. */
    public abstract CompletableFuture<byte[]> submit(Action action);

    /** Calls a service. */
    public abstract CompletableFuture<byte[]> submit(String service, byte[] payload);

    /** Waits for a call's reply, or throws what it failed with. */
    public abstract byte[] await(Future<byte[]> reply) throws IOException;

    /** Returns when an event waits, or the time has passed. */
    public abstract void awaitEvent(Duration wait) throws InterruptedException;

    /** Begins to fetch a recording, in place of any earlier transfer. */
    public abstract Transfer fetch(String name, Path target) throws IOException;

    /** Tells the board that it may delete this recording when it needs the room. */
    public final CompletableFuture<byte[]> markCollected(String name) {
        return submit(Services.COLLECTED, name.getBytes(StandardCharsets.UTF_8));
    }
}
