package org.bodybox.host.challenge;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.LedStep.Kind;
import org.bodybox.host.results.Identity;

/**
 * All that has happened in a led challenge. Immutable; {@link ChallengeRules} makes the next from it.
 *
 * @param cabin the board's serial number
 * @param contraindications those that apply; absent until the operator has answered
 * @param steps the first is a baseline
 */
public record ChallengeLog(
        Identity identity,
        String comment,
        String cabin,
        Settings subject,
        ChallengeProtocol protocol,
        Optional<List<Contraindication>> contraindications,
        List<Overridden> overrides,
        List<LedStep> steps,
        Optional<Stop> stop) {
    /** A reason not to begin, which a person can override. */
    public record Objection(String code, String text) {}

    /** Who let the challenge go on in spite of an objection, and why. */
    public record Overridden(Objection objection, String by, String why, Instant when) {}

    /** The end of the doses. {@code note} is the operator's, and may be empty. */
    public record Stop(StopRule rule, String note, Instant when) {
        public String words() {
            return rule.text() + (note.isEmpty() ? "" : ": " + note);
        }
    }

    /** Whether anything is left to do. */
    public enum Status {
        /** Under way, or left without a shown recovery. */
        OPEN,
        RECOVERED,
        /** It ended before anything was inhaled. */
        NOT_BEGUN
    }

    public static ChallengeLog begin(
            ExaminationLabel typed, String cabin, Settings subject, ChallengeProtocol protocol, Instant now) {
        if (subject.has(Setting.GAS_TESTS)) {
            throw new SettingException("a challenge has no gas test; leave out gas_tests");
        }
        return new ChallengeLog(
                typed.identity(),
                typed.comment(),
                cabin,
                subject,
                protocol,
                Optional.empty(),
                List.of(),
                List.of(LedStep.of(Kind.BASELINE, 0, now)),
                Optional.empty());
    }

    public Instant started() {
        return steps.get(0).begun();
    }

    public LedStep last() {
        return steps.get(steps.size() - 1);
    }

    public List<LedStep> steps(Kind kind) {
        return steps.stream().filter(step -> step.kind() == kind).toList();
    }

    /** The latest measurement before anything was inhaled. */
    LedStep beforeInhaling() {
        List<LedStep> baselines = steps(Kind.BASELINE);
        return baselines.get(baselines.size() - 1);
    }

    /** What falls are counted from: the last diluent, if one was given. */
    public LedStep baseline() {
        return steps(Kind.DILUENT).stream().reduce(beforeInhaling(), (earlier, later) -> later);
    }

    /** A step's FEV1 in per cent of the higher of the two baselines. NaN without an acceptable one. */
    public double recoveredPercent(LedStep step) {
        double firstL = beforeInhaling().fev1L();
        return 100 * step.fev1L() / (baseline().fev1L() > firstL ? baseline().fev1L() : firstL);
    }

    boolean isBackAtBaseline(LedStep step) {
        return recoveredPercent(step) >= protocol.limits().recoveryPercent() - ProvocativeDose.ROUNDING;
    }

    public Status status() {
        if (stop.isPresent() && steps.stream().noneMatch(LedStep::provokes)) {
            return Status.NOT_BEGUN;
        }
        return last().kind() == Kind.RECOVERY && isBackAtBaseline(last()) ? Status.RECOVERED : Status.OPEN;
    }

    /** The measured steps from the baseline to the last dose, with their provocative doses. */
    public Challenge challenge() {
        List<ChallengeStep> counted = Stream.concat(
                        Stream.of(beforeInhaling()),
                        steps.stream()
                                .filter(step ->
                                        step.provokes() && step.results().isPresent()))
                .map(LedStep::measured)
                .toList();
        return counted.stream().anyMatch(step -> step.dose() > 0)
                ? Challenge.of(protocol.unit(), counted, protocol.thresholds())
                : new Challenge(protocol.unit(), counted, List.of(), List.of());
    }

    ChallengeLog about(Settings examined) {
        return new ChallengeLog(
                identity, comment, cabin, examined, protocol, contraindications, overrides, steps, stop);
    }

    ChallengeLog answered(List<Contraindication> applying) {
        return new ChallengeLog(
                identity,
                comment,
                cabin,
                subject,
                protocol,
                Optional.of(List.copyOf(applying)),
                overrides,
                steps,
                stop);
    }

    ChallengeLog overridden(List<Overridden> more) {
        List<Overridden> all = Stream.concat(overrides.stream(), more.stream()).toList();
        return new ChallengeLog(identity, comment, cabin, subject, protocol, contraindications, all, steps, stop);
    }

    /** The first reason to stop is the one that is kept. */
    ChallengeLog stopped(StopRule rule, String note, Instant now) {
        return new ChallengeLog(
                identity,
                comment,
                cabin,
                subject,
                protocol,
                contraindications,
                overrides,
                steps,
                stop.or(() -> Optional.of(new Stop(rule, note, now))));
    }

    ChallengeLog plus(LedStep step) {
        return with(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    ChallengeLog changing(int index, UnaryOperator<LedStep> change) {
        List<LedStep> all = new ArrayList<>(steps);
        all.set(index, change.apply(all.get(index)));
        return with(List.copyOf(all));
    }

    private ChallengeLog with(List<LedStep> all) {
        return new ChallengeLog(identity, comment, cabin, subject, protocol, contraindications, overrides, all, stop);
    }
}
