package org.bodybox.host.challenge;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bodybox.client.RefusedException;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.Instruction.Awaits;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.text.Errors;
import org.bodybox.protocol.Services;

/**
 * Leads a challenge on a board, for the terminal and the console alike. A front end shows the {@link #instruction},
 * passes on the operator's actions from any thread, and calls {@link #advance} from one thread that is not the loop's.
 * The lock is never held while the board is waited for, so a stop is recorded at once even with the cable out.
 */
public final class LedChallenge {
    private static final int NO_STEP = -1;
    private static final Duration FINDINGS_WAIT = Duration.ofSeconds(10);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final HostLoop loop;
    private final ChallengeFolder folder;
    private final StepExaminer examiner;
    private final boolean virtual;

    /** The index of the step whose examination is under way. */
    private volatile int examined = NO_STEP;

    private volatile String refusal = "";
    private volatile String unstored = "";
    private volatile boolean repeatAsked;

    /** On a virtual cabin, the waits that were skipped count as time that has passed. */
    private volatile Duration skipped = Duration.ZERO;

    private long refusedNanos;

    /**
     * Takes a challenge up where its document stands, whether it is new or was left.
     *
     * @param archive the one that the front end saves in, which holds the folder
     */
    public static LedChallenge of(
            HostLoop loop, Archive archive, ChallengeFolder folder, Scoring scoring, StepKeeper keeper)
            throws IOException {
        loop.requireCaughtUp();
        LedChallenge challenge =
                new LedChallenge(loop, folder, new StepExaminer(loop, archive, scoring, keeper), isVirtual(loop));
        challenge.resume();
        return challenge;
    }

    /** Whether nobody real sits in the cabin. */
    public static boolean isVirtual(HostLoop loop) throws IOException {
        return loop.client().status().containsKey(Services.VIRTUAL_HANDS);
    }

    private LedChallenge(HostLoop loop, ChallengeFolder folder, StepExaminer examiner, boolean virtual) {
        this.loop = loop;
        this.folder = folder;
        this.examiner = examiner;
        this.virtual = virtual;
    }

    public ChallengeFolder folder() {
        return folder;
    }

    public Instruction instruction() {
        // The step's results are stored before it stops being examined, so this must be read first.
        int step = examined;
        ChallengeLog log = folder.log();
        Instruction next = ChallengeRules.next(
                log, now(), repeatAsked || step == log.steps().size() - 1);
        return virtual && next.awaits() == Awaits.TIMER ? next.allowing(ChallengeAction.SKIP) : next;
    }

    /** Whether nothing is left to do, on the board either. */
    public boolean over() {
        return examined == NO_STEP && folder.log().status() != ChallengeLog.Status.OPEN;
    }

    /** Why the board does not begin the measurement, or the document cannot be stored; else empty. */
    public String problem() {
        return unstored.isEmpty() ? refusal : unstored;
    }

    /** Whether the board holds an examination that is no step of this challenge. It must end before the next begins. */
    public boolean obstructed() {
        return examined == NO_STEP && loop.examination().isPresent();
    }

    /** Whether a board with this prompt waits for the challenge. A simulation holds its time then, and so is repeatable. */
    public boolean awaitedBy(String state, String phase, int good, int tries) {
        return state.equals("idle") || sequence().next(state, phase, good, tries) != StepSequence.Move.NONE;
    }

    /** The breaths or blows at which this phase ends, if that is fewer than the board {@code wants}. */
    public int goal(String phase, int wants) {
        return Math.min(
                wants, phase.equals("tidal") ? sequence().breaths() : sequence().blows());
    }

    public synchronized void answer(List<Contraindication> applying) throws IOException {
        folder.store(ChallengeRules.answer(folder.log(), applying, now()));
    }

    /** {@code by} is the name for an override. {@code note} is its reason, or says what the symptoms are. */
    public void act(ChallengeAction action, String by, String note) throws IOException {
        LedStep last = record(action, by, note);
        if (virtual && (action == ChallengeAction.DOSE || action == ChallengeAction.BRONCHODILATOR)) {
            VirtualNebuliser.give(loop.client(), last, folder.log().protocol().unit());
        }
    }

    private synchronized LedStep record(ChallengeAction action, String by, String note) throws IOException {
        ChallengeLog log = folder.log();
        Instruction shown = instruction();
        if (action == ChallengeAction.SKIP && shown.actions().contains(action)) {
            skipped = skipped.plus(shown.left());
            return log.last();
        }
        ChallengeLog changed = ChallengeRules.apply(log, action, by, note, now(), shown.awaits() == Awaits.MEASUREMENT);
        if (action == ChallengeAction.DOSE || action == ChallengeAction.OVERRIDE) {
            if (action == ChallengeAction.DOSE) {
                requireCabinReady();
            }
            // Nobody is asked to give a dose that a crash could make the document forget.
            folder.store(changed);
            unstored = "";
        } else {
            repeatAsked = action == ChallengeAction.MEASURE
                    && !changed.last().examinations().isEmpty();
            keep(changed);
        }
        return changed.last();
    }

    /** No dose is given whose effect could not be measured. */
    private void requireCabinReady() throws IOException {
        if (!loop.client().connected() || !loop.caughtUp()) {
            throw new IOException(
                    "the board is silent, so the dose could not be measured; check its cable and its power");
        } else if (loop.faults().needingPerson().isPresent()) {
            throw new IOException("a fault is latched; check on the subject, and clear it first");
        } else if (loop.examining()) {
            throw new IOException("the board holds an examination; end that first");
        } else if (!virtual && !loop.doorOpen()) {
            throw new IOException("the cabin's door is shut; open it, so that no aerosol collects inside");
        }
    }

