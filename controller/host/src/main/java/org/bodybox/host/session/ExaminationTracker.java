package org.bodybox.host.session;

import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.bodybox.calibration.Calibration;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.Services;
import org.jspecify.annotations.Nullable;

/** Tells from the events which examination the board holds, and who began it. The loop's thread feeds it. */
final class ExaminationTracker {
    private static final String BEGINNING_LOST =
            "The beginning of this examination was lost, and with it the subject's data; analyze the recording";

    private static final DateTimeFormatter NAME_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX'.bdf'", Locale.ROOT);

    private final Client client;
    private final FaultTracker faults;

    /** Who is told of the examination that this host has asked the board to begin. */
    private final AtomicReference<@Nullable Consumer<LiveExamination>> beginner = new AtomicReference<>();

    private volatile @Nullable LiveExamination current;
    private volatile Event.@Nullable Prompt prompt;
    private volatile boolean caughtUp;

    /** Of the subject whom this host has asked the board to examine. */
    private volatile Settings blood = Settings.NONE;

    /** Whether the present session has told of the current examination. */
    private boolean confirmed;

    private @Nullable CompletableFuture<byte[]> listing;

    ExaminationTracker(Client client, FaultTracker faults) {
        this.client = client;
        this.faults = faults;
    }

    Optional<LiveExamination> current() {
        return Optional.ofNullable(current);
    }

    Optional<Event.Prompt> prompt() {
        return Optional.ofNullable(prompt);
    }

    boolean caughtUp() {
        return caughtUp;
    }

    boolean beginning() {
        return beginner.get() != null;
    }

    /** The three are read in the order in which one gives way to the next. */
    boolean examining() {
        return (!caughtUp && client.board().examining()) || beginner.get() != null || current != null;
    }

    /** Any thread but the loop's. */
    void begin(Settings subject, boolean stepwise, Consumer<LiveExamination> onBegin) throws IOException {
        if (examining() || !beginner.compareAndSet(null, onBegin)) {
            throw new IOException("an examination is running; finish or abort it first");
        }
        boolean begun = false;
        boolean gasTest = subject.has(Setting.GAS_TESTS);
        Map<String, String> forBoard = subject.only(setting -> !setting.ofBlood() && (gasTest || !setting.ofGases()))
                .toMap();
        blood = subject.only(Setting::ofBlood);
        try {
            if (stepwise) {
                client.beginStepwise(forBoard);
            } else {
                client.begin(forBoard);
            }
            begun = true;
        } finally {
            if (!begun) {
                beginner.compareAndSet(onBegin, null);
            }
        }
    }

    /** Returns false if the event must be given again later, and no other before it. */
    boolean hear(Event event, FrontEnd frontEnd) {
        if (event instanceof Event.Began began) {
            follow(began, false, frontEnd);
        } else if (event instanceof Event.Prompt changed) {
            prompt = changed;
        } else if (event == Event.Link.RESTARTED) {
            // What the new session tells of may be another host's, and must not get this one's name.
            caughtUp = false;
            confirmed = false;
            prompt = null;
            beginner.set(null);
        } else if (event instanceof Event.CaughtUp) {
            if (!confirmed && !recoverBeginning(frontEnd)) {
                return false;
            }
            caughtUp = true;
        }
        LiveExamination examination = current;
        if (examination != null) {
            examination.transcript().add(event);
        }
        if (event instanceof Event.Ended || (event instanceof Event.CaughtUp && !confirmed)) {
            end();
        }
        return true;
    }

    private void follow(Event.Began began, boolean beginningLost, FrontEnd frontEnd) {
        LiveExamination known = current;
        if (known != null && known.recording().equals(began.recording())) {
            confirmed = true;
            if (!beginningLost) {
                known.retell(client.board());
            }
            return;
        }
        end();
        confirmed = true;
        Consumer<LiveExamination> onBegin = caughtUp ? beginner.get() : null;
        LiveExamination examination =
                new LiveExamination(client.board(), began, beginningLost, onBegin == null ? Settings.NONE : blood);
        current = examination;
        if (onBegin == null) {
            frontEnd.found(examination);
        } else {
            try {
                onBegin.accept(examination);
            } finally {
                beginner.set(null);
            }
        }
    }

    /**
     * An older board whose journal has overflowed does not tell of the examination's beginning. Its newest recording then
     * stands in for that. Returns false while the list of recordings is awaited.
     */
    private boolean recoverBeginning(FrontEnd frontEnd) {
        if (prompt().filter(now -> !now.state().equals("idle")).isEmpty()) {
            return true;
        }
        if (listing == null) {
            listing = HostConnection.of(client).submit(Services.RECORDINGS, new byte[0]);
        }
        if (!listing.isDone()) {
            return false;
        }
        String newest = Services.parseTable(
                        listing.exceptionally(failed -> new byte[0]).join())
                .keySet()
                .stream()
                .reduce("", (earlier, later) -> later);
        listing = null;
        Event.Began standIn = new Event.Began(
                newest,
                started(newest),
                0,
                Map.of(),
                List.of(BEGINNING_LOST),
                "",
                Calibration.IDENTITY.toText(),
                OptionalLong.empty());
        follow(standIn, true, frontEnd);
        return true;
    }

    /** A recording's name is a count, a hyphen and the time of its beginning. */
    private static Instant started(String recording) {
        try {
            return NAME_TIME.parse(recording.substring(recording.indexOf('-') + 1), Instant::from);
        } catch (DateTimeParseException unknown) {
            return Instant.EPOCH;
        }
    }

    private void end() {
        current()
                .ifPresent(examination ->
                        examination.end(faults.list().needingPerson().orElse(null)));
        current = null;
        confirmed = false;
    }
}
