package org.bodybox.firmware.examination;

import static org.bodybox.firmware.examination.Procedure.ADULT;
import static org.bodybox.firmware.examination.Procedure.CHILD;
import static org.bodybox.firmware.examination.Procedure.INFANT;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.jspecify.annotations.Nullable;

/** The stages of an examination, in the order in which they run. The wire and the console name each by its key. */
@SuppressWarnings("ImmutableEnumChecker") // the sets are unmodifiable, and the factories have no state
public enum Stage {
    SETTLE(
            (cabin, progress) -> new SettleStep(cabin),
            null,
            Set.of(INFANT, CHILD, ADULT),
            new Wording("Settling", "Settle", "The cabin settles with the subject in it.", "")),
    TIDAL(
            TidalStep::new,
            null,
            Set.of(INFANT, CHILD, ADULT),
            new Wording(
                    "Quiet breathing",
                    "Quiet breathing",
                    "Next: quiet breathing, with the hands on the cheeks.",
                    "Next: quiet breathing, asleep.")),
    P01(
            P01Step::new,
            null,
            Set.of(ADULT),
            new Wording("P0.1", "P0.1", "Next: quiet breathing, while the shutter closes briefly a few times.", "")),
    FRC(
            FrcStep::new,
            Phase.FRC,
            Set.of(INFANT, ADULT),
            new Wording(
                    "FRC and vital capacity",
                    "Lung volumes",
                    "Next: gentle panting against the shutter, then a slow vital capacity.",
                    "Next: the shutter closes for a few breaths, while the infant sleeps on.")),
    FVC(
            ForcedStep::new,
            Phase.FVC,
            Set.of(CHILD, ADULT),
            new Wording(
                    "Forced expiration",
                    "Spirometry",
                    "Next: a full breath in, then out as hard and as long as possible.",
                    "")),
    TRANSFER(
            TransferStep::new,
            Phase.TRANSFER,
            Set.of(),
            new Wording(
                    "Transfer factor",
                    "Transfer",
                    "Next: with the door open, one full breath of test gas, held for ten seconds.",
                    "")),
    WASHOUT(
            WashoutStep::new,
            Phase.WASHOUT,
            Set.of(),
            new Wording(
                    "Nitrogen washout",
                    "Washout",
                    "Next: with the door open, even breathing of oxygen for a few minutes.",
                    "")),
    /** Nothing is left to do. */
    END((cabin, progress) -> () -> true, null, Set.of(), new Wording("End", "", "", ""));

    /**
     * What the operator reads about a stage. What the subject is told during it are its step's {@link Cue}s.
     *
     * @param title on a terminal
     * @param button on the console's button
     * @param announcement shown while the examination waits for this stage
     * @param infantAnnouncement the same for a sleeping infant; empty where there is no difference
     */
    public record Wording(String title, String button, String announcement, String infantAnnouncement) {}

    private static final Stage[] ALL = values();

    private final String key = name().toLowerCase(Locale.ROOT);
    private final BiFunction<Cabin, AnalysisProgress, Step> step;
    private final @Nullable Phase graded;
    private final Set<Procedure> procedures;
    private final Wording wording;

    Stage(
            BiFunction<Cabin, AnalysisProgress, Step> step,
            @Nullable Phase graded,
            Set<Procedure> procedures,
            Wording wording) {
        this.step = step;
        this.graded = graded;
        this.procedures = procedures;
        this.wording = wording;
    }

    public static Optional<Stage> named(String key) {
        return Arrays.stream(ALL).filter(stage -> stage.key.equals(key)).findFirst();
    }

    public String key() {
        return key;
    }

    /** The kind of trial whose grade the operator sees during this stage, if any. */
    public @Nullable Phase graded() {
        return graded;
    }

    public Wording wording() {
        return wording;
    }

    /** Whether this procedure runs it without being asked. */
    public boolean isPartOf(Procedure procedure) {
        return procedures.contains(procedure);
    }

    /** A gas test runs with the door and the vent open, and only in an examination that began with it. */
    public @Nullable GasTest gasTest() {
        return this == TRANSFER ? GasTest.TRANSFER : this == WASHOUT ? GasTest.WASHOUT : null;
    }

    /** The next stage that an examination runs without being asked. */
    Stage next(Procedure procedure, Set<GasTest> gasTests) {
        for (int i = ordinal() + 1; i < ALL.length; i++) {
            GasTest test = ALL[i].gasTest();
            if (test == null ? ALL[i].procedures.contains(procedure) : gasTests.contains(test)) {
                return ALL[i];
            }
        }
        return END;
    }

    Step newStep(Cabin cabin, AnalysisProgress progress) {
        return step.apply(cabin, progress);
    }
}
