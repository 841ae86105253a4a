package org.bodybox.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The washout's results as their definitions give them from the true flow and the true N2 at the sampling point. */
final class WashoutTruth {
    private static final int MOST_BREATHS = 4000;
    private static final int LONGEST_EXPIRATION_MS = 20_000;
    private static final double LEAST_BREATH_L = 0.03;
    private static final double DEAD_L = GasCircuit.BEFORE_SAMPLING_L + GasCircuit.AFTER_SAMPLING_L;

    /** One breath. Each is reused, so that observing allocates nothing. */
    private static final class TrueBreath {
        boolean onOxygen;
        boolean leaked;
        double expiredL;
        double net;
        double mixed;
        double endTidal;
        double slope;
        double plateau;
        double fowlerL;
    }

    /** One washout: its breaths up to the method's last, with their turnovers. */
    private record TrueRun(double start, List<TrueBreath> breaths, List<Double> turnovers, double frcL) {}

    private final TrueBreath[] breaths = new TrueBreath[MOST_BREATHS];
    private final double[] stepsL = new double[LONGEST_EXPIRATION_MS];
    private final double[] n2 = new double[LONGEST_EXPIRATION_MS];
    private int count;
    private int steps;
    private boolean verbanck;

    WashoutTruth() {
        Arrays.setAll(breaths, i -> new TrueBreath());
    }

    void useVerbanck(boolean value) {
        verbanck = value;
    }

    void clear() {
        count = 0;
        open();
    }

    private void open() {
        TrueBreath breath = breaths[count];
        breath.onOxygen = true;
        breath.leaked = false;
        breath.expiredL = 0;
        breath.net = 0;
        breath.mixed = 0;
        steps = 0;
    }

    void observe(double movedL, double n2Percent, boolean oxygen, boolean leaking) {
        if (movedL > 0 && breaths[count].expiredL > LEAST_BREATH_L) {
            close(breaths[count]);
            count = Math.min(count + 1, MOST_BREATHS - 1);
            open();
        }
        TrueBreath breath = breaths[count];
        breath.net -= movedL * n2Percent;
        breath.leaked |= leaking;
        breath.onOxygen &= oxygen || movedL <= 0;
        if (movedL < 0 && steps < LONGEST_EXPIRATION_MS) {
            breath.expiredL -= movedL;
            breath.mixed -= movedL * n2Percent;
            stepsL[steps] = -movedL;
            n2[steps++] = n2Percent;
        }
    }

    private void close(TrueBreath breath) {
        breath.mixed /= breath.expiredL;
        breath.endTidal = moment(breath, 0.9, 0.95, 0);
        breath.plateau = moment(breath, 0.5, 0.95, 0);
        double widthL = 0.45 * breath.expiredL;
        breath.slope = 12 * moment(breath, 0.5, 0.95, 1) / (widthL * widthL);
        // Fowler: the area under the line of phase III, from the dead space to half way, equals that under the curve.
        double halfL = breath.expiredL / 2;
        double atHalf = breath.plateau - breath.slope * widthL / 2;
        double area = moment(breath, 0, 0.5, 0) * halfL;
        double lengthL = 2 * area / (atHalf + Math.sqrt(atHalf * atHalf - 2 * breath.slope * area));
        breath.fowlerL = halfL - lengthL - GasCircuit.BEFORE_SAMPLING_L;
    }

    /** The mean over a window of expired volume of N2, or of N2 times the distance from the window's middle. */
    private double moment(TrueBreath breath, double from, double to, int order) {
        double sum = 0;
        double atL = 0;
        for (int i = 0; i < steps; i++) {
            double lowL = Math.max(atL, from * breath.expiredL);
            atL += stepsL[i];
            double highL = Math.min(atL, to * breath.expiredL);
            double arm = order == 0 ? 1 : (lowL + highL - (from + to) * breath.expiredL) / 2;
            sum += Math.max(0, highL - lowL) * n2[i] * arm;
        }
        return sum / ((to - from) * breath.expiredL);
    }

