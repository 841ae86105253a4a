package org.bodybox.dsp.forced;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;
import org.jspecify.annotations.Nullable;

/** Compares the blows of one examination, and gives their repeatability, grades and best values. */
final class BlowSet {
    private static final long SPOIL_FVC = Reason.EXTRA_BREATH.bit() | Reason.LATE_GAP.bit();
    private static final long AFTER_FIRST_SECOND = SPOIL_FVC | Reason.ENDED_EARLY.bit() | Reason.ENDED_ABRUPTLY.bit();

    /** These are the largest values of any blow, and their ratios. Every other result is that of the best blow. */
    static final Set<Quantity> ACROSS_BLOWS =
            Set.of(Quantity.FVC, Quantity.FEV1, Quantity.FEV6, Quantity.PEF, Quantity.FEV1FVC, Quantity.FEV1FEV6);

    private static final double LEAST_SHARE_OF_VC = 0.9;

    private final TrialLog trials;
    private final SortedValues volumes = new SortedValues(TrialLog.CONSIDERED);

    /** Whether each blow ended before a plateau. It is excused while its FVC is repeatable; a closed glottis never is. */
    private final boolean[] endedEarly = new boolean[TrialLog.CONSIDERED];

    private boolean youngChild;

    BlowSet(TrialLog trials) {
        this.trials = trials;
    }

    void reset(double ageYears) {
        youngChild = ageYears < 7;
    }

    /** Adds a blow to the log, and compares all blows again. */
    void commit(TrialEntry blow) {
        endedEarly[blow.index() % endedEarly.length] = blow.has(Reason.ENDED_EARLY);
        blow.mark(Reason.FEEBLE_BLOW, isFeeble(blow));
        if (isRepeatable(blow)) {
            blow.mark(Reason.ENDED_EARLY, false);
        }
        trials.commit();
        review();
    }

