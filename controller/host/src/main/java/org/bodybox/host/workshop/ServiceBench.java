package org.bodybox.host.workshop;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.routine.Bench;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.client.Capture;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.client.Flags;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.LiveExamination;
import org.bodybox.host.text.CommandException;
import org.bodybox.protocol.Services;
import org.jspecify.annotations.Nullable;

/**
 * A board as the bench for one run of routines. A fault, a stop, or a lapse of the link while an output is in use voids
 * the run: from then on every call throws, except those that rest the cabin.
 */
public final class ServiceBench implements Bench {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration FAULT_WAIT = Duration.ofSeconds(2);
    private static final int RELEASE_TRIES = 15;
    private static final long OUTPUTS_AT_REST = -1;
    private static final String UNATTENDED =
            "The cable was out or nobody could see the cabin, so the shutter and the vent were left open";

    private final HostLoop loop;
    private final Client client;
    private final CaptureListener listener;
    private final AtomicReference<@Nullable String> voidBecause = new AtomicReference<>();
    private long lapsesAtFirstUse = OUTPUTS_AT_REST;
    private boolean ventShut;
    private long faultMark;
    private @Nullable String expectedFault;

    ServiceBench(HostLoop loop, CaptureListener listener) {
        this.loop = loop;
        this.listener = listener;
        client = loop.client();
        faultMark = loop.faults().mark();
    }

    /** Voids the run, opens the shutter and drops a closure that has not begun. Any thread; it does not wait. */
    public void cancel(String why) {
        if (voidBecause.compareAndSet(null, why)) {
            loop.pause();
        }
    }

    /** Throws if the run is void. The routine's thread. */
    public void check() {
        FaultList faults = loop.faults();
        boolean expected = expectedFault != null
                && faults.latched().stream().allMatch(fault -> fault.code().equals(expectedFault));
        if (faults.mark() != faultMark && !expected) {
            cancel(
                    faults.latched().isEmpty()
                            ? "The stop was pressed"
                            : FaultList.describe(faults.latched().stream()
                                    .filter(fault -> !fault.code().equals(expectedFault))
                                    .findFirst()
                                    .orElseThrow()));
        } else if (lapsesAtFirstUse != OUTPUTS_AT_REST && lapsesAtFirstUse != loop.lapses()) {
            cancel(UNATTENDED);
        }
        String why = voidBecause.get();
        if (why != null) {
            throw CommandException.failed(
                    why + (why.endsWith(".") ? "" : ".") + " The routine under way changed nothing");
        }
    }

    /** A fault that is latched already keeps a run from starting. */
    void requireReady() throws IOException {
        Optional<Event.Fault> latched = loop.faults().needingPerson();
        if (latched.isPresent()) {
            throw CommandException.failed(FaultList.describe(latched.get())
                    + " No routine runs until it is cleared, as by 'bodybox status --clear-fault'");
        }
        if (loop.examining()) {
            throw new IOException("an examination is running; finish or abort it first");
        }
        loop.clear(FaultList.NOTHING_SEEN);
    }

    @Override
    public Feed feed(double rateHz) throws IOException {
        check();
        Feed feed = new CaptureFeed(client.capture(rateHz));
        listener.opened();
        return feed;
    }

    @Override
    public void vent(boolean open) throws IOException {
        ventShut = !open;
        if (open) {
            // Every routine ends with this.
            lapsesAtFirstUse = OUTPUTS_AT_REST;
            loop.serviceOutputsInUse(false);
        } else {
            useOutputs();
        }
        client.vent(open);
    }

    @Override
    public void sealWithPerson() throws IOException {
        ventShut = true;
        useOutputs();
        client.sealWithPerson();
    }

    @Override
    public void pump(boolean on) throws IOException {
        if (on) {
            useOutputs();
        }
        client.pump(on);
    }

    @Override
    public void pulseShutter(int closedMs) throws IOException {
        useOutputs();
        client.pulseShutter(closedMs);
    }

    @Override
    public void expectFault(String code) {
        check();
        expectedFault = code;
    }

    @Override
    public void clearExpectedFault(Consent consent) throws IOException {
        // The fault's event may trail the readings that showed it.
        loop.platform().waitUntil(checking(() -> loop.faults().mark() != faultMark), FAULT_WAIT);
        long seen;
        do {
            seen = loop.faults().mark();
            check();
            consent.obtain();
        } while (loop.faults().mark() != seen);
        check();
        loop.clear(seen);
        faultMark = seen;
        expectedFault = null;
    }

    /** It is asked last before a routine's result is stored, and so is the last chance to void that. */
    @Override
    public Settings conditions() throws IOException {
        byte[] table = client.call(MaintenanceServices.CONDITIONS, new byte[0]);
        check();
        return Settings.fromMap(Services.parseTable(table));
    }

