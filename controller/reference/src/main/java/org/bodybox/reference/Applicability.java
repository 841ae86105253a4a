package org.bodybox.reference;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Whom a set's equations apply to: conditions that exclude a subject, and those that only add a note. Immutable. */
final class Applicability {
    static final String EUROPEAN = "derived from people of European ancestry only";

    private record Rule(Predicate<ReferenceSubject> applies, String text) {}

    private final List<Rule> exclusions;
    private final List<Rule> doubts;
    private final List<Rule> extrapolations;
    private final boolean needsEthnicity;

    private Applicability(List<Rule> exclusions, List<Rule> doubts, List<Rule> extrapolations, boolean needsEthnicity) {
        this.extrapolations = extrapolations;
        this.needsEthnicity = needsEthnicity;
        this.exclusions = exclusions;
        this.doubts = doubts;
    }

    static Applicability anyone() {
        return new Applicability(List.of(), List.of(), List.of(), false);
    }

    /** Both ends belong to the range. */
    static Applicability aged(double fromYears, double toYears) {
        return anyone().excluding(subject -> Double.isNaN(subject.ageYears()), "needs age_years")
                .excluding(
                        subject -> subject.ageYears() < fromYears || subject.ageYears() > toYears,
                        onlyAges(fromYears, toYears));
    }

    static String onlyAges(double fromYears, double toYears) {
        return "holds only from " + plain(fromYears) + " to " + plain(toYears) + " years";
    }

    Applicability excluding(Predicate<ReferenceSubject> applies, String reason) {
        return new Applicability(with(exclusions, new Rule(applies, reason)), doubts, extrapolations, needsEthnicity);
    }

    Applicability noting(Predicate<ReferenceSubject> applies, String note) {
        return new Applicability(exclusions, with(doubts, new Rule(applies, note)), extrapolations, needsEthnicity);
    }

    /** Marks those who are outside the paper's own range, and are scored only if no other set fits them. */
    Applicability extrapolating(Predicate<ReferenceSubject> applies, String ownRange) {
        return new Applicability(exclusions, doubts, with(extrapolations, new Rule(applies, ownRange)), needsEthnicity);
    }

    Applicability sized(int fromCm, int toCm) {
        return excluding(
                subject -> subject.heightOutside(fromCm, toCm), "holds only from " + fromCm + " to " + toCm + " cm");
    }

    /** Says that the ethnic group changes a prediction, or decides whether there is one. */
    Applicability byEthnicity() {
        return new Applicability(exclusions, doubts, extrapolations, true);
    }

    boolean needsEthnicity() {
        return needsEthnicity;
    }

    /** Excludes other ethnic groups, and adds a note where no ethnicity was given. */
    Applicability caucasian(String group) {
        return byEthnicity()
                .excluding(Applicability::knownNotCaucasian, "holds only for " + group)
                .noting(subject -> subject.ethnicity() == null, "no ethnicity was given; holds only for " + group);
    }

    static boolean knownNotCaucasian(ReferenceSubject subject) {
        return subject.ethnicity() != null && subject.ethnicity() != Ethnicity.CAUCASIAN;
    }

    Optional<String> exclusion(ReferenceSubject subject) {
        return first(exclusions, subject);
    }

    /** The paper's own range, if the subject is outside it. */
    Optional<String> extrapolation(ReferenceSubject subject) {
        return first(extrapolations, subject);
    }

    private static Optional<String> first(List<Rule> rules, ReferenceSubject subject) {
        for (Rule rule : rules) {
            if (rule.applies().test(subject)) {
                return Optional.of(rule.text());
            }
        }
        return Optional.empty();
    }

    List<String> notes(ReferenceSubject subject) {
        List<String> notes = List.of();
        for (Rule rule : doubts) {
            if (rule.applies().test(subject)) {
                notes = Equation.join(notes, List.of(rule.text()));
            }
        }
        return notes;
    }

    private static List<Rule> with(List<Rule> rules, Rule added) {
        return Stream.concat(rules.stream(), Stream.of(added)).toList();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
