package org.bodybox.hil.rig;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.store.LogbookCalls;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.Capture;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.SubjectCue;
import org.bodybox.virtual.VirtualSite;

/** The person at the host: gives commands through the host client, and passes each prompt on to the subject. */
public final class Operator implements AutoCloseable {
    private final Fixture fixture;
    private final Bench bench;
    private final Client client;
    private final Thread listener = new Thread(this::listen, "operator");
    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final Set<String> faults = ConcurrentHashMap.newKeySet();
    private volatile Event.Prompt prompt;
    private volatile long seenSample;
    private volatile boolean capturing;

    public Operator(Fixture fixture, Bench bench) throws IOException {
        this.fixture = fixture;
        this.bench = bench;
        client = Client.connect(new SerialLine(fixture.port(), fixture.baud()), Await.PATIENCE);
        listener.start();
    }

    public Client client() {
        return client;
    }

    /** Imports a calibration over the serial line, as {@code calibrate import} does. */
    public void calibrate(Calibration calibration) throws IOException {
        ServiceVisit visit = new ServiceVisit("hil-tests", "virtual cabin", "", Map.of());
        new LogbookCalls(request -> client.call(LogbookCalls.SERVICE, request))
                .adopt(new LogbookEntry(1, 0, "virtual", "import", "", visit, null, calibration, Map.of(), ""), visit);
    }

    /** What is typed in for the virtual subject. */
    public Map<String, String> subject(Subject kind) {
        Map<String, String> settings = new HashMap<>(
                bench.ask(cabin -> VirtualSite.subject(cabin, kind)).toMap());
        if (!fixture.knowsTheCabin()) {
            settings.putAll(bench.ask(VirtualSite::settings).toMap());
        }
        return settings;
    }

    /** Every sample that the board takes from when {@code action} starts until {@code done} holds for those so far. */
    public List<Capture.Reading> capture(Action action, Predicate<List<Capture.Reading>> done) throws IOException {
        List<Capture.Reading> readings = new ArrayList<>();
        capturing = true;
        try (Capture capture = client.capture(client.board().rateHz())) {
            action.run();
            long deadline = System.nanoTime() + Await.PATIENCE.toNanos();
            while (readings.isEmpty() || !done.test(readings)) {
                if (System.nanoTime() - deadline > 0) {
                    throw new AssertionError("the capture did not end at " + prompt + "\n" + fixture.log());
                }
                if (readings.addAll(capture.read(Duration.ofSeconds(1)))) {
                    fixture.hostHasSeen(readings.get(readings.size() - 1).sample());
                }
            }
        } finally {
            capturing = false;
        }
        return readings;
    }

    /** Something to do through the client. */
    public interface Action {
        void run() throws IOException;
    }

    /** The latched faults' codes. */
    public Set<String> faults() {
        return Set.copyOf(faults);
    }

    public void awaitFault(String code) {
        until(() -> faults.contains(code), "the fault " + code);
    }

    /** Asks until it holds, since a cause may take some samples to fade. */
    public void clearFaults() {
        until(
                () -> {
                    client.clearFault();
                    letPass(100);
                    return faults.isEmpty();
                },
                "the faults to clear");
    }

    /** Returns once the host has seen this much more of the board's time. */
    public void letPass(int ms) {
        long from = seenSample;
        until(() -> seenSample >= from + ms, ms + " ms of curves");
    }

    public void awaitPrompt(Predicate<Event.Prompt> wanted) {
        until(() -> prompt != null && wanted.test(prompt), "another prompt");
    }

    public Event.Prompt prompt() {
        return prompt;
    }

    /** All events of a kind since {@link #forget}, but for curves. */
    public <T extends Event> List<T> events(Class<T> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public void forget() {
        events.clear();
    }

    /** Waits for the examination's end, and fails at once on a fault, which would pause it for ever. */
    public Event.Findings awaitFindings() {
        until(() -> !events(Event.Ended.class).isEmpty() || !faults.isEmpty(), "the examination to end");
        if (events(Event.Ended.class).isEmpty()) {
            throw new AssertionError("the examination met " + faults + "\n" + fixture.log());
        }
        List<Event.Findings> findings = events(Event.Findings.class);
        return findings.get(findings.size() - 1);
    }

    public void until(Callable<Boolean> condition, String what) {
        Await.until(condition, () -> what + " at " + prompt + " with faults " + faults + "\n" + fixture.log());
    }

    private void listen() {
        try {
            while (true) {
                client.next(Duration.ofSeconds(1)).ifPresent(this::hear);
            }
        } catch (InterruptedException closed) {
            // The scenario is over.
        }
    }

    private void hear(Event event) {
        if (event instanceof Event.Curves curves) {
            seenSample = curves.points().get(curves.points().size() - 1).sample();
            if (!capturing) {
                fixture.hostHasSeen(seenSample);
            }
            return;
        }
        if (event instanceof Event.Began) {
            bench.act(cabin -> cabin.resetTruth());
        } else if (event instanceof Event.Prompt next) {
            speak(next);
        } else if (event instanceof Event.Fault fault && fault.latched()) {
            faults.add(fault.code());
        } else if (event instanceof Event.Fault fault) {
            faults.remove(fault.code());
        }
        events.add(event);
    }

    private void speak(Event.Prompt next) {
        boolean changed = prompt == null || !prompt.cue().equals(next.cue());
        bench.act(cabin -> {
            cabin.markQuietBreathing(next.phase().equals("tidal") && next.cue().equals("breathe-quietly"));
            if (changed) {
                cabin.cue(
                        switch (next.cue()) {
                            case "pant" -> SubjectCue.PANT;
                            case "vital-capacity" -> SubjectCue.VITAL_CAPACITY;
                            case "forced" -> SubjectCue.FORCED_EXPIRATION;
                            default -> SubjectCue.BREATHE_QUIETLY;
                        });
            }
        });
        prompt = next;
    }

    @Override
    public void close() {
        listener.interrupt();
        client.close();
    }
}
