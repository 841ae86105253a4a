package org.bodybox.dsp.breath;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.SortedValues;

/**
 * Rejects a breath whose size, balance or loop differs from the median of its neighbours in the set. The breathing rate
 * is not compared: a faster breath with the same loop is as good as the others.
 */
final class OutlierCheck {
    /** The number of neighbours. A breath is judged again after each new one, until it is in the middle of them. */
    static final int WINDOW = 31;

    private static final int LEAST = 3;

    /** Normal quiet breaths vary by a third. This limit is twice that. */
    private static final double SIZE_RATIO = 1.7;

    private static final double MAX_IMBALANCE = 0.6;
    private static final double MIN_MISFIT = 0.35;
    private static final double MISFIT_RATIO = 2.5;

    private final BreathLog log;
    private final SortedValues first = new SortedValues(WINDOW);
    private final SortedValues second = new SortedValues(WINDOW);
    private final SortedValues third = new SortedValues(WINDOW);
    private boolean known;
    private double gain;
    private double tidalVolumeL;
    private double imbalance;
    private double slope;
    private double misfitLimit;

    OutlierCheck(BreathLog log) {
        this.log = log;
    }

    void forget() {
        known = false;
    }

    /** Takes the medians from the loops numbered {@code from} and later. */
    void learn(int from, double gain) {
        this.gain = gain;
        first.clear();
        second.clear();
        third.clear();
        for (int i = from; i < log.loopCount(); i++) {
            first.add(log.owner(i).value(Quantity.VT));
            second.add(log.owner(i).imbalance);
            third.add(log.loop(i).slope(gain));
        }
        known = first.size() >= LEAST;
        tidalVolumeL = first.median();
        imbalance = second.median();
        slope = third.median();
        first.clear();
        for (int i = from; i < log.loopCount(); i++) {
            first.add(log.loop(i).misfit(gain, slope));
        }
        misfitLimit = Math.max(MIN_MISFIT, MISFIT_RATIO * first.median());
    }

    void judge(BreathEntry breath, ResistanceLoop loop) {
        double size = breath.value(Quantity.VT) / tidalVolumeL;
        boolean oddSize = known && (size > SIZE_RATIO || size < 1 / SIZE_RATIO);
        breath.mark(Reason.UNUSUAL_SIZE, oddSize);
        breath.mark(Reason.UNBALANCED, known && !oddSize && Math.abs(breath.imbalance - imbalance) > MAX_IMBALANCE);
        breath.mark(Reason.UNUSUAL_SHAPE, known && !oddSize && loop.misfit(gain, slope) > misfitLimit);
    }
}