    /** Does what is due without the operator: a stop, the beginning of an examination, its next phase, its results. */
    public void advance() {
        change(log -> log);
        try {
            if (examined != NO_STEP) {
                examine();
            } else if (repeatAsked || instruction().awaits() == Awaits.BEGINNING) {
                begin();
            }
        } catch (IOException overtaken) {
            // The board has moved on, as by a fault. Its events follow, and are answered in their turn.
            loop.platform().waitUntil(() -> false, Duration.ofMillis(200));
        }
    }

    /**
     * Aborts the step under way and takes what it has measured, since its blows may already call for a stop. Call it
     * last, once nothing calls {@link #advance}.
     */
    public void leave() {
        if (examined == NO_STEP) {
            return;
        }
        loop.abort();
        loop.platform().waitUntil(() -> examiner.over() || !loop.client().connected(), FINDINGS_WAIT);
        if (examiner.over()) {
            takeResults();
        }
    }

    private void resume() throws IOException {
        synchronized (this) {
            folder.store(ChallengeRules.resumed(folder.log(), now()));
        }
        ChallengeLog log = folder.log();
        examiner.rejoin(log.steps().stream()
                .flatMap(step -> step.examinations().stream())
                .toList());
        for (int i = 0; i < log.steps().size(); i++) {
            LedStep step = log.steps().get(i);
            if (!step.examinations().isEmpty()) {
                examined = step.results().isEmpty() ? i : NO_STEP;
            }
        }
        if (virtual
                && log.last().results().isEmpty()
                && (log.last().given().isPresent() || log.stop().isEmpty())) {
            VirtualNebuliser.give(loop.client(), log.last(), log.protocol().unit());
        }
    }

    private void begin() {
        boolean ready = loop.client().connected()
                && loop.caughtUp()
                && loop.attended()
                && !loop.examining()
                && loop.faults().needingPerson().isEmpty();
        if (!ready || (!refusal.isEmpty() && loop.platform().nanoTime() - refusedNanos < RETRY.toNanos())) {
            return;
        }
        ChallengeLog log;
        int index;
        synchronized (this) {
            if (!repeatAsked && instruction().awaits() != Awaits.BEGINNING) {
                return;
            }
            log = folder.log();
            index = log.steps().size() - 1;
            examined = index;
            repeatAsked = false;
        }
        try {
            examiner.begin(
                    log.subject(),
                    label(log),
                    name -> change(now -> now.changing(index, step -> step.examinedIn(name))));
            refusal = "";
        } catch (IOException e) {
            examined = NO_STEP;
            refusedNanos = loop.platform().nanoTime();
            refusal = e instanceof RefusedException ? "The board does not begin: " + e.getMessage() : "";
        }
    }

    private void examine() throws IOException {
        ChallengeLog log = folder.log();
        if (examiner.over()) {
            takeResults();
        } else {
            examiner.steer(
                    sequence(),
                    log.stop().isPresent() && log.steps().get(examined).kind() != LedStep.Kind.RECOVERY);
        }
    }

    private void takeResults() {
        int index = examined;
        ExaminationResult result = examiner.result().orElse(null);
        if (index != NO_STEP
                && result != null
                && counts(result, folder.log().steps().get(index))) {
            Instant began = result.origin()
                    .started()
                    .map(started -> started.plus(skipped))
                    .orElseGet(this::now);
            StepResults results = StepResults.of(
                    began, result, folder.log().protocol().thresholds().keySet());
            // A virtual board knows its subject, whom nobody need type in.
            Settings subject = result.settings().only(EnumSet.range(Setting.SEX, Setting.FILTER)::contains);
            change(log -> log.about(subject.overriddenBy(log.subject())).changing(index, step -> step.with(results)));
        }
        examined = NO_STEP;
    }

    /** One that was cut short is repeated. But after a dose any blow counts, so that no abort undoes a rule for stopping. */
    private static boolean counts(ExaminationResult result, LedStep step) {
        return !result.outcome().aborted()
                || (step.provokes() && !result.findings().trials(Phase.FVC).isEmpty());
    }

    private StepSequence sequence() {
        int index = examined;
        ChallengeLog log = folder.log();
        LedStep.Kind kind = (index == NO_STEP ? log.last() : log.steps().get(index)).kind();
        return kind == LedStep.Kind.BASELINE || kind == LedStep.Kind.DILUENT
                ? StepSequence.FULL
                : log.protocol().sequence();
    }

    private ExaminationLabel label(ChallengeLog log) {
        LedStep step = log.last();
        boolean dilated = log.steps(LedStep.Kind.RECOVERY).stream()
                .anyMatch(each -> each.given().isPresent());
        return ExaminationLabel.of(
                        log.identity(),
                        "Methacholine challenge " + folder.name() + ", step "
                                + log.steps().size() + ": "
                                + step.title(log.protocol().unit()),
                        Bronchodilator.typed(dilated ? "after" : "", "", "", ""),
                        "")
                .asStepOf(folder.name());
    }

    private synchronized void change(UnaryOperator<ChallengeLog> change) {
        ChallengeLog changed = ChallengeRules.checked(change.apply(folder.log()), now());
        if (!changed.equals(folder.log())) {
            repeatAsked &= changed.stop().equals(folder.log().stop());
            keep(changed);
        }
    }

    /** A full disk must not keep a stop from holding, or the bronchodilator from being led. */
    private void keep(ChallengeLog changed) {
        try {
            folder.store(changed);
            unstored = "";
        } catch (IOException e) {
            folder.keepInMemory(changed);
            unstored = "The challenge is not being stored, so no further dose is offered: " + Errors.describe(e);
        }
    }

    private Instant now() {
        return Instant.ofEpochMilli(loop.platform().currentTimeMillis()).plus(skipped);
    }
}
