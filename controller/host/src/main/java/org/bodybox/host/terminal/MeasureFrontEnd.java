package org.bodybox.host.terminal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.client.BoardInfo;
import org.bodybox.client.Event;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Curves;
import org.bodybox.host.archive.ArchiveEntry;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.FinalResult;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.LiveExamination;
import org.bodybox.host.session.SaveJob;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Errors;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.protocol.port.ConnectionException;
import org.jspecify.annotations.Nullable;

/** Leads one examination from a terminal. The loop's thread prints, and the thread in {@link #run} gives the commands. */
public final class MeasureFrontEnd implements FrontEnd {
    private static final Duration TICK = Duration.ofMillis(20);

    /** How often a transfer is reported. After Ctrl-C it is also the time that the transfer has to finish. */
    private static final Duration FETCH_REPORT = Duration.ofSeconds(5);

    /** Who steers. */
    public enum Steering {
        AUTOMATIC,
        /** Keys from a pipe or a file. */
        SCRIPT,
        PERSON
    }

    /** What to do about an examination that another host left. */
    public enum Takeover {
        REFUSE,
        RESUME,
        RESTART
    }

    /** Gives an examination its folder, once it has begun. */
    public interface Saver {
        SaveJob.Destination open(LiveExamination begun, Identity identity) throws IOException;
    }

    /**
     * What the command line asks for.
     *
     * @param earlier the archive's examinations, newest first
     * @param saver null to leave the recording on the board
     */
    public record Options(
            Identity identity,
            Settings subject,
            List<ArchiveEntry> earlier,
            Steering steering,
            Takeover takeover,
            boolean clearFault,
            Scoring scoring,
            @Nullable Saver saver) {}

    private final HostLoop loop;
    private final Terminal terminal;
    private final Options options;
    private final Narrator narrator;
    private final Alarms alarms;
    private volatile @Nullable LiveExamination examination;
    private volatile @Nullable SaveJob save;
    private volatile long markAtStart = -1;
    private volatile Identity identity;
    private volatile String unsaved = "";
    private long answeredChange = -1;
    private boolean completed;

    public MeasureFrontEnd(HostLoop loop, Terminal terminal, Options options) {
        this.loop = loop;
        this.terminal = terminal;
        this.options = options;
        identity = options.identity();
        alarms = new Alarms(loop, terminal);
        narrator = new Narrator(loop, terminal, options.steering() != Steering.AUTOMATIC);
    }

    /** Starts the loop, and returns when the examination is over and saved. */
    public FinalResult run() throws IOException {
        greet();
        loop.start(this);
        try {
            LiveExamination begun = begin();
            lead(begun);
            FinalResult result = conclude(begun);
            completed = begun.transcript().ended()
                    && !result.analyzed().result().outcome().aborted();
            return result;
        } finally {
            loop.awaitShutterOpen();
        }
    }

    /** After {@link #run}: whether the examination came to its regular end, and no fault stands. */
    public boolean completed() {
        return completed && loop.faults().needingPerson().isEmpty();
    }

    /** After {@link #run}: why a file is missing, or empty. */
    public String problem() {
        return save == null ? unsaved : save.problem();
    }

    @Override
    public boolean attended() {
        return !terminal.blocked();
    }

    @Override
    public void show(Event event) {
        alarms.show(event);
        narrator.show(event);
        if (event instanceof Event.CaughtUp && markAtStart < 0) {
            markAtStart = loop.faults().mark();
        }
    }

    @Override
    public void found(LiveExamination left) {
        if (options.takeover() == Takeover.RESUME && examination == null) {
            follow(left);
        }
    }

    private void follow(LiveExamination begun) {
        try {
            if (options.saver() != null) {
                save = new SaveJob(begun, options.saver().open(begun, identity));
                loop.save(save);
            }
        } catch (IOException e) {
            unsaved = Errors.describe(e);
            terminal.say("This examination cannot be kept here: " + unsaved + ".");
        }
        examination = begun;
    }

    private void greet() {
        BoardInfo board = loop.client().board();
        terminal.say("Cabin " + board.serial() + ", firmware " + board.firmware() + ", calibration "
                + board.fingerprint() + " (" + board.calibration() + ")");
        if (board.examining() && options.takeover() == Takeover.REFUSE) {
            throw CommandException.badInput("the board holds a paused examination, perhaps of another subject; give"
                    + " --resume to go on with it, or --restart to abort it");
        }
        if (options.takeover() == Takeover.RESUME && !board.examining()) {
            throw nothingToResume();
        }
    }

    private static CommandException nothingToResume() {
        return CommandException.badInput(
                "the board has no examination to resume; 'bodybox recordings' fetches those that have ended");
    }

    private LiveExamination begin() throws IOException {
        boolean resumes = options.takeover() == Takeover.RESUME;
        await(() -> markAtStart >= 0 || terminal.interrupted());
        if (loop.examining() && (options.takeover() == Takeover.RESTART || (resumes && terminal.interrupted()))) {
            loop.abort();
            await(() -> !loop.examining());
        }
        if (resumes && examination == null) {
            throw nothingToResume();
        }
        try {
            if (!terminal.interrupted()) {
                start(resumes);
            }
        } catch (ConnectionException e) {
            // An examination that has been taken over is followed through this, as through any later break.
            if (examination == null) {
                throw e;
            }
        } catch (IOException e) {
            boolean blocked = loop.faults().needingPerson().isPresent() && !options.clearFault();
            throw CommandException.failed(e.getMessage() + (blocked ? " (give --clear-fault)" : ""));
        }
        await(() -> examination != null || !loop.examining());
        if (examination == null) {
            throw CommandException.failed(
                    terminal.interrupted()
                            ? "no examination was begun"
                            : "the link broke as the examination began; check the cable, then run again with --restart");
        }
        return examination;
    }

