package org.bodybox.host.scoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.reference.ReferenceSet;
import org.bodybox.reference.ReferenceSets;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** The results of one examination against every set. */
public final class Scores {
    private final Map<Quantity, ResultScores> byQuantity = new EnumMap<>(Quantity.class);

    private final ReferenceSubject subject;

    Scores(ReferenceSets sets, ReferenceSubject subject) {
        this.subject = subject;
        subject.measured().keySet().forEach(quantity -> byQuantity.put(quantity, sets.score(quantity, subject)));
    }

    public ReferenceSubject subject() {
        return subject;
    }

    /** By result name. Empty for a result that was not measured, or that no set predicts. */
    public ResultScores of(String name) {
        return Quantity.scoredNamed(name).map(byQuantity::get).orElse(ResultScores.NONE);
    }

    /**
     * Adds to a result's JSON object: {@code references}, each set that fits by name; {@code defaultReference}, the
     * name of one of them; and {@code unscored}, each set that does not fit with the reason.
     */
    public void write(String name, ObjectNode result) {
        ResultScores scores = of(name);
        ObjectNode references = result.putObject("references");
        scores.fitting()
                .forEach(score ->
                        ScoreJson.write(score, references.putObject(score.set().name())));
        scores.preferred()
                .ifPresent(score -> result.put("defaultReference", score.set().name()));
        ScoreJson.writeUnscored(scores, result);
    }

    /** Every result's default score. */
    public List<Score> defaults() {
        return byQuantity.values().stream()
                .map(ResultScores::preferred)
                .flatMap(Optional::stream)
                .toList();
    }

    /** The sentences to print under a table of the default scores. */
    public List<String> cautions() {
        return cautions(defaults());
    }

    /** The sentences to print wherever these scores are shown: their sets' cautions, then their own notes. */
    public static List<String> cautions(List<Score> shown) {
        List<String> sentences = new ArrayList<>(shown.stream()
                .map(Score::set)
                .map(ReferenceSet::cautions)
                .flatMap(List::stream)
                .distinct()
                .toList());
        sentences.addAll(notes(shown));
        return sentences;
    }

    /** The scores' own notes: one sentence for each, naming its results. */
    public static List<String> notes(List<Score> shown) {
        Map<String, List<String>> namesByNote = new LinkedHashMap<>();
        for (Score score : shown) {
            score.notes().forEach(note -> add(namesByNote, score.set().name() + ": " + note, score.quantity()));
        }
        return sentences(namesByNote);
    }

    /** Why results have no z-score: one sentence for each reason, naming its results. */
    public List<String> unscored() {
        return unscored(byQuantity);
    }

    public static List<String> unscored(Map<Quantity, ResultScores> results) {
        Map<String, List<String>> namesByReason = new LinkedHashMap<>();
        results.forEach((quantity, scores) -> scores.whyNoZ().ifPresent(why -> add(namesByReason, why, quantity)));
        return sentences(namesByReason);
    }

    private static void add(Map<String, List<String>> namesByText, String text, Quantity quantity) {
        List<String> names = namesByText.computeIfAbsent(text, key -> new ArrayList<>());
        if (!names.contains(quantity.key())) {
            names.add(quantity.key());
        }
    }

    private static List<String> sentences(Map<String, List<String>> namesByText) {
        return namesByText.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + " by " + entry.getKey() + ".")
                .toList();
    }
}
