package org.bodybox.firmware.link;

import java.util.function.Supplier;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.firmware.Version;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.ByteRing;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.CaughtUpEncoder;
import org.bodybox.protocol.wire.CommandDecoder;
import org.bodybox.protocol.wire.IdentityEncoder;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.WarningEncoder;
import org.tinylog.Logger;

/** The link's turn in each poll of the supervisor: watches the host, takes its commands, and hands out events. */
final class Dispatcher implements Runnable {
    /** Events wait while the lane holds this much, so that a reply is never queued behind more. */
    private static final int EVENT_BACKLOG_BYTES = 2048;

    /** A host that sends commands and acknowledges no reply is not served further. */
    private static final int REPLY_BACKLOG_BYTES = 1 << 17;

    private static final int EVENTS_PER_POLL = 8;

    record Parts(
            Session session,
            HandshakeResponder handshake,
            ServiceTable services,
            ServiceRequests requests,
            Recorder recorder,
            int bytesPerSecond,
            Platform platform) {}

    private final Supervisor supervisor;
    private final Supplier<CalibrationStatus> calibrationStatus;
    private final String serial;
    private final Parts parts;
    private final Session session;
    private final Sensors sensors;
    private final EventJournal journal = new EventJournal();
    private final EventWriter events;
    private final CurveWriter curves;
    private final CaptureWriter capture;
    private final HostWatch watch;
    private final Commands commands;
    private final Message message = new Message(Message.MAX_BYTES);
    private final Message command = new Message(Message.MAX_BYTES);
    private int host = Session.NONE;
    private boolean commandWaits;

    private boolean catchingUp;
    private int pastBytes;
    private volatile String recorderWarning = "";

    Dispatcher(Supervisor supervisor, Supplier<CalibrationStatus> calibrationStatus, String serial, Parts parts) {
        this.supervisor = supervisor;
        this.calibrationStatus = calibrationStatus;
        this.serial = serial;
        this.parts = parts;
        session = parts.session();
        sensors = supervisor.loop().board().sensors();
        events = new EventWriter(supervisor, parts.recorder(), journal);
        curves = new CurveWriter(session, sensors.source(), supervisor.calibrated());
        capture = new CaptureWriter(session, sensors);
        watch = new HostWatch(supervisor, session);
        commands = new Commands(
                supervisor,
                parts.recorder(),
                events,
                capture,
                watch,
                parts.services().garbageLimit());
    }

    /** The recorder comes first, because it names the recording that the first event tells of. */
    void attach() {
        supervisor.listen(parts.recorder());
        supervisor.listen(events);
        supervisor.listen(curves);
        supervisor.listen(capture);
        supervisor.attach(this);
    }

    /** Any thread. */
    boolean capturing() {
        return capture.running();
    }

    /** The recorder's latest warning, or empty. Any thread. */
    String recorderWarning() {
        return recorderWarning;
    }

    @Override
    public void run() {
        int id = session.id();
        if (id != host) {
            watch.hostGone();
            welcome(id);
        }
        boolean present = watch.check(parts.platform().nanoTime());
        if (present) {
            takeCommand();
        }
        if (parts.requests().takeServed()) {
            supervisor.controls().reloadCalibration();
        }
        String warning = parts.recorder().takeWarning();
        if (warning != null) {
            recorderWarning = warning;
            events.warn("recording-failed", warning);
            Logger.warn(warning);
        }
        curves.sendTo(present && capture.bytesPerSecond() <= parts.bytesPerSecond() / 2.0 ? host : Session.NONE);
        sendEvents();
    }

    /** Sends events after the supervisor has stopped. Returns whether the host still lacks events. */
    boolean flush() {
        sendEvents();
        return session.id() == host && session.backlogBytes(Lane.CONTROL) > 0;
    }

    private void welcome(int id) {
        host = id;
        commandWaits = false;
        capture.stop();
        if (parts.handshake().hostGaveTime()) {
            parts.services().hostClock(parts.handshake().millis());
        }
        CalibrationStatus now = calibrationStatus.get();
        send(message.end(message.begin(new IdentityEncoder())
                .rateHz(sensors.source().rateHz())
                .calibrationAgeS(now.ageS().orElse(WireValues.UNKNOWN_AGE))
                .examining(WireValues.bit(supervisor.examining()))
                .firmware(Version.current())
                .serial(serial)
                .calibration(
                        now.refusal().isPresent()
                                ? "blocked"
                                : now.warnings().isEmpty()
                                        ? "valid"
                                        : now.warnings().stream().anyMatch(CalibrationOverview::isFailure)
                                                ? "failing"
                                                : "overdue")
                .fingerprint(now.calibration().fingerprint())));
        if (supervisor.examining()) {
            journal.readFromMark();
        } else {
            journal.readFromEnd();
            events.presentState(false);
        }
        catchingUp = true;
        pastBytes = journal.unreadBytes();
    }

    /**
     * One command in each poll, so that its faults are announced before the next is carried out. One that needs the cabin
     * waits for the self-test's end, but holds no other up: the next command, which may be a stop, gets it refused.
     */
    private void takeCommand() {
        if (session.backlogBytes(Lane.CONTROL) < REPLY_BACKLOG_BYTES
                && session.poll(host, Lane.CONTROL, message)
                && message.template() == CommandDecoder.TEMPLATE_ID
                && message.length() >= Commands.LEAST_BYTES) {
            if (commandWaits) {
                send(commands.refuseWaiting(command));
            }
            System.arraycopy(message.bytes(), 0, command.bytes(), 0, message.length());
            command.filled(message.length());
            commandWaits = true;
        }
        if (commandWaits && !commands.mustWait(command)) {
            commandWaits = false;
            send(commands.execute(host, command));
        }
    }

    private void sendEvents() {
        for (int i = 0; i < EVENTS_PER_POLL && host != Session.NONE; i++) {
            if (session.backlogBytes(Lane.CONTROL) >= EVENT_BACKLOG_BYTES) {
                return;
            } else if (journal.takeLoss()) {
                reportLoss();
            } else if (catchingUp && pastBytes <= 0) {
                catchingUp = false;
                CaughtUpEncoder caughtUp = message.begin(new CaughtUpEncoder());
                send(message.end(caughtUp));
            } else if (journal.next(message)) {
                pastBytes -= ByteRing.PREFIX_BYTES + message.length();
                send(message);
            } else {
                return;
            }
        }
    }

    /** Gives a host that missed events what it needs to lead: the examination's beginning, and the present state. */
    private void reportLoss() {
        events.presentState(true);
        // That has overwritten still more of a full journal; one warning covers both losses.
        journal.takeLoss();
        Message beginning = journal.takeLostBeginning();
        if (beginning != null) {
            send(beginning);
        }
        send(message.end(message.begin(new WarningEncoder())
                .code("events-lost")
                .text("The host was away for so long that events were lost; analyze the recording for them")));
        pastBytes = journal.unreadBytes();
    }

    /** The backlog limits leave room in the lane, so this fails only when the session is over. */
    private void send(Message outgoing) {
        session.offer(host, Lane.CONTROL, outgoing);
    }
}
