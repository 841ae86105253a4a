package org.bodybox.host.session;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.client.Flags;
import org.bodybox.dsp.Settings;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Errors;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.wire.Action;
import org.jspecify.annotations.Nullable;

/**
 * The one loop behind {@code measure}, the console and {@code calibrate}. It follows the board through cuts and restarts,
 * keeps the heartbeat only while somebody attends, decides what a clear may clear, and saves examinations.
 *
 * <p>The loop's thread takes the events and a second one saves; neither waits for output or for the board. A front end
 * gives its commands from its own threads: {@link #stop}, {@link #pause}, {@link #abort}, {@link #clear} and {@link
 * #begin} here, and all others through {@link #client}.
 */
public final class HostLoop implements AutoCloseable {
    private static final Duration IDLE = Duration.ofMillis(50);
    private static final int EVENTS_PER_TURN = 64;

    /** A loop that has made no turn for this long shows nothing, so its heartbeat stops as well. */
    private static final long HUNG_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long SILENCE_LIMIT_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** Enough for a board that has no examination to tell of. */
    private static final Duration CATCH_UP_WAIT = Duration.ofSeconds(2);

    private static final Duration CLEAR_WAIT = Duration.ofSeconds(5);

    /** Twice what the guard gives a shutter to open by default. */
    private static final Duration JAM_WAIT = Duration.ofMillis(300);

    private static final Duration LONGEST_JAM_WAIT = Duration.ofSeconds(2);

    private final Client client;
    private final HostConnection connection;
    private final Platform platform;
    private final FaultTracker faults = new FaultTracker();
    private final ExaminationTracker examinations;
    private final UrgentCommands urgent;
    private final Queue<SaveJob> saves = new ConcurrentLinkedQueue<>();
    private final AtomicLong changes = new AtomicLong();
    private final AtomicLong lapses = new AtomicLong();
    private FrontEnd frontEnd = FrontEnd.NONE;
    private List<Platform.Worker> workers = List.of();
    private volatile @Nullable Event postponed;
    private volatile boolean serviceOutputs;
    private volatile int flags;
    private volatile boolean attended = true;
    private volatile boolean silent;
    private volatile boolean aborted;
    private volatile long turnNanos;
    private volatile long heardNanos;

    /** Closing the loop does not close the client. */
    public HostLoop(Client client) {
        this.client = client;
        connection = HostConnection.of(client);
        platform = connection.platform();
        examinations = new ExaminationTracker(client, faults);
        urgent = new UrgentCommands(connection);
    }

    /** From now on the loop takes the client's events. Once only. */
    public void start(FrontEnd shownBy) {
        frontEnd = shownBy;
        turnNanos = platform.nanoTime();
        heardNanos = turnNanos;
        connection.silenceWhile(() -> silent || platform.nanoTime() - turnNanos > HUNG_NANOS);
        workers = List.of(
                platform.repeat("bodybox-host", this::turn, this::awaitEvent),
                platform.repeat("bodybox-save", this::saveTurn, () -> Thread.sleep(IDLE.toMillis())));
    }

    public Client client() {
        return client;
    }

    public Platform platform() {
        return platform;
    }

    /** Whether the events so far have led up to the board's present state. */
    public boolean caughtUp() {
        return examinations.caughtUp();
    }

    /** True from the moment that an examination is asked for, or is known to be on the board. */
    public boolean examining() {
        return examinations.examining();
    }

    /** Whether this host has asked for an examination, and has not yet been told of its beginning. */
    public boolean beginning() {
        return examinations.beginning();
    }

    /** By the latest live point. */
    public boolean doorOpen() {
        return (flags & Flags.DOOR_OPEN) != 0;
    }

    public Optional<LiveExamination> examination() {
        return examinations.current();
    }

    public Optional<Event.Prompt> prompt() {
        return examinations.prompt();
    }

    /** Whether the latest prompt has this {@link Event.Prompt#state}. */
    public boolean stateIs(String state) {
        return prompt().filter(now -> now.state().equals(state)).isPresent();
    }

    public FaultList faults() {
        return faults.list();
    }

    /** Counts prompts and fault events, so that a front end can answer each state once. Read it before that state. */
    public long changes() {
        return changes.get();
    }

    /** What the front end last said of {@link FrontEnd#attended}. */
    public boolean attended() {
        return attended;
    }

    /** Counts the times that the board may have taken this host for lost, and rested its outputs. */
    public long lapses() {
        return lapses.get();
    }

    /** Whether a service routine has the vent shut, the pump on or the shutter in use. That needs attendance too. */
    public void serviceOutputsInUse(boolean inUse) {
        serviceOutputs = inUse;
    }

    /** The emergency stop. It does not wait; what it returns tells whether the board has confirmed it. */
    public BooleanSupplier stop() {
        faults.stopRequested();
        return urgent.send(Action.STOP);
    }

    /** As {@link #stop}, but it latches no fault. */
    public BooleanSupplier pause() {
        return urgent.send(Action.PAUSE);
    }

    /** It does not wait, for a board that is shutting down sends its findings and answers no command. */
    public void abort() {
        aborted = true;
        urgent.send(Action.ABORT);
    }

    /** {@code onBegin} is called on the loop's thread, and only for the examination that this very call began. */
    public void begin(Settings subject, boolean stepwise, Consumer<LiveExamination> onBegin) throws IOException {
        requireCaughtUp();
        examinations.begin(subject, stepwise, onBegin);
    }

