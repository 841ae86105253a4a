package org.bodybox.host.compare;

import static org.bodybox.host.scoring.ScoreJson.putIfKnown;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.bodybox.host.scoring.ScoreJson;

/** The comparison document, as docs/reference-values.md describes it. Names may be added to it, and never changed. */
final class ComparisonJson {
    private ComparisonJson() {}

    static ObjectNode of(Comparison comparison) {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        document.put("format", "bodybox-comparison").put("version", 1);
        document.put(
                "outcome", comparison.outcome(comparison.visits().size() - 1).key());
        ArrayNode visits = document.putArray("visits");
        for (int i = 0; i < comparison.visits().size(); i++) {
            ComparedExamination visit = comparison.visits().get(i);
            ObjectNode node = visits.addObject().put("label", visit.label());
            visit.results().origin().started().ifPresent(started -> node.put("started", started.toString()));
            visit.results().calibration().ifPresent(fingerprint -> node.put("calibration", fingerprint));
            if (i > 0) {
                node.put("outcome", comparison.outcome(i).key());
            }
        }
        ObjectNode results = document.putObject("results");
        comparison.trends().forEach(trend -> write(trend, results.putObject(trend.name())));
        comparison.warnings().forEach(document.putArray("warnings")::add);
        comparison.unscored().forEach(document.putArray("unscored")::add);
        comparison.cautions().forEach(document.putArray("cautions")::add);
        return document;
    }

    private static void write(ResultTrend trend, ObjectNode result) {
        result.put("unit", trend.unit());
        trend.set().ifPresent(set -> result.put("set", set));
        ArrayNode visits = result.putArray("visits");
        for (int i = 0; i < trend.steps().size(); i++) {
            ComparedValue step = trend.steps().get(i);
            ObjectNode node = visits.addObject();
            putIfKnown(node, "value", step.value());
            putIfKnown(node, "uncertainty", step.uncertainty());
            step.grade().ifPresent(grade -> node.put("grade", grade));
            step.score().ifPresent(score -> ScoreJson.write(score, node));
            if (i > 0 && Double.isFinite(trend.change(i).value())) {
                write(trend.change(i), node.putObject("change"));
            }
            step.response()
                    .ifPresent(response -> node.putObject("response")
                            .put("verdict", response.verdict().name().toLowerCase(Locale.ROOT))
                            .put("rule", response.rule()));
        }
    }

    private static void write(ComparedValue.Change change, ObjectNode node) {
        putIfKnown(node, "value", change.value());
        putIfKnown(node, "percent", change.percent());
        putIfKnown(node, "percentPredicted", change.percentPredicted());
        putIfKnown(node, "z", change.z());
        putIfKnown(node, "uncertainty", change.resolution());
        change.resolved().ifPresent(resolved -> node.put("resolved", resolved));
        change.bands().ifPresent(bands -> node.put("band", bands));
    }
}