    /** {@code --clear-fault} covers the faults that were latched at the start, and no stop that has come since. */
    private void start(boolean resumes) throws IOException {
        boolean clears = options.clearFault() && !terminal.stopTyped();
        if (clears) {
            alarms.showLatched();
        }
        loop.clear(clears ? markAtStart : FaultList.NOTHING_SEEN);
        if (!resumes && !loop.client().board().calibration().equals("valid")) {
            warnOfChecks();
        }
        SubjectForm form = new SubjectForm(identity, options.subject(), options.earlier(), terminal);
        if (options.steering() == Steering.PERSON && !resumes) {
            form.complete();
            identity = form.identity();
        } else {
            form.questions()
                    .forEach(question ->
                            terminal.say("Check: " + question + " If not, 'bodybox amend' corrects it afterwards."));
        }
        if (options.steering() != Steering.AUTOMATIC) {
            terminal.say(OperatorKeys.HELP);
        }
        if (resumes) {
            loop.client().resume();
        } else {
            loop.begin(form.settings(), options.steering() != Steering.AUTOMATIC, this::follow);
        }
    }

    /** Before the subject has done any work. Failing checks come first. */
    private void warnOfChecks() {
        try {
            CalibrationOverview overview =
                    new Workshop(loop, CaptureListener.NONE).logbook().overview();
            overview.failures().forEach(failure -> terminal.say("WARNING: " + failure + ". Results may be wrong."));
            overview.calibrationStatus().warnings().stream()
                    .filter(warning -> !CalibrationOverview.isFailure(warning))
                    .forEach(warning -> terminal.say("Note: " + warning + "."));
        } catch (IOException e) {
            terminal.say("WARNING: a calibration check is due or has failed; see 'bodybox status'.");
        }
    }

    private void lead(LiveExamination begun) {
        OperatorKeys keys = new OperatorKeys(loop, terminal, narrator, alarms, options.steering() == Steering.SCRIPT);
        String whyAbort = "";
        while (whyAbort.isEmpty() && !loop.platform().waitUntil(begun::over, TICK)) {
            if (terminal.interrupted() || terminal.screenGone()) {
                whyAbort = "Aborting; what was measured is kept.";
            } else if (!loop.client().connected() || !loop.caughtUp()) {
                await(() -> loop.client().connected() || terminal.interrupted());
            } else if (options.steering() != Steering.AUTOMATIC) {
                whyAbort = keys.act()
                        ? ""
                        : "Aborting, because the input has ended. Give --auto for an examination without keys.";
            } else if (loop.faults().needingPerson().isPresent()) {
                whyAbort = "Aborting. Once the cause is gone, run again with --clear-fault.";
            } else {
                goOn();
            }
        }
        if (!whyAbort.isEmpty()) {
            loop.abort();
            terminal.say(whyAbort);
            await(begun::over);
        }
    }

    /** Answers each state once. It clears {@code host-lost}, which a reconnect resolves, and no other fault. */
    private void goOn() {
        long change = loop.changes();
        if (change == answeredChange || !attended()) {
            return;
        }
        answeredChange = change;
        try {
            if (loop.stateIs("paused")) {
                loop.clear(FaultList.NOTHING_SEEN);
                loop.client().resume();
            } else if (loop.stateIs("waiting")) {
                loop.client().proceed();
            }
        } catch (IOException overtaken) {
            // The board has moved on, as by another fault; its events follow and are answered in their turn.
            terminal.say("Not done: " + overtaken.getMessage() + ".");
        }
    }

    private FinalResult conclude(LiveExamination ended) {
        SaveJob job = save;
        if (job == null) {
            if (!ended.transcript().ended()) {
                throw CommandException.failed("the board restarted, or ended the examination while the line was cut;"
                        + " check its power. It keeps what it had recorded: see 'bodybox recordings'");
            }
            terminal.say(
                    "The recording stays on the board as " + ended.recording() + "; 'bodybox recordings' fetches it.");
            ExaminationResult result = ended.transcript()
                    .result(options.scoring())
                    .orElseThrow(() -> CommandException.failed("the board sent no findings; analyze the recording"));
            return new FinalResult(new AnalyzedFile(result, Curves.NONE), ended.fault());
        }
        while (!loop.platform().waitUntil(() -> !loop.saving(), FETCH_REPORT)) {
            if (terminal.interrupted() || loop.givenUp(false) || Thread.interrupted()) {
                job.giveUp();
            } else if (!job.written()) {
                terminal.say(
                        String.format(Locale.ROOT, "Fetching the recording: %.1f MB so far", job.bytesFetched() / 1e6));
            }
        }
        return job.result().orElseThrow(() -> CommandException.failed(job.problem()));
    }

    private void await(BooleanSupplier condition) {
        loop.await(condition, terminal::interrupted);
    }
}
