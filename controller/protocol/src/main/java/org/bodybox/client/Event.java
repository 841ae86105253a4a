package org.bodybox.client;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What {@link Client#next} returns. Within a session every event from the board comes exactly once and in order; only
 * {@link Curves} may be lost. Times are seconds from the examination's first sample, and names and units are those of
 * {@code results.json}. The interface is not sealed, because later versions add events.
 */
public interface Event {
    /**
     * An examination has begun. Forget the one before.
     *
     * @param recording the name to give to {@link Client#fetch}
     * @param sample the board's count of samples at time zero
     * @param settings all that are in force, the board's own among them
     * @param warnings about the calibration, such as an overdue check
     * @param calibration every value of it, as one line
     */
    record Began(
            String recording,
            Instant started,
            long sample,
            Map<String, String> settings,
            List<String> warnings,
            String fingerprint,
            String calibration,
            OptionalLong calibrationAgeS)
            implements Event {}

    /**
     * Where the examination stands, and what to tell the subject; sent on every change and after connecting.
     *
     * @param state {@code idle}, {@code running}, {@code paused}, or {@code waiting} for {@link Client#startPhase}
     * @param phase which runs or comes next: {@code settle}, {@code tidal}, {@code p01}, {@code frc} (with its vital
     *     capacity), {@code fvc}, {@code transfer}, {@code washout} or {@code end}
     * @param grade the phase's grade so far, or empty
     * @param cue a stable code for the text, such as {@code pant}
     * @param good accepted breaths or acceptable trials of this phase
     */
    record Prompt(
            double timeS,
            String state,
            String phase,
            String grade,
            String cue,
            String text,
            int good,
            int wanted,
            int tries)
            implements Event {}

    /** Why a breath or trial was marked down, with what the operator can do about it. */
    record Reason(String code, String cause, String advice) {}

    /**
     * A breath as first judged. The {@link Findings} may refine it.
     *
     * @param set which run of quiet breathing it is in, from 1; 0 in any other phase
     */
    record Breath(
            int index,
            double startS,
            double endS,
            String phase,
            int set,
            boolean accepted,
            List<Reason> reasons,
            Map<String, Double> values)
            implements Event {}

    /**
     * A trial as first judged. A {@link Revision} or the {@link Findings} may refine it.
     *
     * @param index what to give to {@link Client#exclude}
     * @param quality {@code acceptable}, {@code usable} or {@code rejected}
     */
    record Trial(
            int index,
            String kind,
            double startS,
            double endS,
            String quality,
            List<Reason> reasons,
            Map<String, Double> values)
            implements Event {}

    /**
     * A breath of oxygen in a washout. It comes later than its {@link Breath}, by the analysers' delay.
     *
     * @param number from 1 in each trial
     * @param expiredL corrected for the gas, unlike the volumes of the {@link Breath}
     * @param turnover by the FRC so far
     * @param remaining the N2 that the method follows, as a share of that at the start; the end is at 1/40
     * @param normalisedSlope of phase III, in 1/L
     */
    record WashoutBreath(
            int number,
            double expiredL,
            double turnover,
            double endTidalN2Percent,
            double remaining,
            double normalisedSlope)
            implements Event {}

    /** Replaces the earlier trial of the same index. */
    record Revision(Trial trial) implements Event {}

    /** The operator has excluded a trial, or taken that back. */
    record Exclusion(long afterSamples, int trial, boolean excluded, String reason) implements Event {}

    /**
     * One result.
     *
     * @param count how many breaths or trials it rests on
     * @param grade empty for a result that has none
     * @param budget each source's share of the {@link #uncertainty}, in the result's unit; empty if the board gave none
     */
    record Result(double value, int count, String unit, String grade, Map<String, Double> budget) {
        public Result(double value, int count, String unit, String grade) {
            this(value, count, unit, grade, Map.of());
        }

        /** Half the 95% interval, or NaN if the board gave none. */
        public double uncertainty() {
            return budget.isEmpty()
                    ? Double.NaN
                    : Math.sqrt(budget.values().stream()
                            .mapToDouble(share -> share * share)
                            .sum());
        }
    }

    /**
     * One run of quiet breathing.
     *
     * @param reported whether the results come from it
     */
    record BreathSet(
            int number, int breaths, int accepted, boolean acceptable, boolean reported, Map<String, Double> medians) {}

    /**
     * The results, with every breath and trial as now judged.
     *
     * @param complete true at the end of the examination; false in answer to {@link Client#review}, which leaves out
     *     the breaths and trials
     * @param missing why each absent result is absent
     * @param overRead for a child, whether each criterion of Kirkby (2010) is met; else empty
     */
    record Findings(
            boolean complete,
            Map<String, Result> results,
            Map<String, String> missing,
            List<Breath> breaths,
            List<Trial> trials,
            List<BreathSet> sets,
            Map<String, Boolean> overRead,
            List<String> warnings)
            implements Event {}

    /**
     * The examination's last event, which follows its complete {@link Findings}.
     *
     * @param gaps samples that were lost or corrupt
     * @param overruns samples on which the board missed its deadline
     */
    record Ended(boolean aborted, long samples, long gaps, long overruns) implements Event {}

    /** Once in each session: the events before this one told of the past, and have led up to the present state. */
    record CaughtUp() implements Event {}

    /**
     * The guard has opened the shutter and keeps it open until {@link Client#clearFaults}. A further stop by a person
     * comes as a further event, with a new {@code occurrence}.
     *
     * @param latched false when this fault has been cleared
     * @param occurrence tells this latching of the fault from every other; 0 from a board that does not number them
     */
    record Fault(boolean latched, String code, String cause, String remedy, int occurrence) implements Event {
        /** A fault without a number. */
        public Fault(boolean latched, String code, String cause, String remedy) {
            this(latched, code, cause, remedy, 0);
        }
    }

    /** Something to show that stops nothing, such as a full disk. */
    record Warning(String code, String text) implements Event {}

    /**
     * One point of the live curves: the mean of the samples that it stands for.
     *
     * @param sample the board's count at the first of them
     * @param timeS NaN outside an examination
     * @param levelL the end-expiratory level, on the scale of {@code volumeL}; NaN while unknown
     * @param flags every flag that any of the samples had; see {@link Flags}
     * @param channels the calibrated value of each optional channel that the cabin has, by name
     */
    record Point(
            long sample,
            double timeS,
            double flowLs,
            double volumeL,
            double shiftMl,
            double mouthKpa,
            double levelL,
            int flags,
            Map<String, Double> channels) {
        /** A point with no optional channel. */
        public Point(
                long sample,
                double timeS,
                double flowLs,
                double volumeL,
                double shiftMl,
                double mouthKpa,
                double levelL,
                int flags) {
            this(sample, timeS, flowLs, volumeL, shiftMl, mouthKpa, levelL, flags, Map.of());
        }
    }

    /**
     * The next few points of the live curves, which run at 100 Hz or more, in and out of examinations.
     *
     * @param lostPoints how many are missing just before these
     */
    record Curves(long lostPoints, List<Point> points) implements Event {}

    /** News of the link itself, from this side. */
    enum Link implements Event {
        /** The board has fallen silent. The client goes on trying, and reopens the port if need be. */
        LOST,
        /** The board is back, and all that was missed follows. */
        RESTORED,
        /**
         * The board is back in a new session: it has restarted, or a command was given up after 30 s of silence. Forget what was known: the present state follows,
         * with the events of an examination under way from its {@link Began}.
         */
        RESTARTED
    }
}
