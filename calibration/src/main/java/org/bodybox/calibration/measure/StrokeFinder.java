package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.measure.SignalMath.Span;

/**
 * Finds the complete strokes in a syringe signal. The zero comes from the rests between them, as a line in time: over
 * a slow stroke an offset of 10 mL/s is already 3% of the volume.
 */
public final class StrokeFinder {
    private static final double BLOCK_S = 0.1;
    private static final double MIN_REST_S = 0.3;
    private static final double HESITATION_S = 0.4;

    /** Added at each end of a stroke, to include its slow tails and a mouth pressure that is not yet aligned. */
    private static final double MARGIN_S = 0.3;

    private static final double MIN_FRACTION_OF_SYRINGE = 0.15;

    private final RawSignals signals;
    private final double movingLs;
    private final double[] smooth;
    private final List<SyringeStroke> found = new ArrayList<>();
    private final SimpleRegression flowZero = new SimpleRegression();
    private final SimpleRegression mouthZero = new SimpleRegression();
    private final Mean restCentre = new Mean();

    public StrokeFinder(RawSignals signals, double syringeL) {
        this.signals = signals;
        movingLs = Math.max(0.015 * syringeL, 2 * restNoise(signals));
        smooth = SignalMath.smooth(signals.flow(), signals.samples(0.025));
        double level = restLevel(syringeL);
        List<Span> moves = moves(level);
        takeZero(moves);
        if (!hasRest()) {
            return;
        }
        for (int i = 0; i < moves.size(); i++) {
            Span move = moves.get(i);
            int from = i == 0 ? 0 : (moves.get(i - 1).to() + move.from()) / 2;
            int to = i + 1 == moves.size()
                    ? signals.size()
                    : (move.to() + moves.get(i + 1).from()) / 2;
            int margin = signals.samples(MARGIN_S);
            SyringeStroke stroke = stroke(
                    Math.max(from, move.from() - margin),
                    Math.min(to, move.to() + margin),
                    smooth[move.from()] > level ? 1 : -1);
            boolean whole = move.from() > 0 && move.to() < signals.size();
            if (whole && stroke.volumeL(FlowGain.NOMINAL) > MIN_FRACTION_OF_SYRINGE * syringeL) {
                found.add(stroke);
            }
        }
    }

    public List<SyringeStroke> all() {
        return List.copyOf(found);
    }

    boolean hasRest() {
        return flowZero.getN() >= signals.samples(MIN_REST_S);
    }

    double restReading() {
        return flowZero.predict(restCentre.getResult());
    }

    private static double restNoise(RawSignals signals) {
        int block = signals.samples(BLOCK_S);
        double[] noises = IntStream.range(0, signals.size() / block)
                .mapToDouble(i -> SignalMath.noise(Arrays.copyOfRange(signals.flow(), i * block, (i + 1) * block)))
                .toArray();
        return noises.length == 0 ? 0 : SignalMath.median(noises);
    }

    /** The reading at rest: that at both ends of the signal if they agree, else the commonest level. */
    private double restLevel(double syringeL) {
        double[] ends = SignalMath.blockMeans(signals.flow(), signals.samples(MIN_REST_S));
        boolean agree = ends.length > 1 && Math.abs(ends[0] - ends[ends.length - 1]) < movingLs / 3;
        return agree ? ends[0] : commonestLevel(syringeL);
    }

    /** The commonest level near the mean. The piston returns to its start, so the mean is close to zero flow. */
    private double commonestLevel(double syringeL) {
        double mean = StatUtils.mean(signals.flow());
        double reach = 0.03 * syringeL + 1.5 * syringeL / signals.seconds();
        double[] levels = SignalMath.blockMeans(signals.flow(), signals.samples(BLOCK_S));
        double[] near = Arrays.stream(levels)
                .filter(level -> Math.abs(level - mean) < reach)
                .sorted()
                .toArray();
        double commonest = mean;
        int most = 0;
        for (int from = 0, to = 0; to < near.length; to++) {
            while (near[to] - near[from] > movingLs / 3) {
                from++;
            }
            if (to - from >= most) {
                most = to - from;
                commonest = near[(from + to) / 2];
            }
        }
        return commonest;
    }

    /** In order of time. A hesitation does not split a stroke, unless the piston went back during it. */
    private List<Span> moves(double level) {
        List<Span> pieces = new ArrayList<>(SignalMath.spans(smooth.length, 0, i -> smooth[i] - level > movingLs));
        pieces.addAll(SignalMath.spans(smooth.length, 0, i -> level - smooth[i] > movingLs));
        pieces.sort(Comparator.comparingInt(Span::from));
        List<Span> moves = new ArrayList<>();
        for (Span piece : pieces) {
            Span last = moves.isEmpty() ? null : moves.get(moves.size() - 1);
            if (last != null
                    && (smooth[last.from()] > level) == (smooth[piece.from()] > level)
                    && piece.from() - last.to() < signals.samples(HESITATION_S)) {
                moves.set(moves.size() - 1, new Span(last.from(), piece.to()));
            } else {
                moves.add(piece);
            }
        }
        return moves;
    }

    private void takeZero(List<Span> moves) {
        int margin = signals.samples(MARGIN_S);
        for (int rest = 0; rest <= moves.size(); rest++) {
            int from = rest == 0 ? 0 : moves.get(rest - 1).to() + margin;
            int to = rest == moves.size() ? signals.size() : moves.get(rest).from() - margin;
            for (int i = from; i < to; i++) {
                restCentre.increment(i);
                flowZero.addData(i, signals.flow()[i]);
                mouthZero.addData(i, signals.mouth().length == 0 ? 0 : signals.mouth()[i]);
            }
        }
    }

    /** The zero at a sample. Its drift is used only if the rests lie far apart, or noise would be extrapolated. */
    private double zeroAt(SimpleRegression zero, int i) {
        double spread = Math.sqrt(zero.getXSumSquares() / zero.getN());
        boolean spansTheSignal = spread > 0.15 * signals.size();
        return zero.predict(spansTheSignal ? i : restCentre.getResult());
    }

    private SyringeStroke stroke(int from, int to, int sign) {
        double[] zeroed = new double[to - from];
        double mouthSum = 0;
        int flags = 0;
        for (int i = from; i < to; i++) {
            zeroed[i - from] = signals.flow()[i] - zeroAt(flowZero, i);
            mouthSum += signals.mouth().length == 0 ? 0 : signals.mouth()[i] - zeroAt(mouthZero, i);
            flags |= signals.flags()[i];
        }
        return new SyringeStroke(sign, zeroed, mouthSum / signals.rateHz(), flags, signals.rateHz());
    }
}
