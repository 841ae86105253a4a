package org.bodybox.dsp.breath;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.OverRead;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.SortedValues;

/** Kirkby's over-read of a child's loops. The paper's readers judged by eye; the limits here are our own. */
final class OverReader {
    /** To earn a point, this fraction of the breaths must meet its limit. */
    private static final double MOST = 0.8;

    private static final double SLOPE_SHARE = 0.2;
    private static final double SIZE_SHARE = 1.0 / 3;
    private static final double OPENING_SHARE = 0.15;

    private OverReader() {}

    /** {@code breaths} are all those of the reported set, rejected ones too: the score is of the child's performance. */
    static OverRead score(List<Breath> breaths, RefinedBreaths refined, int acceptableSets) {
        List<Breath> accepted = breaths.stream().filter(Breath::accepted).toList();
        double rate = SortedValues.medianOf(accepted, breath -> breath.value(Quantity.BF));
        Set<OverRead.Criterion> met = EnumSet.noneOf(OverRead.Criterion.class);
        if (rate >= 30 && rate <= 45) {
            met.add(OverRead.Criterion.RATE);
        }
        if (most(accepted, near(accepted, Quantity.SREFF_GROSS, SLOPE_SHARE))) {
            met.add(OverRead.Criterion.SUPERIMPOSABLE);
        }
        if (most(
                breaths,
                near(accepted, Quantity.VT, SIZE_SHARE).and(b -> !b.reasons().contains(Reason.UNUSUAL_SHAPE)))) {
            met.add(OverRead.Criterion.SIMILAR);
        }
        if (most(accepted, breath -> !(refined.opening(breath) > OPENING_SHARE))) {
            met.add(OverRead.Criterion.CLOSED);
        }
        if (breaths.stream()
                .allMatch(b -> Collections.disjoint(
                        b.reasons(), Set.of(Reason.COUGH, Reason.SWALLOW, Reason.UNUSUAL_SHAPE)))) {
            met.add(OverRead.Criterion.UNDISTORTED);
        }
        if (acceptableSets >= 2) {
            met.add(OverRead.Criterion.TWO_SETS);
        }
        return new OverRead(met);
    }

    private static Predicate<Breath> near(List<Breath> accepted, Quantity quantity, double share) {
        double median = SortedValues.medianOf(accepted, breath -> breath.value(quantity));
        return breath -> Math.abs(breath.value(quantity) - median) <= share * median;
    }

    private static boolean most(List<Breath> breaths, Predicate<Breath> test) {
        return breaths.stream().filter(test).count() >= MOST * breaths.size();
    }
}
