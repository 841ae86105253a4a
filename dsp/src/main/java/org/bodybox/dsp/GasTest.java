package org.bodybox.dsp;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The tests that need gas analysers and a valve, in the order in which they run: oxygen would lower TLCO. */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
public enum GasTest {
    TRANSFER(
            Phase.TRANSFER,
            List.of(
                    new Question(
                            Setting.PREGNANT, "Is the subject pregnant", "carbon monoxide reaches the unborn child"),
                    new Question(
                            Setting.HIGH_COHB,
                            "Is a high carboxyhaemoglobin known or likely",
                            "each trial adds to it"))),
    WASHOUT(
            Phase.WASHOUT,
            List.of(
                    new Question(
                            Setting.CO2_RETENTION, "Does the subject retain CO2", "oxygen can slow their breathing"),
                    new Question(
                            Setting.BLEOMYCIN, "Has the subject ever had bleomycin", "oxygen can then harm the lung")));

    /** What must be answered with no before the test. */
    public record Question(Setting setting, String text, String hazard) {}

    private static final double YOUNGEST_YEARS = 3;

    private final Phase phase;
    private final List<Question> questions;

    GasTest(Phase phase, List<Question> questions) {
        this.phase = phase;
        this.questions = questions;
    }

    public static Set<GasTest> askedIn(Settings settings) {
        return matching(test -> settings.is(Setting.GAS_TESTS, test.key()) || settings.is(Setting.GAS_TESTS, "all"));
    }

    public static Set<GasTest> possibleWith(Collection<Channel> channels) {
        return matching(test -> !test.analysers(channels).isEmpty());
    }

    private static Set<GasTest> matching(Predicate<GasTest> wanted) {
        Set<GasTest> tests = EnumSet.allOf(GasTest.class);
        tests.removeIf(wanted.negate());
        return tests;
    }

    public Phase phase() {
        return phase;
    }

    public String key() {
        return phase.key();
    }

    public List<Question> questions() {
        return questions;
    }

    /** Those of these channels' analysers that it uses; none if they are not enough. */
    public List<Analyser> analysers(Collection<Channel> channels) {
        List<List<Analyser>> choices = this == TRANSFER
                ? List.of(List.of(Analyser.CO, Analyser.TRACER))
                : List.of(List.of(Analyser.N2), List.of(Analyser.O2, Analyser.CO2));
        return choices.stream()
                .filter(choice -> choice.stream().map(Analyser::channel).allMatch(channels::contains))
                .findFirst()
                .orElse(List.of());
    }

    /** Why this subject may not have the test, with the remedy. */
    public Optional<String> refusal(Settings subject) {
        if (subject.number(Setting.AGE_YEARS) < YOUNGEST_YEARS) {
            return Optional.of("the " + key() + " test is not for infants; leave it out");
        }
        for (Question question : questions) {
            String key = question.setting().key();
            if (subject.is(question.setting(), "yes")) {
                return Optional.of("no " + key() + " test with " + key + "=yes, since " + question.hazard()
                        + "; leave the test out");
            } else if (!subject.has(question.setting())) {
                return Optional.of("the " + key() + " test needs an answer first. " + question.text()
                        + "? If not, give --set " + key + "=no");
            }
        }
        return Optional.empty();
    }
}
