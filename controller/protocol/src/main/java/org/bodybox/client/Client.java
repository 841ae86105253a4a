package org.bodybox.client;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.Services;
import org.bodybox.protocol.port.ConnectionException;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.protocol.port.Transport;
import org.bodybox.protocol.wire.Action;

/**
 * Leads a Bodybox board over its serial link.
 *
 * <pre>{@code
 * try (Client client = Client.connect("/dev/ttyUSB0", 115_200)) {
 *     client.begin(Map.of("sex", "female", "age_years", "34", "height_cm", "168", "weight_kg", "61"));
 *     Event event;
 *     do {
 *         event = client.next(Duration.ofSeconds(10)).orElseThrow();
 *         if (event instanceof Event.Prompt prompt) {
 *             System.out.println(prompt.text());
 *         } else if (event instanceof Event.Findings findings) {
 *             System.out.println(findings.results().get("sReff"));
 *         }
 *     } while (!(event instanceof Event.Ended));
 * }
 * }</pre>
 *
 * <p>Any thread may call any method. A command returns once the board has carried it out, which happens exactly once.
 * It throws {@link RefusedException} if the board declines. It waits through a cut line; after 30 s of silence, or if the
 * board restarts, it throws {@link ConnectionException}, and has then taken effect already or never will. The client
 * sends heartbeats and reconnects on threads of its own, until it is closed.
 */
public final class Client implements AutoCloseable {
    /** The most characters in a setting's value or the reason for an exclusion. */
    public static final int MAX_TEXT = 200;

    private static final int MAX_SETTINGS = 64;
    private static final Duration HANDSHAKE = Duration.ofSeconds(5);

    final Connection connection;
    private final Object oneFetchAtATime = new Object();

    Client(Connection connection) {
        this.connection = connection;
    }

    /** Opens a serial port and waits up to 5 s for the board. A {@link ConnectionException} tells what is wrong. */
    public static Client connect(String port, int baud) throws IOException {
        return connect(new SerialLine(port, baud), HANDSHAKE);
    }

    /** Opens any transport, and waits for the board. The handshake also gives it this machine's time. */
    public static Client connect(Transport transport, Duration wait) throws IOException {
        return Connection.open(transport, wait, Platform.SYSTEM);
    }

    /** From the latest handshake. */
    public BoardInfo board() {
        return connection.board();
    }

    /** Whether the board was heard within the last second. */
    public boolean connected() {
        return connection.present();
    }

    /** The next event; empty if none comes within the wait. Events are kept until they are taken. */
    public Optional<Event> next(Duration wait) throws InterruptedException {
        return connection.events.take(wait);
    }

    /**
     * Begins the standard examination, in which each phase follows the last by itself.
     *
     * @param settings the subject ({@code sex}, {@code age_years}, {@code height_cm}, {@code weight_kg}) and any other
     *     setting, with decimal points. The board takes no name.
     */
    public void begin(Map<String, String> settings) throws IOException {
        begin(settings, "auto");
    }

    /** As {@link #begin}, but the board waits for {@link #proceed} before each phase and at the end. */
    public void beginStepwise(Map<String, String> settings) throws IOException {
        begin(settings, "stepwise");
    }

    /**
     * Goes to a phase: {@code tidal}, {@code p01}, {@code frc} or {@code fvc}. One that is done is repeated, with at least
     * one more trial.
     */
    public void startPhase(String phase) throws IOException {
        connection.command(Action.START_PHASE, 0, brief(phase));
    }

    /** Leaves the present phase with what it has. */
    public void skipPhase() throws IOException {
        connection.command(Action.SKIP_PHASE, 0, "");
    }

    /** Starts the phase that a stepwise examination waits for, or ends the examination after the last. */
    public void proceed() throws IOException {
        connection.command(Action.PROCEED, 0, "");
    }

    /** Leaves a trial out of the results. The reason is recorded, and a replay does the same. */
    public void exclude(int trial, String reason) throws IOException {
        connection.command(Action.EXCLUDE, trial, brief(reason));
    }

    /** Takes back an exclusion. */
    public void include(int trial) throws IOException {
        connection.command(Action.INCLUDE, trial, "");
    }

    /** Asks for the results so far, which come as {@link Event.Findings}. */
    public void review() throws IOException {
        connection.command(Action.REVIEW, 0, "");
    }

    /** Opens the shutter and holds the examination. */
    public void pause() throws IOException {
        connection.command(Action.PAUSE, 0, "");
    }

    /** Goes on after {@link #pause}, or after a fault has been cleared. */
    public void resume() throws IOException {
        connection.command(Action.RESUME, 0, "");
    }

    /** Ends the examination as completed, with what it has. */
    public void finish() throws IOException {
        connection.command(Action.FINISH, 0, "");
    }

    /** Ends the examination as aborted. Its findings and recording are kept all the same. */
    public void abort() throws IOException {
        connection.command(Action.ABORT, 0, "");
    }

    /** The emergency stop: opens the shutter and latches a fault. */
    public void stop() throws IOException {
        connection.command(Action.STOP, 0, "");
    }

