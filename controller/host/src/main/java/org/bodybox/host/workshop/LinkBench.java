package org.bodybox.host.workshop;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.routine.Bench;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.client.Capture;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.servicing.Servicing;
import org.bodybox.protocol.Services;

/** A cabin at the other end of the link. */
public final class LinkBench implements Bench {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final String SILENT = "the board fell silent, so this step changed nothing; check the cable";

    private final Client client;
    private final Workshop.Events events;
    private final CaptureListener reader;

    public LinkBench(Client client, Workshop.Events events, CaptureListener reader) {
        this.client = client;
        this.events = events;
        this.reader = reader;
    }

    @Override
    public Feed feed(double rateHz) throws IOException {
        Feed feed = new CaptureFeed(client.capture(rateHz));
        reader.opened();
        return feed;
    }

    private final class CaptureFeed implements Feed {
        private final Capture capture;
        private final Deque<Capture.Reading> unread = new ArrayDeque<>();

        CaptureFeed(Capture capture) {
            this.capture = capture;
        }

        @Override
        public RawSignals next(double seconds) throws IOException {
            int size = (int) Math.round(seconds * capture.rateHz());
            while (unread.size() < size) {
                if (!unread.addAll(capture.read(PATIENCE))) {
                    throw new IOException(SILENT);
                }
            }
            double[] flow = new double[size];
            double[] box = new double[size];
            double[] mouth = new double[size];
            int[] flags = new int[size];
            for (int i = 0; i < size; i++) {
                Capture.Reading reading = unread.remove();
                flow[i] = reading.flow();
                box[i] = reading.box();
                mouth[i] = reading.mouth();
                flags[i] = reading.flags();
                reader.took(reading.sample());
            }
            return new RawSignals(capture.rateHz(), flow, box, mouth, flags);
        }

        @Override
        public void close() throws IOException {
            capture.close();
        }
    }

    @Override
    public void vent(boolean open) throws IOException {
        client.vent(open);
    }

    @Override
    public void pump(boolean on) throws IOException {
        client.pump(on);
    }

    @Override
    public void pulseShutter(int closedMs) throws IOException {
        client.pulseShutter(closedMs);
    }

    @Override
    public Settings conditions() throws IOException {
        return Settings.fromMap(Services.parseTable(client.call(Servicing.CONDITIONS, new byte[0])));
    }

    @Override
    public Map<String, Double> examine(Settings person, Consumer<String> prompts) throws IOException {
        while (next(Duration.ZERO).isPresent()) {
            // Events from before this examination would be taken for its own.
        }
        client.beginStepwise(person.toMap());
        boolean ended = false;
        try {
            Map<String, Double> results = lead(prompts);
            ended = true;
            return results;
        } finally {
            if (!ended && client.connected()) {
                client.abort();
            }
        }
    }

    /** Settling, quiet breathing and the lung volumes; P0.1 and the blows tell nothing about the cabin. */
    private Map<String, Double> lead(Consumer<String> prompts) throws IOException {
        Map<String, Double> results = new HashMap<>();
        String answered = "";
        while (true) {
            Event event = next(PATIENCE).orElseThrow(() -> new IOException(SILENT));
            if (event instanceof Event.Prompt prompt) {
                prompts.accept(prompt.text());
                if (prompt.state().equals("waiting") && !prompt.phase().equals(answered)) {
                    answered = prompt.phase();
                    switch (answered) {
                        case "settle", "tidal" -> client.startPhase(answered);
                        case "p01", "frc" -> client.startPhase("frc");
                        default -> client.finish();
                    }
                }
            } else if (event instanceof Event.Fault fault && fault.latched()) {
                throw new IOException(fault.code() + ": " + fault.cause() + ". " + fault.remedy());
            } else if (event == Event.Link.RESTARTED) {
                throw new IOException("the board restarted during the examination; run the control again");
            } else if (event instanceof Event.Findings findings) {
                findings.results().forEach((name, result) -> results.put(name, result.value()));
            } else if (event instanceof Event.Ended) {
                return results;
            }
        }
    }

    private Optional<Event> next(Duration wait) throws InterruptedIOException {
        try {
            return events.next(wait);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the board");
        }
    }
}
