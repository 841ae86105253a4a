package org.bodybox.host.session;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.wire.Action;

/** Stop, pause and abort. Each is sent at once, and again in every new session until the board has confirmed it. */
final class UrgentCommands {
    private record Pending(Action action, CompletableFuture<byte[]> attempt, AtomicBoolean confirmed) {}

    private final HostConnection connection;
    private final List<Pending> pending = new ArrayList<>();

    UrgentCommands(HostConnection connection) {
        this.connection = connection;
    }

    /** Any thread; it does not wait. What it returns tells whether the board has confirmed the command. */
    synchronized BooleanSupplier send(Action action) {
        Pending command = new Pending(action, connection.submit(action), new AtomicBoolean());
        pending.add(command);
        return command.confirmed()::get;
    }

    synchronized boolean anyPending() {
        return !pending.isEmpty();
    }

    synchronized void followUp(boolean connected) {
        for (Pending command : pending) {
            if (command.attempt().isDone() && !command.attempt().isCompletedExceptionally()) {
                command.confirmed().set(true);
            }
        }
        pending.removeIf(command -> command.confirmed().get());
        if (connected) {
            pending.replaceAll(command -> command.attempt().isCompletedExceptionally()
                    ? new Pending(command.action(), connection.submit(command.action()), command.confirmed())
                    : command);
        }
    }
}
