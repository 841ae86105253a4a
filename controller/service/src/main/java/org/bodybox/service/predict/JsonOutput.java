package org.bodybox.service.predict;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.scoring.ScoreJson;
import org.bodybox.host.text.Json;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** One object for a subject; for a cohort an array with one element, on one line, for each row, bad ones too. */
final class JsonOutput implements PredictionOutput {
    private final Predictor predictor;
    private final Layout layout;
    private final JsonGenerator generator;

    JsonOutput(Predictor predictor, Layout layout, PrintWriter out) throws IOException {
        this.predictor = predictor;
        this.layout = layout;
        generator = Json.generator(out);
        if (layout.batch()) {
            generator.setPrettyPrinter(null).writeStartArray();
        }
    }

    @Override
    public void write(SubjectRow entry) throws IOException {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        if (layout.batch()) {
            node.put("line", entry.line());
        }
        for (int column : layout.labels()) {
            String name = layout.names().get(column);
            if (!name.isEmpty()) {
                node.withObjectProperty("columns").put(name, entry.cells().get(column));
            }
        }
        ObjectNode references = node.putObject("references");
        if (entry.subject() == null) {
            node.put("error", entry.error());
        } else {
            Set<String> cautions = new LinkedHashSet<>();
            for (Quantity quantity : predictor.quantities()) {
                write(quantity, entry.subject(), references.putObject(quantity.key()), cautions);
            }
            predictor.interpret(entry.subject()).addTo(node);
            if (!layout.repeated().isEmpty()) {
                PrePost.of(entry.subject(), entry.after(), layout.repeated(), predictor)
                        .addTo(node);
            }
            Stream.concat(entry.subject().doubts().stream(), entry.notes().stream())
                    .forEach(doubt -> node.withArrayProperty("warnings").add(doubt));
            cautions.forEach(node.putArray("cautions")::add);
        }
        Json.write(node, generator);
        generator.writeRaw('\n');
    }

    private void write(Quantity quantity, ReferenceSubject subject, ObjectNode node, Set<String> cautions) {
        ResultScores scores = predictor.score(quantity, subject);
        ScoreJson.putIfKnown(node, "value", subject.valueOrDerived(quantity));
        node.put("unit", quantity.unit());
        scores.preferred()
                .ifPresentOrElse(
                        score -> {
                            node.put("set", score.set().name());
                            ScoreJson.write(score, node);
                            cautions.addAll(score.set().cautions());
                        },
                        () -> node.put("reason", scores.whyNoZ().orElseThrow()));
        for (Score other : predictor.alternatives(quantity, subject, scores)) {
            ScoreJson.write(
                    other,
                    node.withObjectProperty("alternatives")
                            .putObject(other.set().name()));
            cautions.addAll(other.set().cautions());
        }
        if (predictor.hasSeveralSets()) {
            ScoreJson.writeUnscored(scores, node);
        }
    }

    @Override
    public void finish() throws IOException {
        if (layout.batch()) {
            generator.writeEndArray();
            generator.writeRaw('\n');
        }
        generator.close();
    }
}