    void report(Map<String, Double> truth) {
        List<TrueRun> runs = new ArrayList<>();
        for (int first = 3; first < count; first++) {
            if (breaths[first].onOxygen && !breaths[first - 1].onOxygen) {
                run(first).ifPresent(runs::add);
            }
        }
        double frcL = mean(runs, TrueRun::frcL);
        double lci = mean(runs, run -> clearance(run, 40));
        double scond = slope(runs, 0, 1.5, 6, (run, breath) -> normalised(breath));
        truth.put("FRCmbw", frcL);
        truth.put("LCI", lci);
        truth.put("Scond", scond);
        truth.put("Sacin", acinar(runs, scond));
        if (!verbanck) {
            truth.put("LCI5", mean(runs, run -> clearance(run, 20)));
            return;
        }
        ToDoubleBiFunction<TrueRun, TrueBreath> log = (run, breath) -> StrictMath.log(breath.mixed / run.start);
        double star = slope(runs, 1, 0, 3, (run, breath) -> normalised(breath));
        double fowlerL = mean(runs, run -> run.breaths.get(0).fowlerL);
        truth.put("Curv", 1 - slope(runs, 0, lci / 2, lci, log) / slope(runs, 0, 0, lci / 2, log));
        truth.put("ScondStar", star);
        truth.put("SacinStar", acinar(runs, star));
        truth.put("VDF", fowlerL);
        truth.put("VDFFRC", fowlerL / frcL);
    }

    private Optional<TrueRun> run(int first) {
        double start = (breaths[first - 1].endTidal + breaths[first - 2].endTidal + breaths[first - 3].endTidal) / 3;
        List<TrueBreath> sealed = Arrays.stream(breaths, first, count)
                .takeWhile(breath -> breath.onOxygen && !breath.leaked)
                .toList();
        int last = lastBreath(sealed, start / 40);
        if (last < 0) {
            return Optional.empty();
        }
        double[] frcL = new double[last + 1];
        double net = 0;
        for (int n = 0; n <= last; n++) {
            net += sealed.get(n).net;
            frcL[n] = net / (start - sealed.get(n).endTidal) - GasCircuit.BEFORE_SAMPLING_L;
        }
        List<Double> turnovers = new ArrayList<>();
        double expiredL = 0;
        for (int n = 0; n <= last; n++) {
            expiredL += sealed.get(n).expiredL - (verbanck ? 0 : DEAD_L);
            turnovers.add(expiredL / frcL[verbanck ? last : n]);
        }
        return Optional.of(new TrueRun(start, sealed, turnovers, frcL[last]));
    }

    private int lastBreath(List<TrueBreath> run, double limit) {
        int inARow = verbanck ? 1 : 3;
        return IntStream.rangeClosed(0, run.size() - inARow)
                .filter(n -> run.subList(n, n + inARow).stream()
                        .allMatch(breath -> (verbanck ? breath.mixed : breath.endTidal) < limit))
                .findFirst()
                .orElse(-1);
    }

    private double clearance(TrueRun run, double fall) {
        int n = lastBreath(run.breaths, run.start / fall);
        if (!verbanck || n == 0) {
            return run.turnovers.get(n);
        }
        double mixed = run.breaths.get(n).mixed;
        double overshoot =
                StrictMath.log(run.start / fall / mixed) / StrictMath.log(run.breaths.get(n - 1).mixed / mixed);
        return run.turnovers.get(n) - overshoot * (run.turnovers.get(n) - run.turnovers.get(n - 1));
    }

    private double normalised(TrueBreath breath) {
        return breath.slope / (verbanck ? breath.mixed : breath.plateau);
    }

    private double acinar(List<TrueRun> runs, double conductive) {
        return mean(runs, run -> normalised(run.breaths.get(0)) - conductive * run.turnovers.get(0));
    }

    private static double slope(
            List<TrueRun> runs, int first, double from, double to, ToDoubleBiFunction<TrueRun, TrueBreath> value) {
        List<double[]> points = new ArrayList<>();
        for (TrueRun run : runs) {
            for (int n = first; n < run.turnovers.size(); n++) {
                double turnover = run.turnovers.get(n);
                if (turnover >= from && turnover <= to) {
                    points.add(new double[] {turnover, value.applyAsDouble(run, run.breaths.get(n))});
                }
            }
        }
        double middle = mean(points, point -> point[0]);
        return mean(points, point -> (point[0] - middle) * point[1])
                / mean(points, point -> (point[0] - middle) * (point[0] - middle));
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
