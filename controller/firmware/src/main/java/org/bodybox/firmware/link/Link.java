package org.bodybox.firmware.link;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bodybox.dsp.GasTest;
import org.bodybox.firmware.recorder.DoseFile;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Endpoint;
import org.bodybox.protocol.LineCounts;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.Services;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.port.Transport;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.Side;
import org.jspecify.annotations.Nullable;

/**
 * The serial link and the recorder of one board. {@link #attach} it before the firmware's threads start, register
 * {@link #services}, {@link #start} it, and {@link #close} it after those threads have stopped.
 */
public final class Link implements AutoCloseable {
    private static final Duration FAREWELL = Duration.ofSeconds(5);

    private final Session session;
    private final RecordingStore store;
    private final Recorder recorder;
    private final ServiceTable services = new ServiceTable();
    private final Endpoint endpoint;
    private final Dispatcher dispatcher;
    private final Platform platform;
    private final RecordingTransfer transfer;
    private final ServiceRequests requests;
    private final Set<GasTest> gasTests;
    private final @Nullable DoseFile doses;
    private final List<Platform.Worker> workers = new ArrayList<>();

    private Link(
            Supervisor supervisor,
            Installation installation,
            Transport port,
            String serial,
            RecordingStore store,
            RecordingTarget target,
            Platform platform) {
        this.store = store;
        this.platform = platform;
        gasTests = supervisor.loop().board().sensors().gasTests();
        doses = gasTests.contains(GasTest.TRANSFER)
                ? new DoseFile(store.folder().resolve("test-gas-breaths"), supervisor.doses())
                : null;
        session = new Session(Side.BOARD, port.bytesPerSecond());
        HandshakeResponder handshake = new HandshakeResponder(session, platform);
        recorder = Recorder.start(target, serial, handshake, platform);
        endpoint = new Endpoint("bodybox-link", port, session, handshake, platform);
        transfer = new RecordingTransfer(session, store);
        requests = new ServiceRequests(session, services, transfer);
        dispatcher = new Dispatcher(
                supervisor,
                installation.calibrationStatus(),
                serial,
                new Dispatcher.Parts(
                        session, handshake, services, requests, recorder, port.bytesPerSecond(), platform));
    }

    /** New recordings go to the target, while hosts are served from the store. */
    public static Link attach(
            Supervisor supervisor,
            Installation installation,
            Transport port,
            String serial,
            RecordingStore store,
            RecordingTarget target,
            Platform platform) {
        Link link = new Link(supervisor, installation, port, serial, store, target, platform);
        link.dispatcher.attach();
        link.services.addStatus(link::status);
        link.services.register(Services.RECORDINGS, request -> link.recordings());
        link.services.register(Services.COLLECTED, name -> {
            store.markCollected(new String(name, StandardCharsets.UTF_8));
            return new byte[0];
        });
        return link;
    }

    public ServiceTable services() {
        return services;
    }

    /** Opens the port, or fails with one line. From then on a lost port is reopened without end. */
    public void start() throws IOException {
        endpoint.start();
        workers.add(platform.repeat("bodybox-service", requests::turn, session::awaitChange));
        workers.add(platform.repeat("bodybox-transfer", transfer::turn, session::awaitChange));
        if (doses != null) {
            workers.add(platform.repeat("bodybox-doses", doses::turn, () -> Thread.sleep(10)));
        }
    }

    /** Whether a host has been heard within the last second. Any thread. */
    public boolean hostPresent() {
        return session.peerPresent(platform.nanoTime());
    }

    /** Whether a simulation, which can wait, should: for the disk, or for a host that takes a capture. Any thread. */
    public boolean backlogged() {
        return recorder.backlogged()
                || (doses != null && doses.behind())
                || (dispatcher.capturing()
                        && session.backlogBytes(Lane.BULK) > BulkSender.SHORT_BACKLOG_BYTES
                        && hostPresent());
    }

    /** Whether a host takes a capture. Any thread. */
    public boolean capturing() {
        return dispatcher.capturing();
    }

    public LineCounts counts() {
        return endpoint.counts();
    }

    /** Finishes the recording, and gives the host a moment to take the findings of an examination that this cut short. */
    @Override
    public void close() {
        recorder.close();
        platform.waitUntil(() -> !hostPresent() || !dispatcher.flush(), FAREWELL);
        workers.forEach(Platform.Worker::close);
        if (doses != null) {
            doses.turn();
        }
        transfer.close();
        endpoint.close();
    }

    private byte[] recordings() throws IOException {
        Map<String, String> table = new LinkedHashMap<>();
        for (RecordingStore.Entry entry : store.list()) {
            table.put(entry.name(), entry.bytes() + (entry.collected() ? " collected" : " uncollected"));
        }
        return Services.table(table);
    }

    private void status(Map<String, String> facts) {
        LineCounts counts = counts();
        if (!gasTests.isEmpty()) {
            facts.put("gas_tests", gasTests.stream().map(GasTest::key).collect(Collectors.joining(" ")));
        }
        facts.put("link.bytes_in", Long.toString(counts.bytesIn()));
        facts.put("link.bytes_out", Long.toString(counts.bytesOut()));
        facts.put("link.damaged_frames", Long.toString(counts.damagedFrames()));
        facts.put("link.repeated_bytes", Long.toString(counts.repeatedBytes()));
        facts.put("link.reopenings", Long.toString(counts.reopenings()));
        facts.put("recordings.quota_bytes", Long.toString(store.quotaBytes()));
        String warning = dispatcher.recorderWarning();
        try {
            List<RecordingStore.Entry> uncollected =
                    store.list().stream().filter(entry -> !entry.collected()).toList();
            facts.put("recordings.uncollected", Integer.toString(uncollected.size()));
            facts.put(
                    "recordings.uncollected_bytes",
                    Long.toString(uncollected.stream()
                            .mapToLong(RecordingStore.Entry::bytes)
                            .sum()));
        } catch (IOException e) {
            warning = "The recordings cannot be listed (" + e + "); check the disk";
        }
        if (!warning.isEmpty()) {
            facts.put("recordings.last_warning", warning);
        }
    }
}
