package org.bodybox.firmware.link;

import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.supervisor.Controls;
import org.bodybox.firmware.supervisor.Refusal;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.wire.Action;
import org.bodybox.protocol.wire.CommandDecoder;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.ReplyEncoder;
import org.bodybox.shutter.Fault;

/** Carries out the host's commands between two samples. */
final class Commands {
    /** The header and the id: anything shorter cannot even be refused. */
    static final int LEAST_BYTES = 12;

    private static final EnumWords<Action> ACTIONS = new EnumWords<>(Action.values());
    private static final int MAX_TEXT_CHARS = 200;

    private final Supervisor supervisor;
    private final Controls controls;
    private final Recorder recorder;
    private final EventWriter events;
    private final CaptureWriter capture;
    private final CommandDecoder in = new CommandDecoder();
    private final ReplyEncoder out = new ReplyEncoder();
    private final Message reply = new Message(4096);
    private final HostWatch watch;
    private final GarbageLimit garbage;

    Commands(
            Supervisor supervisor,
            Recorder recorder,
            EventWriter events,
            CaptureWriter capture,
            HostWatch watch,
            GarbageLimit garbage) {
        this.watch = watch;
        this.garbage = garbage;
        this.supervisor = supervisor;
        this.recorder = recorder;
        this.events = events;
        this.capture = capture;
        controls = supervisor.controls();
    }

    /** Whether the command needs the cabin, which the self-test still has. */
    boolean mustWait(Message command) {
        if (!controls.selfTesting()) {
            return false;
        }
        try {
            return switch (command.read(in).action()) {
                case BEGIN, PULSE_SHUTTER -> true;
                case PUMP, CAPTURE -> in.number() != 0;
                case VENT -> in.number() == 0;
                default -> false;
            };
        } catch (IndexOutOfBoundsException malformed) {
            return false;
        }
    }

    /** The reply to a command that waits no longer. */
    Message refuseWaiting(Message command) {
        return WireValues.reply(reply, out, command.read(in).id(), Outcome.REFUSED, Controls.SELF_TESTING);
    }

    /** Returns the reply. */
    Message execute(int session, Message command) {
        long id = command.read(in).id();
        try {
            Action action = in.action();
            if (action == Action.SBE_UNKNOWN || action == Action.NULL_VAL) {
                return WireValues.reply(reply, out, id, Outcome.UNSUPPORTED, "the board lacks this command; update it");
            }
            if (action == Action.STOP || action == Action.ABORT || action == Action.PAUSE) {
                // What else the message holds is not read, so that nothing in it can get a stop refused.
                execute(session, action, Settings.NONE, "");
            } else {
                Settings settings = settings();
                execute(session, action, settings, brief(in.text()));
            }
            return WireValues.reply(reply, out, id, Outcome.DONE, "");
        } catch (Refusal | SettingException e) {
            return WireValues.reply(reply, out, id, Outcome.REFUSED, String.valueOf(e.getMessage()));
        } catch (IndexOutOfBoundsException e) {
            return WireValues.reply(
                    reply, out, id, Outcome.REFUSED, "the command is malformed; check it against the schema");
        }
    }

    private void execute(int session, Action action, Settings settings, String text) {
        switch (action) {
            case BEGIN -> controls.begin(settings, !text.equals("stepwise"));
            case START_PHASE ->
                controls.start(Stage.named(text)
                        .orElseThrow(() -> new Refusal(
                                "there is no phase '" + text + "'; give tidal, p01, frc, fvc, transfer or washout")));
            case SKIP_PHASE -> controls.skip();
            case PROCEED -> controls.proceed();
            case EXCLUDE -> controls.exclude(in.number(), true, text);
            case INCLUDE -> controls.exclude(in.number(), false, text);
            case PAUSE -> controls.pause();
            case RESUME -> controls.resume();
            case FINISH -> controls.finish();
            case ABORT -> controls.abort();
            case STOP -> controls.trip(Fault.OPERATOR_STOP);
            case CLEAR_FAULT -> controls.clearFaults();
            case CLEAR_NAMED_FAULT ->
                controls.clearFault(
                        Fault.coded(text)
                                .orElseThrow(() ->
                                        new Refusal("there is no fault '" + text + "'; give a Fault event's code")),
                        in.number());
            case VENT -> {
                if (in.number() == 0 && text.equals("person")) {
                    controls.sealWithPerson();
                } else {
                    controls.vent(in.number() != 0);
                }
            }
            case PUMP -> controls.pump(in.number() != 0);
            case PULSE_SHUTTER -> controls.pulseShutter(in.number());
            case CAPTURE -> capture.start(session, in.id(), in.number());
            case REVIEW -> review();
            case SBE_UNKNOWN, NULL_VAL -> throw new IllegalArgumentException(action.name());
        }
        if (action == Action.VENT || action == Action.PUMP || action == Action.PULSE_SHUTTER) {
            watch.outputsUsed();
        }
        if (action != Action.REVIEW && action != Action.EXCLUDE && action != Action.INCLUDE) {
            boolean named = action == Action.START_PHASE || action == Action.CLEAR_NAMED_FAULT;
            recorder.command(named ? ACTIONS.of(action) + " " + text : ACTIONS.of(action));
        }
    }

    private void review() {
        if (!supervisor.examining()) {
            throw new Refusal("no examination is running; begin one first");
        }
        garbage.admitSummary();
        events.review();
    }

    /** An unknown setting is refused: skipping it might change a result, and keeping it might store a name. */
    private Settings settings() {
        Settings settings = Settings.NONE;
        for (CommandDecoder.SettingsDecoder entries = in.settings(); entries.hasNext(); ) {
            String key = entries.next().key();
            Setting setting = Setting.named(key)
                    .orElseThrow(() -> new Refusal("the board has no setting " + key + "; leave it out"));
            settings = settings.with(setting, brief(entries.value()));
        }
        return settings;
    }

    /** Control characters become spaces, as they would in the recording. */
    private static String brief(String text) {
        if (text.length() > MAX_TEXT_CHARS) {
            throw new Refusal("the text is too long; use at most " + MAX_TEXT_CHARS + " characters");
        }
        return text.isEmpty() ? text : text.replaceAll("\\p{Cc}", " ").strip();
    }
}
