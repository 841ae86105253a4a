package org.bodybox.host.compare;

import java.util.Optional;
import java.util.OptionalInt;
import org.bodybox.reference.Band;
import org.bodybox.reference.Response;
import org.bodybox.reference.Score;

/**
 * One result at one visit.
 *
 * @param value NaN where the visit lacks the result
 * @param response against the first visit, where a rule covers the result
 * @param uncertainty half the value's 95% interval; NaN if the visit states none
 * @param resolution the least change from the first visit that the two measurements can tell from none; NaN if either
 *     states no uncertainty
 */
public record ComparedValue(
        double value,
        Optional<String> grade,
        Optional<Score> score,
        Optional<Response> response,
        double uncertainty,
        double resolution) {
    /** A change from a first value below this is not given in per cent. */
    private static final double LEAST_BASE = 1e-4;

    public double z() {
        return score.map(Score::z).orElse(Double.NaN);
    }

    public double predicted() {
        return score.map(Score::predicted).orElse(Double.NaN);
    }

    public Optional<Band> band() {
        return score.flatMap(Score::band);
    }

    /** The change from an earlier visit. */
    public Change since(ComparedValue first) {
        double change = value - first.value;
        return new Change(
                change,
                first.value >= LEAST_BASE ? 100 * change / first.value : Double.NaN,
                100 * change / first.predicted(),
                z() - first.z(),
                band().isPresent() && first.band().isPresent()
                        ? OptionalInt.of(
                                band().get().number() - first.band().get().number())
                        : OptionalInt.empty(),
                resolution);
    }

    /**
     * A number that cannot be given is NaN.
     *
     * @param percent of the first value
     * @param percentPredicted of the first visit's predicted value
     * @param bands negative toward normal
     */
    public record Change(
            double value, double percent, double percentPredicted, double z, OptionalInt bands, double resolution) {
        /** Whether it is larger than the two measurements' own uncertainty; empty if that is not known. */
        public Optional<Boolean> resolved() {
            return Double.isNaN(value + resolution) ? Optional.empty() : Optional.of(Math.abs(value) > resolution);
        }
    }
}