    /**
     * Clears the latched faults, unless one has come since the list with this mark was shown. When it returns, the board's
     * own events have confirmed that no fault is left, so it is safe to go on.
     */
    public void clear(long seenMark) throws IOException {
        requireCaughtUp();
        List<Event.Fault> named = faults.nameForClear(seenMark);
        if (!named.isEmpty()) {
            client.clearFaults(named);
            platform.waitUntil(faults::clearAnswered, CLEAR_WAIT);
        }
        List<Event.Fault> left = faults().latched();
        if (!left.isEmpty()) {
            throw FaultTracker.stillLatched(left.get(0));
        }
    }

    /** Saves in the background, after any job that came before. */
    public void save(SaveJob job) {
        saves.add(job);
    }

    /** Whether a job has not finished. */
    public boolean saving() {
        return !saves.isEmpty();
    }

    /** Waits for the condition. It fails after a minute's silence of the board, or at once on silence if hurried. */
    public void await(BooleanSupplier condition, BooleanSupplier hurried) {
        while (!platform.waitUntil(condition, IDLE)) {
            if (Thread.currentThread().isInterrupted() || givenUp(hurried.getAsBoolean())) {
                throw CommandException.failed("the board stays silent, and has opened the shutter; check the cable and"
                        + " its power" + (examining() ? ", then run 'bodybox measure --resume'" : ""));
            }
        }
    }

    /** Whether the board has been silent for longer than is worth waiting. */
    public boolean givenUp(boolean hurried) {
        return !client.connected() && (hurried || platform.nanoTime() - heardNanos > SILENCE_LIMIT_NANOS);
    }

    /**
     * Call this before a front end leaves. Ending an examination or a routine opens the shutter, and if that jams, the
     * alarm comes a moment later and must still be shown.
     */
    public void awaitShutterOpen() {
        platform.waitUntil(() -> !urgent.anyPending() || !client.connected(), LONGEST_JAM_WAIT);
        platform.waitUntil(() -> false, JAM_WAIT);
        platform.waitUntil(() -> (flags & Flags.SHUTTER_CLOSED) == 0 || !client.connected(), LONGEST_JAM_WAIT);
    }

    /** Leaves no half of a file behind. The board keeps every recording that was not collected. */
    @Override
    public void close() {
        workers.forEach(Platform.Worker::close);
        saves.forEach(SaveJob::dropDownload);
    }

    /** Throws while the board's present state is unknown. Nothing may be started until then. */
    public void requireCaughtUp() throws IOException {
        if (!platform.waitUntil(this::caughtUp, CATCH_UP_WAIT)) {
            throw new IOException("the board is still telling its state; wait a moment");
        }
    }

    private boolean turn() {
        int taken = 0;
        try {
            while (taken < EVENTS_PER_TURN && takeEvent()) {
                taken++;
            }
            boolean connected = client.connected();
            urgent.followUp(connected);
            frontEnd.refresh();
            watchAttendance();
            turnNanos = platform.nanoTime();
            heardNanos = connected ? turnNanos : heardNanos;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            frontEnd.show(new Event.Warning("internal-error", Errors.describe(e)));
        }
        return taken == EVENTS_PER_TURN;
    }

    private boolean takeEvent() throws InterruptedException {
        Event event = postponed != null ? postponed : client.next(Duration.ZERO).orElse(null);
        postponed = null;
        if (event == null) {
            return false;
        }
        if (!examinations.hear(event, frontEnd)) {
            postponed = event;
            return false;
        }
        hear(event);
        frontEnd.show(event);
        return true;
    }

    private void hear(Event event) {
        if (event instanceof Event.Curves curves) {
            curves.points().forEach(point -> flags = point.flags());
        } else if (event instanceof Event.Fault fault) {
            if (faults.hear(fault, caughtUp())) {
                // Latches it on the board again, where it outlives this host.
                stop();
            }
            changes.incrementAndGet();
        } else if (event instanceof Event.Began && caughtUp()) {
            aborted = false;
        } else if (event instanceof Event.Prompt) {
            changes.incrementAndGet();
        } else if (event == Event.Link.RESTARTED) {
            faults.forget();
            lapses.incrementAndGet();
        } else if (event == Event.Link.LOST) {
            lapses.incrementAndGet();
        }
    }

    /**
     * A cabin at rest needs no attendance, and the heartbeat then goes on, so that events and recordings can come. That
     * includes the time of catching up, since the board pauses whenever a new session begins.
     */
    private void watchAttendance() {
        boolean inUse = serviceOutputs || (caughtUp() && examining() && !aborted && !stateIs("paused"));
        attended = frontEnd.attended();
        boolean unattended = inUse && !attended;
        if (unattended && !silent) {
            lapses.incrementAndGet();
        }
        silent = unattended && !urgent.anyPending();
    }

    private void awaitEvent() throws InterruptedException {
        if (postponed == null) {
            connection.awaitEvent(IDLE);
        } else {
            Thread.sleep(IDLE.toMillis());
        }
    }

    private boolean saveTurn() {
        SaveJob job = saves.peek();
        boolean finished = job != null && job.advance(client);
        if (finished) {
            saves.remove();
        }
        return finished;
    }
}
