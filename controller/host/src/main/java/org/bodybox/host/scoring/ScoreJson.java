package org.bodybox.host.scoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** A score as JSON. What the set does not give is left out. */
public final class ScoreJson {
    private ScoreJson() {}

    public static void write(Score score, ObjectNode node) {
        putIfKnown(node, "predicted", score.predicted());
        putIfKnown(node, "lln", score.lln());
        putIfKnown(node, "uln", score.uln());
        putIfKnown(node, "z", score.z());
        putIfKnown(node, "percentPredicted", score.percentPredicted());
        score.band().ifPresent(band -> node.put("band", band.number()));
        if (score.hasZ()) {
            node.put("bandLabel", score.bandLabel());
        }
        if (!score.flag().isEmpty()) {
            node.put("flag", score.flag());
        }
        if (score.researchOnly() != null) {
            node.put("forResearch", score.researchOnly());
        }
        if (score.extrapolated()) {
            node.put("extrapolated", true);
        }
        if (score.reason() != null) {
            node.put("reason", score.reason());
        }
        score.notes().forEach(note -> node.withArrayProperty("notes").add(note));
    }

    /** Adds {@code unscored}, from the name of each set that does not fit to the reason, if there is such a set. */
    public static void writeUnscored(ResultScores scores, ObjectNode node) {
        for (Score score : scores.all()) {
            if (!score.fits()) {
                node.withObjectProperty("unscored").put(score.set().name(), score.reason());
            }
        }
    }

    public static void putIfKnown(ObjectNode node, String name, double value) {
        if (Double.isFinite(value)) {
            node.put(name, value);
        }
    }
}