    @Override
    public Map<String, Double> examine(Settings person, Consumer<String> prompts) throws IOException {
        check();
        AtomicReference<@Nullable LiveExamination> begun = new AtomicReference<>();
        loop.begin(person, true, begun::set);
        try {
            lead(person, prompts);
        } finally {
            if (loop.examining()) {
                loop.abort();
            }
        }
        LiveExamination examination = begun.get();
        if (examination == null || !examination.transcript().ended()) {
            throw new IOException("the board restarted during the examination; run the control again");
        }
        release(examination.recording(), prompts);
        return examination.transcript().values();
    }

    /** The history keeps a routine's results, so its recording must not wait on the board for ever like a patient's. */
    private void release(String recording, Consumer<String> prompts) {
        for (int tries = 1; !recording.isEmpty(); tries++) {
            try {
                client.call(Services.COLLECTED, recording.getBytes(StandardCharsets.UTF_8));
                return;
            } catch (IOException stillBeingWritten) {
                if (tries == RELEASE_TRIES || !client.connected()) {
                    prompts.accept("The recording stays on the board; 'bodybox recordings' fetches it.");
                    return;
                }
                loop.platform().waitUntil(checking(() -> false), Duration.ofMillis(200));
            }
        }
    }

    /**
     * Settling, quiet breathing, the lung volumes and any gas test; P0.1 and the blows tell nothing about the cabin. A
     * syringe has only one trial of its gas test.
     */
    private void lead(Settings person, Consumer<String> prompts) throws IOException {
        String answered = "";
        boolean syringe = person.has(Setting.SYRINGE_L);
        String gasTest = person.text(Setting.GAS_TESTS).orElse("");
        if (syringe) {
            client.startPhase(gasTest);
        }
        while (loop.examining()) {
            long change = loop.changes();
            Event.Prompt prompt = loop.prompt().orElse(null);
            if (prompt != null && !prompt.state().equals("idle")) {
                prompts.accept(prompt.text());
                if (prompt.state().equals("paused")) {
                    voidAfterPause();
                } else if (syringe) {
                    if (answered.isEmpty()
                            && (prompt.tries() > 1 || prompt.phase().equals("end"))) {
                        answered = "end";
                        client.finish();
                    }
                } else if (prompt.state().equals("waiting") && !prompt.phase().equals(answered)) {
                    answered = prompt.phase();
                    switch (answered) {
                        case "settle", "tidal" -> client.startPhase(answered);
                        case "p01", "frc" -> client.startPhase("frc");
                        default -> {
                            if (gasTest.isEmpty() || answered.equals("end")) {
                                client.finish();
                            } else {
                                client.startPhase(gasTest);
                            }
                        }
                    }
                }
            }
            loop.await(checking(() -> loop.changes() != change || !loop.examining()), () -> false);
        }
    }

    private void useOutputs() {
        if (!loop.attended()) {
            cancel(UNATTENDED);
        }
        check();
        if (lapsesAtFirstUse == OUTPUTS_AT_REST) {
            lapsesAtFirstUse = loop.lapses();
            loop.serviceOutputsInUse(true);
        }
    }

    /** The board has rested its outputs. If a fault did that, its event is on the way and gives the better reason. */
    private void voidAfterPause() {
        loop.platform().waitUntil(checking(() -> false), FAULT_WAIT);
        cancel(UNATTENDED);
        check();
    }

    private BooleanSupplier checking(BooleanSupplier condition) {
        return () -> {
            check();
            return condition.getAsBoolean();
        };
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
            check();
            while (unread.size() < size) {
                if (!loop.platform().waitUntil(checking(capture::ready), PATIENCE)) {
                    throw new IOException("the board fell silent, so this step changed nothing; check the cable");
                }
                unread.addAll(capture.read(Duration.ZERO));
            }
            double[] flow = new double[size];
            double[] box = new double[size];
            double[] mouth = new double[size];
            int[] flags = new int[size];
            Map<Channel, double[]> gases = new HashMap<>();
            for (int i = 0; i < size; i++) {
                Capture.Reading reading = unread.remove();
                flow[i] = reading.flow();
                box[i] = reading.box();
                mouth[i] = reading.mouth();
                flags[i] = reading.flags();
                for (Channel gas : Channel.OPTIONAL) {
                    Double value = reading.channels().get(gas.key());
                    if (value != null) {
                        gases.computeIfAbsent(gas, unused -> new double[size])[i] = value;
                    }
                }
                listener.took(reading.sample());
            }
            if (size > 0
                    && expectedFault == null
                    && (flags[size - 1] & (Flags.INTERRUPTED | (ventShut ? Flags.VENT_OPEN : 0))) != 0) {
                voidAfterPause();
            }
            return new RawSignals(capture.rateHz(), flow, box, mouth, flags, gases);
        }

        @Override
        public void close() throws IOException {
            capture.close();
        }
    }
}
