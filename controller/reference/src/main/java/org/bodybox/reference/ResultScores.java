package org.bodybox.reference;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One result against every set that predicts it, in order of preference. Empty if none does. */
public record ResultScores(List<Score> all) {
    public static final ResultScores NONE = new ResultScores(List.of());

    /** Drops each extrapolated score if another set holds for the subject as it stands. */
    public static ResultScores of(List<Score> scores) {
        if (scores.stream().noneMatch(Score::extrapolated)
                || scores.stream().noneMatch(score -> score.fits() && !score.extrapolated())) {
            return new ResultScores(scores);
        }
        return new ResultScores(scores.stream()
                .map(score -> score.ownRange() == null
                        ? score
                        : Score.refused(score.set(), score.quantity(), score.value(), score.ownRange()))
                .toList());
    }

    /** The scores of the sets that fit the subject; the first is the default. */
    public List<Score> fitting() {
        return all.stream().filter(Score::fits).toList();
    }

    /** The default. */
    public Optional<Score> preferred() {
        for (Score score : all) {
            if (score.fits()) {
                return Optional.of(score);
            }
        }
        return Optional.empty();
    }

    /** The score by one set, if that fits. */
    public Optional<Score> by(String setName) {
        return all.stream()
                .filter(score -> score.fits() && score.set().name().equals(setName))
                .findFirst();
    }

    /** Why the default has no z-score, or why no set fits. Empty with a z-score, and if no set predicts the result. */
    public Optional<String> whyNoZ() {
        List<Score> reasons = preferred().map(List::of).orElse(all);
        String text = reasons.stream()
                .filter(score -> score.reason() != null)
                .map(score -> score.set().name() + ": " + score.reason())
                .collect(Collectors.joining("; "));
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }
}