    /** Compares all blows again. The verdicts do not depend on the order of the blows or of exclusions. */
    void review() {
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            if (trials.get(i).kind() == Phase.FVC) {
                trials.revise(trials.get(i), Reason.FEEBLE_BLOW, isFeeble(trials.get(i)));
            }
        }
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry blow = trials.get(i);
            if (blow.kind() == Phase.FVC && endedEarly[i % endedEarly.length]) {
                trials.revise(blow, Reason.ENDED_EARLY, !isRepeatable(blow));
            }
        }
    }

    /** The grade of FEV1 or FVC. */
    Grade grade(Quantity quantity) {
        int count = collect(quantity, quantity, Quality.ACCEPTABLE).size();
        if (count == 0) {
            return collect(quantity, quantity, Quality.USABLE).size() > 0 ? Grade.U : Grade.F;
        }
        if (count == 1) {
            return Grade.E;
        }
        double largestL = volumes.get(count - 1);
        double differenceL = largestL - volumes.get(count - 2);
        if (differenceL <= limitL(0, largestL)) {
            return count >= 3 ? Grade.A : Grade.B;
        }
        if (differenceL <= limitL(1, largestL)) {
            return Grade.C;
        }
        return differenceL <= limitL(2, largestL) ? Grade.D : Grade.E;
    }

    void summarize(ResultSheet sheet) {
        putLargest(sheet, Quantity.FVC, Quantity.FVC);
        putLargest(sheet, Quantity.FEV6, Quantity.FVC);
        putLargest(sheet, Quantity.FEV1, Quantity.FEV1);
        putLargest(sheet, Quantity.PEF, Quantity.FEV1);
        warnOfClipping(sheet);
        TrialEntry best = bestBlow();
        if (best == null) {
            Set<Quantity> lacking = EnumSet.copyOf(Quantity.Group.FORCED.members());
            lacking.removeIf(sheet::has);
            sheet.withhold(
                    trials.count(Phase.FVC) == 0
                            ? "no forced expiration was found; fill up and blast out, and check that inspiration is positive"
                            : "no blow is usable " + (sheet.has(Quantity.FEV1) ? "after" : "in")
                                    + " its first second; see each blow's reasons and repeat it",
                    lacking);
            return;
        }
        double fev1L = sheet.value(Quantity.FEV1);
        Quantity weaker = grade(Quantity.FEV1).atLeast(grade(Quantity.FVC)) ? Quantity.FVC : Quantity.FEV1;
        if (fev1L <= sheet.value(Quantity.FEV6)) {
            sheet.derive(Quantity.FEV1FVC, fev1L / sheet.value(Quantity.FVC), weaker);
            sheet.derive(Quantity.FEV1FEV6, fev1L / sheet.value(Quantity.FEV6), weaker);
        } else {
            sheet.withhold(
                    "the best FEV1 exceeds the volume of every complete blow; repeat with a full inspiration",
                    EnumSet.of(Quantity.FEV1FVC, Quantity.FEV1FEV6));
        }
        for (Quantity quantity : Quantity.Group.FORCED.members()) {
            if (!ACROSS_BLOWS.contains(quantity)) {
                sheet.put(quantity, best.value(quantity), 1);
            }
        }
        if (grade(Quantity.FVC) == Grade.U) {
            sheet.warn("No blow was complete: FVC may be too low, and FEV1/FVC and the mid-flows too high.");
        } else if (leftL() > limitL(0, sheet.value(Quantity.FVC))) {
            sheet.warn("Every blow ended while air still flowed: FVC may be too low, and FEV1/FVC too high.");
        }
    }

    /** The least air that any of the blows behind FVC left in the lung. */
    double leftL() {
        return counted(Quantity.FVC).stream()
                .mapToDouble(blow -> blow.leftL)
                .min()
                .orElse(0);
    }

    /** The blows that the result FEV1 or FVC rests on. */
    List<TrialEntry> counted(Quantity judgedAs) {
        Quality wanted = grade(judgedAs) == Grade.U ? Quality.USABLE : Quality.ACCEPTABLE;
        return considered().filter(blow -> qualityFor(judgedAs, blow) == wanted).toList();
    }

    private Stream<TrialEntry> considered() {
        return trials.considered(Phase.FVC).stream();
    }

    private void warnOfClipping(ResultSheet sheet) {
        long clipped = considered().filter(blow -> blow.has(Reason.CLIPPED)).count();
        if (clipped > 0) {
            sheet.warn("Flow is clipped in " + clipped + " of " + considered().count()
                    + " blows, which may have been the best. They are rejected: use a sensor with a wider range.");
        }
    }

    /** Enters the largest value among the blows that count for {@code judgedAs}. */
    private void putLargest(ResultSheet sheet, Quantity quantity, Quantity judgedAs) {
        Grade grade = grade(judgedAs);
        int count = collect(quantity, judgedAs, grade == Grade.U ? Quality.USABLE : Quality.ACCEPTABLE)
                .size();
        if (count > 0 && quantity == judgedAs) {
            sheet.put(quantity, volumes.get(count - 1), grade, count);
        } else if (count > 0) {
            sheet.put(quantity, volumes.get(count - 1), count);
        }
    }

    /** The largest FEV1 + FVC, among the acceptable blows if there are any. */
    private @Nullable TrialEntry bestBlow() {
        TrialEntry best = null;
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry blow = trials.get(i);
            if (qualityFor(Quantity.FEV1, blow) == Quality.REJECTED
                    || qualityFor(Quantity.FVC, blow) == Quality.REJECTED) {
                continue;
            }
            int better = best == null ? 1 : best.quality().compareTo(blow.quality());
            if (best == null || better > 0 || (better == 0 && sumL(blow) > sumL(best))) {
                best = blow;
            }
        }
        return best;
    }

    private static double sumL(TrialEntry blow) {
        return blow.value(Quantity.FEV1) + blow.value(Quantity.FVC);
    }

    private SortedValues collect(Quantity quantity, Quantity judgedAs, Quality quality) {
        volumes.clear();
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            if (qualityFor(judgedAs, trials.get(i)) == quality) {
                volumes.add(trials.get(i).value(quantity));
            }
        }
        return volumes;
    }

    /** A cough spoils only FEV1, and whatever comes after the first second only FVC. */
    private static Quality qualityFor(Quantity quantity, TrialEntry blow) {
        boolean coughed = blow.has(Reason.COUGH_IN_FIRST_SECOND);
        boolean spoiled = quantity == Quantity.FEV1 ? coughed : (blow.reasonBits() & SPOIL_FVC) != 0;
        if (blow.kind() != Phase.FVC || spoiled) {
            return Quality.REJECTED;
        }
        long beside = quantity == Quantity.FEV1 ? AFTER_FIRST_SECOND : Reason.COUGH_IN_FIRST_SECOND.bit();
        return Reason.qualityOf(blow.reasonBits() & ~beside);
    }

    /** Whether another blow has over twice its peak flow. Coughs and rejected blows do not count. */
    private boolean isFeeble(TrialEntry blow) {
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry other = trials.get(i);
            if (other.kind() == Phase.FVC
                    && !other.has(Reason.COUGH_IN_FIRST_SECOND)
                    && Reason.qualityOf(other.reasonBits() & ~Reason.FEEBLE_BLOW.bit()) != Quality.REJECTED
                    && other.value(Quantity.PEF) > 2 * blow.value(Quantity.PEF)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether there is another usable blow that did not end abruptly, and none has an FVC larger by more than grade A allows (150 mL in an
     * adult).
     */
    private boolean isRepeatable(TrialEntry blow) {
        double largestL = 0;
        boolean witness = false;
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            if (i != blow.index() && qualityFor(Quantity.FVC, trials.get(i)) != Quality.REJECTED) {
                largestL = Math.max(largestL, trials.get(i).value(Quantity.FVC));
                witness |= !trials.get(i).has(Reason.ENDED_ABRUPTLY);
            }
        }
        return witness && blow.value(Quantity.FVC) >= largestL - limitL(0, largestL) && !fallsShortOfVc(blow);
    }

    /** Giving up at the same point each time agrees too. A slow vital capacity shows how much air there was. */
    private boolean fallsShortOfVc(TrialEntry blow) {
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry slow = trials.get(i);
            if (slow.kind() == Phase.SVC
                    && slow.quality() == Quality.ACCEPTABLE
                    && blow.value(Quantity.FVC) < LEAST_SHARE_OF_VC * slow.value(Quantity.VC)) {
                return true;
            }
        }
        return false;
    }

    /** The difference allowed for grades A and B (step 0), C (1) and D (2). */
    private double limitL(int step, double largestL) {
        return youngChild ? Math.max(0.1 + 0.05 * step, 0.1 * largestL) : 0.15 + 0.05 * step;
    }
}
