package org.bodybox.host.compare;

import java.time.Duration;
import java.util.Optional;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.StoredResults;

/** One examination in a comparison, under the name that heads its column. */
public record ComparedExamination(String label, StoredResults results, Identity identity) {
    private static final double AGE_SLACK_YEARS = 1.5;

    /** Without dates, two examinations of one person may be this far apart. */
    private static final double UNDATED_YEARS = 15;

    private static final double HEIGHT_SLACK_CM = 10;

    /** For results that name nobody. */
    public ComparedExamination(String label, StoredResults results) {
        this(label, results, Identity.NONE);
    }

    /** What shows that this and the other are of two people, if anything does. */
    Optional<String> differenceFrom(ComparedExamination other) {
        Settings one = results.settings();
        Settings two = other.results.settings();
        double age = one.number(Setting.AGE_YEARS);
        double aged = two.number(Setting.AGE_YEARS) - age;
        Optional<Double> elapsed = results.origin()
                .started()
                .flatMap(from -> other.results
                        .origin()
                        .started()
                        .map(to -> Duration.between(from, to).toDays() / 365.25));
        if (identity.contradicts(other.identity)) {
            return Optional.of("one is of " + identity.words() + ", and one of " + other.identity.words());
        }
        if (one.has(Setting.SEX)
                && two.has(Setting.SEX)
                && !one.text(Setting.SEX).equals(two.text(Setting.SEX))) {
            return Optional.of("the sex differs");
        }
        if (Math.abs(aged - elapsed.orElse(0.0)) > (elapsed.isPresent() ? AGE_SLACK_YEARS : UNDATED_YEARS)) {
            return Optional.of("the ages do not fit the dates");
        }
        boolean grown = Math.min(age, age + aged) >= 18;
        return grown && Math.abs(one.number(Setting.HEIGHT_CM) - two.number(Setting.HEIGHT_CM)) > HEIGHT_SLACK_CM
                ? Optional.of("the heights differ")
                : Optional.empty();
    }
}
