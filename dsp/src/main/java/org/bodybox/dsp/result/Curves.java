package org.bodybox.dsp.result;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a report draws.
 *
 * @param loops the latest quiet breaths by {@link Breath#index}. Volume is from the start of the breath. Shift volume
 *     is from the mean of its zero-flow points, after the thermal and (where known) the apparatus correction, so that
 *     the loop's slope is the breath's sReff. Mouth pressure is not kept.
 * @param trials the latest trials by {@link Trial#index}. FRC: shift volume without its drift against mouth pressure.
 *     P0.1: mouth pressure around the closure. SVC: volume above the end-expiratory level, with the quiet breaths
 *     before it.
 * @param spirogram flow and volume from the first phase on, thinned to a few thousand points
 * @param gases the latest washout and transfer trials by {@link Trial#index}
 */
public record Curves(
        Map<Integer, List<Point>> loops,
        Map<Integer, List<Point>> trials,
        List<Point> spirogram,
        Map<Integer, GasCurve> gases) {
    public static final Curves NONE = new Curves(Map.of(), Map.of(), List.of(), Map.of());

    public Curves {
        loops = ordered(loops);
        trials = ordered(trials);
        spirogram = List.copyOf(spirogram);
        gases = Collections.unmodifiableMap(new TreeMap<>(gases));
    }

    private static Map<Integer, List<Point>> ordered(Map<Integer, List<Point>> curves) {
        Map<Integer, List<Point>> copy = new TreeMap<>();
        curves.forEach((index, points) -> copy.put(index, List.copyOf(points)));
        return Collections.unmodifiableMap(copy);
    }
}
