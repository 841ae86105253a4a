package org.bodybox.host.challenge;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One inhalation and its measurement.
 *
 * @param dose 0 unless it is methacholine
 * @param begun a step is on the disk from this moment, before anybody is asked to give its dose
 * @param given when the inhalation ended; empty if there was none, or while it goes on
 * @param assumed whether nobody confirmed the inhalation, and it only counts as given
 * @param examinations their folders in the archive. Any but the last was cut short
 */
public record LedStep(
        Kind kind,
        double dose,
        Instant begun,
        Optional<Instant> given,
        boolean assumed,
        List<String> examinations,
        Optional<StepResults> results) {
    /** What is inhaled. A recovery follows a bronchodilator, unless none was needed. */
    public enum Kind {
        BASELINE,
        DILUENT,
        METHACHOLINE,
        RECOVERY
    }

    static LedStep of(Kind kind, double dose, Instant begun) {
        return new LedStep(kind, dose, begun, Optional.empty(), false, List.of(), Optional.empty());
    }

    LedStep givenAt(Instant when, boolean unconfirmed) {
        return new LedStep(kind, dose, begun, Optional.of(when), unconfirmed, examinations, results);
    }

    LedStep examinedIn(String folder) {
        List<String> all =
                Stream.concat(examinations.stream(), Stream.of(folder)).toList();
        return new LedStep(kind, dose, begun, given, assumed, all, results);
    }

    LedStep with(StepResults measured) {
        return new LedStep(kind, dose, begun, given, assumed, examinations, Optional.of(measured));
    }

    boolean provokes() {
        return kind == Kind.DILUENT || kind == Kind.METHACHOLINE;
    }

    boolean inhaling() {
        return provokes() && given.isEmpty();
    }

    /** NaN without an acceptable one. */
    public double fev1L() {
        return results.map(StepResults::fev1L).orElse(Double.NaN);
    }

    /** The folder of the examination that gave its results, or else of the latest. */
    public Optional<String> examination() {
        return examinations.stream().reduce((earlier, later) -> later);
    }

    public ChallengeStep measured() {
        return results.map(found -> new ChallengeStep(dose, found.values(), found.budgets()))
                .orElseGet(() -> new ChallengeStep(dose, Map.of()));
    }

    public String title(DoseUnit unit) {
        return switch (kind) {
            case BASELINE -> "Baseline";
            case DILUENT -> "Diluent";
            case METHACHOLINE -> unit.words(dose);
            case RECOVERY -> given.isPresent() ? "Bronchodilator" : "Recovery";
        };
    }
}