    /**
     * Clears exactly these faults, as the board announced them. Pass only those that a person has seen, or that need no
     * person, such as {@code host-lost}. One that has been cleared already is skipped. It throws {@link
     * RefusedException}, after clearing the others, if one has occurred again since or its cause remains.
     *
     * <p>A board that does not number its faults can only clear them all, so it is asked only if all are named here.
     */
    public void clearFaults(Collection<Event.Fault> seen) throws IOException {
        if (seen.stream().anyMatch(fault -> fault.occurrence() == 0)) {
            clearUnnumbered(seen);
            return;
        }
        RefusedException refused = null;
        for (Event.Fault fault : seen) {
            try {
                connection.command(Action.CLEAR_NAMED_FAULT, fault.occurrence(), brief(fault.code()));
            } catch (RefusedException e) {
                refused = e;
            }
        }
        if (refused != null) {
            throw refused;
        }
    }

    /**
     * Clears faults without naming them, and so perhaps one that nobody has seen: prefer {@link #clearFaults}. While
     * {@code host-lost} is latched it clears only that. A fault whose cause is still there stays latched.
     */
    public void clearFault() throws IOException {
        connection.command(Action.CLEAR_FAULT, 0, "");
    }

    /** Opens or closes the cabin's vent, outside an examination. */
    public void vent(boolean open) throws IOException {
        connection.command(Action.VENT, open ? 1 : 0, "");
    }

    /** As {@code vent(false)}, with somebody inside: the board then watches their breathing and the door. */
    public void sealWithPerson() throws IOException {
        connection.command(Action.VENT, 0, "person");
    }

    /** Starts or stops the calibration pump, outside an examination. */
    public void pump(boolean on) throws IOException {
        connection.command(Action.PUMP, on ? 1 : 0, "");
    }

    /** Closes the shutter once, outside an examination and within the guard's limits. */
    public void pulseShutter(int closedMs) throws IOException {
        connection.command(Action.PULSE_SHUTTER, closedMs, "");
    }

    /**
     * Starts a capture, and ends any earlier one. At 115,200 baud the line carries 500 Hz without end, and 1 kHz for
     * half a minute. Live curves pause while a capture needs more than half the line.
     */
    public Capture capture(double rateHz) throws IOException {
        if (!(rateHz >= 1)) {
            throw new IllegalArgumentException("a capture needs a rate of 1 Hz or more, not " + rateHz);
        }
        double boardHz = board().rateHz();
        int step = (int) Math.max(1, Math.round(boardHz / rateHz));
        Capture capture = new Capture(connection, step, boardHz / step);
        connection.beginCapture(capture, step);
        return capture;
    }

    /** Calls a service on the board with up to 8 MB, and waits for its answer. Commands overtake it. */
    public byte[] call(String service, byte[] payload) throws IOException {
        return connection.await(connection.submit(word(service), payload));
    }

    /** Facts about the board by name, such as {@code link.damaged_frames}. Later versions add more. */
    public Map<String, String> status() throws IOException {
        return Services.parseTable(call(Services.STATUS, new byte[0]));
    }

    /** The board's recordings, oldest first. */
    public List<StoredRecording> recordings() throws IOException {
        List<StoredRecording> recordings = new ArrayList<>();
        Services.parseTable(call(Services.RECORDINGS, new byte[0])).forEach((name, facts) -> {
            String[] words = facts.split(" ", -1);
            if (words.length >= 2 && words[0].matches("[0-9]{1,18}")) {
                recordings.add(new StoredRecording(name, Long.parseLong(words[0]), words[1].equals("collected")));
            }
        });
        return List.copyOf(recordings);
    }

    /**
     * Copies a recording to a new file, checks it, and tells the board that it has been collected. One that is still
     * being made is followed to its end: call this on a thread of its own at {@link Event.Began}, and the copy travels
     * in the line's spare time.
     *
     * @param progress is told the bytes copied so far
     */
    public void fetch(String recording, Path target, LongConsumer progress) throws IOException {
        synchronized (oneFetchAtATime) {
            try (Download download = new Download(connection, recording, target)) {
                download.complete(progress);
            }
        }
    }

    /** Releases the port. An examination under way pauses, as with any silent host. */
    @Override
    public void close() {
        connection.close();
    }

    private void clearUnnumbered(Collection<Event.Fault> seen) throws IOException {
        if (connection.events.latched().isEmpty()) {
            return;
        }
        // A reply can overtake events. The board sends events between replies, so two quiet rounds mean none is left.
        for (int quietRounds = 0; quietRounds < 2; ) {
            long before = connection.events.count();
            pause();
            quietRounds = connection.events.count() == before ? quietRounds + 1 : 0;
        }
        Set<String> latched = connection.events.latched();
        if (connection.events.faultWaiting()
                || !seen.stream().map(Event.Fault::code).toList().containsAll(latched)) {
            throw new RefusedException("a further fault has latched; check on the subject, then clear again");
        }
        clearFault();
    }

    private void begin(Map<String, String> settings, String mode) throws IOException {
        if (settings.size() > MAX_SETTINGS) {
            throw new IllegalArgumentException("there are not " + settings.size() + " settings");
        }
        settings.forEach((key, value) -> {
            word(key);
            brief(value);
        });
        connection.command(Action.BEGIN, mode, settings);
    }

    private static String word(String name) {
        if (!name.matches("[!-~]{1,64}")) {
            throw new IllegalArgumentException("'" + name + "' is no name: use up to 64 characters of ASCII");
        }
        return name;
    }

    private static String brief(String text) {
        if (text.length() > MAX_TEXT) {
            throw new IllegalArgumentException("the text is too long; use at most " + MAX_TEXT + " characters");
        }
        return text;
    }
}
