package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bodybox.client.Event;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.GasCurve.GasPoint;
import org.bodybox.dsp.result.GasCurve.WashoutBreath;
import org.bodybox.dsp.result.Trial;

/** The plots of a gas trial, as {@link Traces} gives those of the others. */
final class GasTraces {
    private GasTraces() {}

    static List<ObjectNode> of(Trial trial, GasCurve curve) {
        if (trial.kind() == Phase.TRANSFER) {
            return transfer(trial.index(), trial.startS(), curve.points());
        }
        ObjectNode nitrogen = Traces.trace(
                "nitrogen", trial.index(), curve.points(), point -> point.timeS() - trial.startS(), GasPoint::gas);
        return Stream.concat(washout(trial.index(), curve.breaths()).stream(), Stream.of(nitrogen))
                .toList();
    }

    static WashoutBreath convert(Event.WashoutBreath live) {
        return new WashoutBreath(
                live.number(),
                live.expiredL(),
                live.turnover(),
                live.endTidalN2Percent(),
                live.remaining(),
                live.normalisedSlope());
    }

    static List<ObjectNode> washout(int index, List<WashoutBreath> breaths) {
        return List.of(
                Traces.trace("washout", index, breaths, WashoutBreath::turnover, breath -> 100 * breath.remaining()),
                Traces.trace("slopes", index, breaths, WashoutBreath::turnover, WashoutBreath::normalisedSlope));
    }

    /** The live gases are not aligned, so each is read its delay later. */
    static List<ObjectNode> liveTransfer(Event.Trial trial, List<Event.Point> live, Settings settings) {
        List<GasPoint> points = IntStream.range(0, live.size())
                .mapToObj(i -> new GasPoint(
                        live.get(i).timeS(),
                        live.get(i).volumeL(),
                        later(live, i, Analyser.CO, settings),
                        later(live, i, Analyser.TRACER, settings)))
                .filter(point -> Double.isFinite(point.gas() + point.tracerPpm()))
                .toList();
        return transfer(trial.index(), trial.startS(), points);
    }

    private static double later(List<Event.Point> live, int from, Analyser analyser, Settings settings) {
        double atS = live.get(from).timeS() + settings.number(analyser.delay());
        return live.subList(from, live.size()).stream()
                .filter(point -> point.timeS() >= atS)
                .findFirst()
                .map(point -> point.channels().get(analyser.channel().key()))
                .orElse(Double.NaN);
    }

    /** Each in per cent of its own range. */
    private static List<ObjectNode> transfer(int index, double startS, List<GasPoint> points) {
        DoubleSummaryStatistics volumeL =
                points.stream().mapToDouble(GasPoint::volumeL).summaryStatistics();
        double coPpm = GasCurve.inspired(points, GasPoint::gas);
        double tracerPpm = GasCurve.inspired(points, GasPoint::tracerPpm);
        ToDoubleFunction<GasPoint> time = point -> point.timeS() - startS;
        return List.of(
                Traces.trace(
                        "volume",
                        index,
                        points,
                        time,
                        point -> 100 * (point.volumeL() - volumeL.getMin()) / (volumeL.getMax() - volumeL.getMin())),
                Traces.trace("co", index, points, time, point -> 100 * point.gas() / coPpm),
                Traces.trace("tracer", index, points, time, point -> 100 * point.tracerPpm() / tracerPpm));
    }
}
