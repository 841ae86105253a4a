package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bodybox.client.Event;
import org.bodybox.client.Flags;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Curves;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Trial;
import org.bodybox.host.replay.AnalyzedFile;
import org.jspecify.annotations.Nullable;

/** A breath or a trial as the two rows of numbers that its plot draws. */
final class Traces {
    private Traces() {}

    /** To a ten-thousandth, which no plot resolves; null for a value that is not known. */
    static @Nullable Double rounded(double value) {
        return Double.isFinite(value) ? Math.rint(value * 1e4) / 1e4 : null;
    }

    /** From the live curves, whose shift volume still drifts a little: the line through its ends is taken out. */
    static ObjectNode liveLoop(Event.Breath breath, List<Event.Point> live) {
        Event.Point first = live.get(0);
        Event.Point last = live.get(live.size() - 1);
        double driftMlS = (last.shiftMl() - first.shiftMl()) / (last.timeS() - first.timeS());
        return trace(
                        "loop",
                        breath.index(),
                        convert(live),
                        point -> point.shiftMl() - first.shiftMl() - driftMlS * (point.timeS() - first.timeS()),
                        Point::flowLs)
                .put("accepted", breath.accepted());
    }

    static Optional<ObjectNode> liveTrial(Event.Trial trial, List<Event.Point> live) {
        List<Event.Point> shown = !trial.kind().equals(Phase.FRC.key())
                ? live
                : live.stream()
                        .filter(point -> (point.flags() & Flags.SHUTTER_CLOSED) != 0)
                        .toList();
        double onsetS = trial.startS() + trial.values().getOrDefault(Quantity.ONSET.key(), 0.0);
        return trial(trial.kind(), trial.index(), onsetS, convert(shown));
    }

    /** The curves of a finished examination, with every correction. */
    static ArrayNode of(AnalyzedFile analyzed) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        Curves curves = analyzed.curves();
        for (Breath breath : analyzed.result().findings().breaths()) {
            List<Point> points = curves.loops().get(breath.index());
            if (points != null) {
                all.add(trace("loop", breath.index(), points, Point::shiftMl, Point::flowLs)
                        .put("accepted", breath.accepted()));
            }
        }
        for (Trial trial : analyzed.result().findings().trials()) {
            double onsetS = trial.startS() + trial.values().getOrDefault(Quantity.ONSET, 0.0);
            trial(trial.kind().key(), trial.index(), onsetS, curves.trials().getOrDefault(trial.index(), List.of()))
                    .ifPresent(all::add);
            Optional.ofNullable(curves.gases().get(trial.index()))
                    .ifPresent(curve -> all.addAll(GasTraces.of(trial, curve)));
        }
        return all.add(trace("spirogram", 0, curves.spirogram(), Point::timeS, Point::volumeL));
    }

    private static Optional<ObjectNode> trial(String kind, int index, double onsetS, List<Point> points) {
        if (points.isEmpty()) {
            return Optional.empty();
        }
        double meanMl = points.stream().mapToDouble(Point::shiftMl).average().orElseThrow();
        double fullL = points.stream().mapToDouble(Point::volumeL).max().orElseThrow();
        return Optional.ofNullable(
                switch (kind) {
                    case "frc" -> trace(kind, index, points, point -> point.shiftMl() - meanMl, Point::mouthKpa);
                    case "p01" -> trace(kind, index, points, point -> 1000 * (point.timeS() - onsetS), Point::mouthKpa);
                    case "fvc" ->
                        trace(kind, index, points, point -> fullL - point.volumeL(), point -> -point.flowLs());
                    default -> null;
                });
    }

    private static List<Point> convert(List<Event.Point> live) {
        return live.stream()
                .map(each -> new Point(each.timeS(), each.flowLs(), each.volumeL(), each.shiftMl(), each.mouthKpa()))
                .toList();
    }

    static <T> ObjectNode trace(String kind, int index, List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        ObjectNode trace =
                JsonNodeFactory.instance.objectNode().put("kind", kind).put("index", index);
        ArrayNode xs = trace.putArray("x");
        ArrayNode ys = trace.putArray("y");
        for (T point : points) {
            xs.add(rounded(x.applyAsDouble(point)));
            ys.add(rounded(y.applyAsDouble(point)));
        }
        return trace;
    }
}
