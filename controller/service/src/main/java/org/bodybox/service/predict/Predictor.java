package org.bodybox.service.predict;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.input.EnteredValue;
import org.bodybox.host.input.Spelling;
import org.bodybox.host.scoring.Interpretation;
import org.bodybox.host.scoring.Interpreter;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.reference.ReferenceSet;
import org.bodybox.reference.ReferenceSets;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** The sets and results that were asked for. */
final class Predictor {
    private final ReferenceSets sets;
    private final ReferenceSets withVariants;
    private final List<Quantity> quantities;

    /** With neither sets nor results named, it keeps to the {@code otherwise} results, if there are any. */
    Predictor(Scoring scoring, List<String> resultNames, Set<Quantity> otherwise) {
        List<ReferenceSet> chosen = scoring.chosen();
        sets = chosen.isEmpty() ? scoring.sets() : ReferenceSets.only(chosen);
        Stream<ReferenceSet> variants = scoring.sets().all().stream()
                .filter(set -> chosen.stream().anyMatch(main -> set.name().startsWith(main.name() + "-")));
        withVariants =
                ReferenceSets.only(Stream.concat(sets.all().stream(), variants).toList());
        Set<Quantity> wanted = EnumSet.noneOf(Quantity.class);
        if (resultNames.isEmpty() && chosen.isEmpty() && !otherwise.isEmpty()) {
            wanted.addAll(otherwise);
        } else if (resultNames.isEmpty()) {
            sets.all().forEach(set -> wanted.addAll(set.quantities()));
        }
        resultNames.forEach(name -> wanted.add(predicted(name)));
        quantities = List.copyOf(wanted);
    }

    private Quantity predicted(String name) {
        Quantity quantity = EnteredValue.named(name)
                .orElseThrow(() -> CommandException.badInput("no set predicts '" + name + "'; did you mean "
                        + Spelling.nearest(name, EnteredValue.NAMES) + "?"))
                .quantity();
        if (sets.predicting(quantity).isEmpty()) {
            throw CommandException.badInput(
                    "the chosen equations do not predict " + quantity.key() + "; see 'bodybox predict --list'");
        }
        return quantity;
    }

    List<Quantity> quantities() {
        return quantities;
    }

    /** Whether the default set can differ from one result or subject to another. */
    boolean hasSeveralSets() {
        return sets.all().size() > 1;
    }

    ResultScores score(Quantity quantity, ReferenceSubject subject) {
        return sets.score(quantity, subject);
    }

    Interpretation interpret(ReferenceSubject subject) {
        return Interpreter.read(subject, quantity -> scoreToDefault(quantity, subject), Map.of());
    }

    /** As {@link #score}, but it stops at the default. */
    ResultScores scoreToDefault(Quantity quantity, ReferenceSubject subject) {
        List<Score> tried = new ArrayList<>(2);
        for (ReferenceSet set : sets.predicting(quantity)) {
            Score score = set.score(quantity, subject);
            tried.add(score);
            if (score.fits() && !score.extrapolated()) {
                break;
            }
        }
        return ResultScores.of(tried);
    }

    /** The other sets that fit. A chosen paper's other models are listed here, but never become the default. */
    List<Score> alternatives(Quantity quantity, ReferenceSubject subject, ResultScores scores) {
        String preferred = scores.preferred().map(score -> score.set().name()).orElse("");
        return withVariants.score(quantity, subject).fitting().stream()
                .filter(score -> !score.set().name().equals(preferred))
                .toList();
    }

    /** Whether a result has no set for want of this setting. */
    boolean lacks(ReferenceSubject subject, String key) {
        return quantities.stream()
                .map(quantity -> scoreToDefault(quantity, subject))
                .anyMatch(scores -> scores.preferred().isEmpty()
                        && scores.whyNoZ().orElse("").contains(key));
    }
}
