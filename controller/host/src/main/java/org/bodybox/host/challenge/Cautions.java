package org.bodybox.host.challenge;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.result.Grade;
import org.bodybox.host.challenge.ChallengeLog.Objection;
import org.bodybox.host.challenge.LedStep.Kind;
import org.bodybox.recording.Text;

/** The two kinds of limit: objections to beginning, which a person can override, and rules for stopping, which nobody can. */
final class Cautions {
    /** Fixed: no protocol and no threshold moves it. */
    private static final double STOPPING_FALL_PERCENT = 20;

    private static final double LEAST_AGE_YEARS = 5;
    private static final double ADULT_YEARS = 18;

    /** Before the first methacholine there is time to fetch a doctor, but the baseline must be today's. */
    private static final Duration BASELINE_KEEPS = Duration.ofHours(1);

    private Cautions() {}

    /** Those that stand against the first methacholine, and that nobody has overridden. */
    static List<Objection> objections(ChallengeLog log) {
        List<Objection> found = new ArrayList<>();
        log.contraindications().orElse(List.of()).forEach(each -> found.add(new Objection(each.key(), each.text())));
        if (log.subject().number(Setting.AGE_YEARS) < LEAST_AGE_YEARS) {
            found.add(new Objection("age", "The subject is under five years old"));
        }
        log.baseline()
                .results()
                .filter(results -> results.fev1L() > 0)
                .ifPresent(results -> found.addAll(baselineLimits(results, log)));
        found.removeIf(objection -> log.overrides().stream()
                .anyMatch(done -> done.objection().code().equals(objection.code())));
        return found;
    }

    private static List<Objection> baselineLimits(StepResults baseline, ChallengeLog log) {
        ChallengeProtocol.Limits limits = log.protocol().limits();
        List<Objection> found = new ArrayList<>();
        if (Double.isNaN(baseline.percentPredicted())) {
            found.add(new Objection("no-predicted", "FEV1 has no predicted value, so its limit cannot be checked"));
        } else if (baseline.percentPredicted() < limits.baselinePercent()) {
            found.add(new Objection(
                    "baseline-percent",
                    "FEV1 is " + (int) baseline.percentPredicted() + "% of predicted, under the limit of "
                            + Text.number(limits.baselinePercent()) + "%"));
        }
        if (!(log.subject().number(Setting.AGE_YEARS) < ADULT_YEARS) && baseline.fev1L() < limits.baselineL()) {
            found.add(new Objection(
                    "baseline-litres",
                    "FEV1 is " + Text.number(Math.floor(100 * baseline.fev1L()) / 100) + " L, under the limit of "
                            + Text.number(limits.baselineL()) + " L"));
        }
        if (!baseline.grade().atLeast(Grade.C)) {
            found.add(new Objection(
                    "baseline-grade", "The baseline's blows do not agree (grade " + baseline.grade() + ")"));
        }
        return found;
    }

    /** The first rule that the steps or the time break. The operator's own reasons are not found here. */
    static Optional<StopRule> broken(ChallengeLog log, Instant now) {
        for (LedStep step : log.steps()) {
            if (step.provokes() && step.results().isPresent()) {
                LedStep from = step.kind() == Kind.DILUENT ? log.beforeInhaling() : log.baseline();
                if (!(step.fev1L() > 0)) {
                    return Optional.of(StopRule.NO_FEV1);
                } else if (fell(from, step, STOPPING_FALL_PERCENT)) {
                    return Optional.of(StopRule.FEV1_FALL);
                }
            }
        }
        if (log.steps(Kind.DILUENT).size() > 1 && fellAfterDiluent(log)) {
            return Optional.of(StopRule.DILUENT);
        }
        LedStep last = log.last();
        int doses = log.steps(Kind.METHACHOLINE).size();
        if (doses >= log.protocol().doses().size() && last.results().isPresent()) {
            return Optional.of(StopRule.LAST_DOSE);
        }
        Duration keeps = doses == 0
                ? BASELINE_KEEPS
                : Duration.ofSeconds(log.protocol().timing().longestGapS());
        return now.isAfter(last.begun().plus(keeps)) ? Optional.of(StopRule.TOO_LONG) : Optional.empty();
    }

    /** Whether the last step is a diluent that lowered FEV1 from the step before. */
    static boolean fellAfterDiluent(ChallengeLog log) {
        return log.last().kind() == Kind.DILUENT
                && fell(
                        log.steps().get(log.steps().size() - 2),
                        log.last(),
                        log.protocol().limits().diluentFallPercent());
    }

    private static boolean fell(LedStep from, LedStep to, double percent) {
        return to.measured().worseningPercent(Quantity.FEV1, from.measured()) >= percent - ProvocativeDose.ROUNDING;
    }
}
