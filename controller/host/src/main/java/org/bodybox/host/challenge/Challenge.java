package org.bodybox.host.challenge;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.scoring.ScoreJson;

/**
 * A challenge's steps, and the provocative doses that follow from them.
 *
 * @param steps one or more of dose 0, of which the last is the baseline, and then rising doses
 */
public record Challenge(
        DoseUnit unit, List<ChallengeStep> steps, List<ProvocativeDose> endpoints, List<String> warnings) {
    static final int VERSION = 1;

    private static final double DILUENT_FALL_PERCENT = 10;

    /** {@code thresholds} overrides the usual ones, in per cent. */
    static Challenge of(DoseUnit unit, List<ChallengeStep> steps, Map<Quantity, Double> thresholds) {
        ChallengeStep baseline = baseline(steps);
        List<ChallengeStep> doses =
                steps.stream().filter(step -> step.dose() > 0).toList();
        List<ProvocativeDose> endpoints = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Quantity quantity : Quantity.ALL) {
            double percent =
                    thresholds.getOrDefault(quantity, ProvocativeDose.usualThresholdPercent(quantity, baseline));
            boolean measured = steps.stream().anyMatch(step -> step.values().containsKey(quantity));
            if (thresholds.containsKey(quantity)
                    || (measured
                            && Stream.of(Quantity.FEV1, Quantity.SGEFF, Quantity.SREFF)
                                    .anyMatch(quantity::equals))) {
                Optional<ProvocativeDose> endpoint = baseline.value(quantity) > 0
                        ? ProvocativeDose.of(quantity, percent, baseline, doses, unit)
                        : Optional.empty();
                endpoint.ifPresentOrElse(
                        endpoints::add,
                        () -> warnings.add(quantity.key()
                                + " has no endpoint: it needs a value at the baseline and after a dose."));
            }
        }
        endpoints.stream()
                .filter(endpoint ->
                        endpoint.quantity() == Quantity.FEV1 && endpoint.relation() == ProvocativeDose.Relation.ABOVE)
                .filter(endpoint -> unit != DoseUnit.CUMULATIVE
                        && unit.category(endpoint.provocative(), endpoint.relation())
                                .isEmpty())
                .forEach(
                        endpoint -> warnings.add(
                                "The test ended with no response before the highest dose of the categories. It is incomplete, not normal."));
        if (baseline.worseningPercent(Quantity.FEV1, steps.get(0)) >= DILUENT_FALL_PERCENT) {
            warnings.add("FEV1 fell by 10% or more after the diluent alone, so the baseline is not steady.");
        }
        return new Challenge(unit, steps, endpoints, warnings);
    }

    public ChallengeStep baseline() {
        return baseline(steps);
    }

    private static ChallengeStep baseline(List<ChallengeStep> steps) {
        return steps.stream()
                .filter(step -> step.dose() == 0)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    /** A line for each endpoint, that of FEV1 first. */
    public List<String> words() {
        return endpoints.stream()
                .sorted(Comparator.comparing(endpoint -> endpoint.quantity() != Quantity.FEV1))
                .map(endpoint -> endpoint.words(unit))
                .toList();
    }

    public ObjectNode toJson() {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("format", "bodybox-challenge")
                .put("version", VERSION);
        ObjectNode found = document.put("doseColumn", unit.column()).putObject("endpoints");
        for (ProvocativeDose endpoint : endpoints) {
            ObjectNode node = found.putObject(endpoint.quantity().key()).put("provocative", endpoint.provocative());
            node.put("relation", endpoint.relation().key()).put("thresholdPercent", endpoint.thresholdPercent());
            endpoint.category().ifPresent(category -> node.put("category", category));
            endpoint.interval().ifPresent(band -> {
                ObjectNode interval = node.putObject("interval");
                ScoreJson.putIfKnown(interval, "low", band.low());
                ScoreJson.putIfKnown(interval, "high", band.high());
            });
        }
        ArrayNode rows = document.putArray("steps");
        ChallengeStep baseline = baseline();
        for (ChallengeStep step : steps) {
            ObjectNode results = rows.addObject().put("dose", step.dose()).putObject("results");
            step.values()
                    .forEach((quantity, value) -> ScoreJson.putIfKnown(
                            results.putObject(quantity.key()).put("value", value),
                            "changePercent",
                            100 * (value / baseline.value(quantity) - 1)));
        }
        warnings.forEach(document.putArray("warnings")::add);
        return document;
    }
}
