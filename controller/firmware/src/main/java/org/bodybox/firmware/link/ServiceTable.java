package org.bodybox.firmware.link;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.bodybox.protocol.Services;
import org.jspecify.annotations.Nullable;

/** What the rest of the firmware offers the host by name. Any thread may add to it. */
public final class ServiceTable {
    /** Runs on the link's service thread, one request at a time, and may take as long as it needs. */
    @FunctionalInterface
    public interface Handler {
        /** An {@link IOException} refuses the request, with its one-line message as the reason. */
        byte[] handle(byte[] request) throws IOException;
    }

    private final Map<String, Handler> handlers = new ConcurrentHashMap<>();
    private final List<Consumer<Map<String, String>>> reporters = new CopyOnWriteArrayList<>();
    private final List<LongConsumer> clockUsers = new CopyOnWriteArrayList<>();

    private final GarbageLimit garbageLimit = new GarbageLimit();

    ServiceTable() {
        handlers.put(Services.STATUS, request -> Services.table(status()));
    }

    /** After each request the supervisor takes up the calibration then in force. */
    public void register(String name, Handler handler) {
        if (handlers.putIfAbsent(name, handler) != null) {
            throw new IllegalArgumentException("there already is a service " + name);
        }
    }

    public GarbageLimit garbageLimit() {
        return garbageLimit;
    }

    /** The reporter adds its facts to each answer to {@code status}, on the service thread. */
    public void addStatus(Consumer<Map<String, String>> reporter) {
        reporters.add(reporter);
    }

    /** Gives each new host's time, in milliseconds since 1970. Supervisor's thread, before that host is told anything. */
    public void onHostClock(LongConsumer user) {
        clockUsers.add(user);
    }

    @Nullable
    Handler handler(String name) {
        return handlers.get(name);
    }

    void hostClock(long unixMs) {
        clockUsers.forEach(user -> user.accept(unixMs));
    }

    private Map<String, String> status() {
        Map<String, String> facts = new LinkedHashMap<>();
        reporters.forEach(reporter -> reporter.accept(facts));
        return facts;
    }
}
