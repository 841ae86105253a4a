package org.bodybox.dsp.breath;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;
import org.jspecify.annotations.Nullable;

/** The breaths measured again with the final flow offset, thermal gain and FRC. */
public final class RefinedBreaths {

    private final Conditions conditions;
    private final boolean hasBox;
    private final double frcL;
    private final double gain;
    private final double imbalance;
    private final Map<Integer, ResistanceLoop> loops = new TreeMap<>();
    private final Map<Integer, BreathEntry> retimed = new TreeMap<>();
    private final List<ResistanceLoop> accepted = new ArrayList<>();
    private final int widest;
    private final int narrowest;
    private final List<Breath> breaths = new ArrayList<>();

    /** Use it before the next sample: it reads the live loops. {@code frcL} is NaN where none was measured. */
    public RefinedBreaths(BreathAnalysis breathing, SignalChain signals, double frcL) {
        BreathLog log = breathing.log;
        conditions = signals.conditions();
        hasBox = signals.source().hasBox();
        this.frcL = Double.isNaN(frcL) ? conditions.frcEstimateL() : frcL;
        double offsetLs = signals.conditioner.offsetLs();
        for (int i = log.oldestLoop(); i < log.loopCount(); i++) {
            BreathEntry breath = log.owner(i).copy();
            ResistanceLoop loop = log.loop(i);
            if (loop.offsetLs != offsetLs) {
                loop = loop.withOffset(offsetLs, conditions);
                breath.retime(log.loop(i), loop);
            }
            retimed.put(breath.index(), breath);
            loops.put(breath.index(), loop);
            if (breath.accepted()) {
                accepted.add(loop);
            }
        }
        imbalance = SortedValues.medianOf(accepted, loop -> loop.movedL(1) / loop.movedL(-1) - 1);
        double fitted = SortedValues.medianOf(accepted, ResistanceLoop::closingGain);
        gain = Double.isNaN(conditions.thermalGain()) && !Double.isNaN(fitted) ? fitted : breathing.usual.thermalGain();
        widest = extreme(0, 1);
        narrowest = extreme(ResistanceLoop.LIMB, -1);
        for (int i = 0; i < log.size(); i++) {
            BreathEntry breath = retimed.getOrDefault(i, log.get(i).copy());
            measure(breath, loops.get(i), gain, this.frcL);
            breaths.add(breath.toBreath());
        }
    }

    /** The bin of a limb in which the mean of the accepted loops is furthest out; -1 if they are too few. */
    private int extreme(int first, int sign) {
        int extreme = -1;
        double furthestMl = 0;
        for (int bin = first; bin < first + ResistanceLoop.LIMB && accepted.size() >= BreathSets.LEAST_BREATHS; bin++) {
            double sumMl = 0;
            for (ResistanceLoop loop : accepted) {
                sumMl += sign * loop.shiftNearMl(bin, gain);
            }
            if (sumMl > furthestMl) {
                furthestMl = sumMl;
                extreme = bin;
            }
        }
        return extreme;
    }

    void measure(BreathEntry breath, @Nullable ResistanceLoop loop, double withGain, double withFrcL) {
        if (hasBox && loop != null) {
            breath.measure(loop, withGain, conditions);
            if (widest >= 0 && narrowest >= 0) {
                breath.resistances.readTotalAt(loop, withGain, conditions.dryKpa(), widest, narrowest);
            }
        }
        breath.correctForApparatus(conditions, withFrcL);
    }

    /** The last few of these breaths whose loops are still kept; failing those, of any accepted ones. */
    List<Breath> latestWithLoops(List<Breath> some, int most) {
        List<Breath> having = some.stream()
                .filter(breath -> loops.containsKey(breath.index()))
                .toList();
        if (having.isEmpty()) {
            having = loops.keySet().stream()
                    .map(breaths::get)
                    .filter(Breath::accepted)
                    .toList();
        }
        return having.subList(Math.max(0, having.size() - most), having.size());
    }

    ResistanceLoop loop(Breath breath) {
        return Objects.requireNonNull(loops.get(breath.index()));
    }

    BreathEntry entry(Breath breath) {
        return Objects.requireNonNull(retimed.get(breath.index()));
    }

    double[] closingGains() {
        return accepted.stream().mapToDouble(ResistanceLoop::closingGain).toArray();
    }

    /** As measured, or else as estimated. */
    double frcL() {
        return frcL;
    }

    public List<Breath> all() {
        return breaths;
    }

    /** The median of inspired / expired volume − 1. */
    double imbalance() {
        return imbalance;
    }

    double gain() {
        return gain;
    }

    /** How far each of these breaths' loops lies from its own line, as a median; NaN if no loop of theirs is kept. */
    double misfit(List<Breath> some) {
        return SortedValues.medianOf(some, breath -> {
            ResistanceLoop loop = loops.get(breath.index());
            return loop == null ? Double.NaN : Math.min(Float.MAX_VALUE, loop.misfit(gain, loop.slope(gain)));
        });
    }

    /** The loop's width at zero flow as a share of its whole width; NaN if the loop is no longer kept. */
    double opening(Breath breath) {
        ResistanceLoop loop = loops.get(breath.index());
        if (loop == null) {
            return Double.NaN;
        }
        double min = 0;
        double max = 0;
        for (int i = 0; i < ResistanceLoop.BINS; i++) {
            min = Math.min(min, loop.shiftMl(i, gain));
            max = Math.max(max, loop.shiftMl(i, gain));
        }
        return Math.abs(loop.openingMl(gain)) / (max - min);
    }

    public Map<Integer, List<Point>> toCurves() {
        Map<Integer, List<Point>> curves = new TreeMap<>();
        loops.forEach((index, loop) -> curves.put(index, toPoints(breaths.get(index), loop)));
        return curves;
    }

    private List<Point> toPoints(Breath breath, ResistanceLoop loop) {
        double apparatusKpaS = conditions.apparatusKpaS(frcL, breath.value(Quantity.VT));
        double apparatusMlPerLs =
                Double.isNaN(apparatusKpaS) || !hasBox ? 0 : 1000 * apparatusKpaS / conditions.dryKpa();
        double halfOpeningMl = hasBox ? loop.openingMl(gain) / 2 : 0;
        List<Point> points = new ArrayList<>();
        double volumeL = 0;
        points.add(new Point(breath.startS(), 0, 0, -halfOpeningMl, 0));
        for (int i = 0; i < ResistanceLoop.BINS; i++) {
            if (i == ResistanceLoop.LIMB) {
                points.add(new Point(breath.startS() + loop.inspiratoryS, 0, volumeL, halfOpeningMl, 0));
            }
            double movedL = loop.flowLs[i] * loop.widthS(i);
            double shiftMl = hasBox ? loop.shiftMl(i, gain) - apparatusMlPerLs * loop.flowLs[i] : 0;
            points.add(new Point(breath.startS() + loop.timeS(i), loop.flowLs[i], volumeL + movedL / 2, shiftMl, 0));
            volumeL += movedL;
        }
        points.add(new Point(breath.endS(), 0, volumeL, -halfOpeningMl, 0));
        return points;
    }
}
