package org.bodybox.host.challenge;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.bodybox.host.challenge.ChallengeLog.Objection;
import org.bodybox.host.challenge.Instruction.Awaits;
import org.bodybox.host.challenge.LedStep.Kind;

/** The course of a challenge: what comes next, and what an operator's action does. It has no clock, board or disk. */
final class ChallengeRules {
    private ChallengeRules() {}

    /** With the stop that the steps or the time call for, if any. */
    static ChallengeLog checked(ChallengeLog log, Instant now) {
        return log.stop().isPresent()
                ? log
                : Cautions.broken(log, now)
                        .map(rule -> withDoseAssumed(log, now).stopped(rule, "", now))
                        .orElse(log);
    }

    /** After a break, an inhalation that was asked for counts as given. */
    static ChallengeLog resumed(ChallengeLog log, Instant now) {
        return checked(withDoseAssumed(log, now), now);
    }

    /** {@code measuring} is whether the last step's examination is under way. */
    static Instruction next(ChallengeLog unchecked, Instant now, boolean measuring) {
        ChallengeLog log = checked(unchecked, now);
        return log.stop()
                .map(stop -> recovering(log, stop, now, measuring))
                .orElseGet(() -> dosing(log, now, measuring).allowing(ChallengeAction.SYMPTOMS, ChallengeAction.END));
    }

    static ChallengeLog answer(ChallengeLog log, List<Contraindication> applying, Instant now) throws IOException {
        if (next(log, now, false).awaits() != Awaits.ANSWERS) {
            throw new IOException("the questions are not open; if something has come up, end the doses");
        }
        return log.answered(applying);
    }

    /** {@code by} is the name for an override. {@code note} is its reason, or says what the symptoms are. */
    static ChallengeLog apply(
            ChallengeLog unchecked, ChallengeAction action, String by, String note, Instant now, boolean measuring)
            throws IOException {
        ChallengeLog log = checked(unchecked, now);
        Instruction instruction = next(log, now, measuring);
        if (!instruction.actions().contains(action)) {
            throw new IOException("that is not allowed now. " + instruction.say());
        }
        return switch (action) {
            case DOSE -> log.plus(nextInhalation(log, now));
            case GIVEN -> log.changing(log.steps().size() - 1, step -> step.givenAt(now, false));
            case BRONCHODILATOR -> log.plus(LedStep.of(Kind.RECOVERY, 0, now).givenAt(now, false));
            case MEASURE -> {
                boolean repeats = log.last().results().isEmpty();
                yield repeats
                        ? log
                        : log.plus(LedStep.of(log.stop().isPresent() ? Kind.RECOVERY : Kind.BASELINE, 0, now));
            }
            case OVERRIDE -> override(log, by, note, now);
            case SYMPTOMS -> withDoseAssumed(log, now).stopped(StopRule.SYMPTOMS, note, now);
            case END -> withDoseAssumed(log, now).stopped(StopRule.OPERATOR, note, now);
            case SKIP -> log;
        };
    }

    private static ChallengeLog withDoseAssumed(ChallengeLog log, Instant now) {
        Instant planned = log.last().begun().plusSeconds(log.protocol().timing().inhaleS());
        return log.last().inhaling()
                ? log.changing(
                        log.steps().size() - 1, step -> step.givenAt(planned.isBefore(now) ? planned : now, true))
                : log;
    }

    private static ChallengeLog override(ChallengeLog log, String by, String why, Instant now) throws IOException {
        if (by.isBlank() || why.isBlank()) {
            throw new IOException("an override is recorded with a name and a reason; give both");
        }
        return log.overridden(Cautions.objections(log).stream()
                .map(objection -> new ChallengeLog.Overridden(objection, by.strip(), why.strip(), now))
                .toList());
    }

    private static LedStep nextInhalation(ChallengeLog log, Instant now) {
        boolean diluent =
                (log.protocol().diluent() && log.last().kind() == Kind.BASELINE) || Cautions.fellAfterDiluent(log);
        return diluent
                ? LedStep.of(Kind.DILUENT, 0, now)
                : LedStep.of(
                        Kind.METHACHOLINE,
                        log.protocol().doses().get(log.steps(Kind.METHACHOLINE).size()),
                        now);
    }

    private static Instruction dosing(ChallengeLog log, Instant now, boolean measuring) {
        LedStep last = log.last();
        ChallengeProtocol.Timing timing = log.protocol().timing();
        boolean measured = last.results().isPresent();
        List<Objection> objections = Cautions.objections(log);
        if (log.contraindications().isEmpty()) {
            return Instruction.of(Awaits.ANSWERS, "Does any of these apply?", "");
        } else if (last.inhaling()) {
            Duration left = left(last.begun(), timing.inhaleS(), now);
            return left.isZero()
                    ? Instruction.of(
                            Awaits.OPERATOR,
                            "Stop the nebuliser, and confirm the inhalation",
                            "That was " + substance(log, last) + ". Then shut the door.",
                            ChallengeAction.GIVEN)
                    : Instruction.timer(left, "Give " + substance(log, last) + " now", "The door stays open.");
        } else if (measured && !(last.fev1L() > 0)) {
            return Instruction.of(
                    Awaits.OPERATOR,
                    "The baseline has no acceptable FEV1",
                    "Coach the subject and measure again, or end here.",
                    ChallengeAction.MEASURE);
        } else if (!objections.isEmpty()) {
            String why =
                    objections.stream().map(objection -> objection.text() + ".").collect(Collectors.joining(" "));
            Instruction held = Instruction.of(
                    Awaits.OPERATOR,
                    "Do not begin",
                    why + " Only an override with a name and a reason goes on.",
                    ChallengeAction.OVERRIDE);
            return measured && last.kind() == Kind.BASELINE ? held.allowing(ChallengeAction.MEASURE) : held;
        } else if (!measured) {
            return measurement(log, timing.waitS(), now, measuring);
        }
        String verdict = (Cautions.fellAfterDiluent(log)
                ? "The protocol says to repeat the diluent"
                : "The protocol says to go on");
        String ahead = "Next: " + substance(log, nextInhalation(log, now)) + ". Give nothing yet.";
        Duration left = last.provokes() ? left(last.begun(), timing.intervalS(), now) : Duration.ZERO;
        return left.isZero()
                ? Instruction.of(
                        Awaits.OPERATOR,
                        verdict + ": open the door",
                        ChallengeWords.fall(log) + " " + ahead,
                        ChallengeAction.DOSE)
                : Instruction.timer(left, verdict + " after the wait", ChallengeWords.fall(log) + " " + ahead);
    }

    private static Instruction recovering(ChallengeLog log, ChallengeLog.Stop stop, Instant now, boolean measuring) {
        LedStep last = log.last();
        if (log.status() != ChallengeLog.Status.OPEN) {
            return Instruction.of(Awaits.NOTHING, ChallengeWords.status(log), stop.words() + ".");
        } else if (last.kind() != Kind.RECOVERY) {
            boolean well = (stop.rule() == StopRule.LAST_DOSE || stop.rule() == StopRule.OPERATOR)
                    && log.isBackAtBaseline(last);
            Instruction relief = Instruction.of(
                    Awaits.OPERATOR,
                    "No further dose. Give the bronchodilator now, unless it has been given",
                    (stop.words() + ". " + ChallengeWords.fall(log)).strip()
                            + (well ? " If none is needed, measure the recovery without." : ""),
                    ChallengeAction.BRONCHODILATOR);
            return well ? relief.allowing(ChallengeAction.MEASURE) : relief;
        } else if (last.results().isPresent()) {
            return Instruction.of(
                    Awaits.OPERATOR,
                    "Not recovered: keep the subject here, and call the doctor",
                    ChallengeWords.recovery(log),
                    ChallengeAction.BRONCHODILATOR,
                    ChallengeAction.MEASURE);
        }
        Instruction waiting = measurement(log, log.protocol().timing().recoveryS(), now, measuring);
        return waiting.awaits() == Awaits.TIMER || waiting.awaits() == Awaits.OPERATOR
                ? waiting.allowing(ChallengeAction.BRONCHODILATOR)
                : waiting;
    }

    /** Of the last step, which has no results yet. */
    private static Instruction measurement(ChallengeLog log, int waitS, Instant now, boolean measuring) {
        LedStep last = log.last();
        String title = last.title(log.protocol().unit());
        String assumed = last.assumed()
                ? "This inhalation counts as given: do not give it again. If it was not given, end the doses."
                : "";
        Duration left = last.given().map(given -> left(given, waitS, now)).orElse(Duration.ZERO);
        if (measuring) {
            return Instruction.of(Awaits.MEASUREMENT, "Measuring: " + title, assumed);
        } else if (!last.examinations().isEmpty()) {
            return Instruction.of(
                    Awaits.OPERATOR,
                    "The measurement was cut short: " + title,
                    "Measure again, and give nothing before that.",
                    ChallengeAction.MEASURE);
        }
        return left.isZero()
                ? Instruction.of(Awaits.BEGINNING, "Measuring: " + title, assumed)
                : Instruction.timer(
                        left,
                        "Wait for the measurement: " + title,
                        assumed.isEmpty() ? "It begins by itself. Stay with the subject." : assumed);
    }

    /** A cumulative protocol names sums, but the operator must be told what to add. */
    private static String substance(ChallengeLog log, LedStep step) {
        if (step.kind() == Kind.DILUENT) {
            return "the diluent";
        }
        DoseUnit unit = log.protocol().unit();
        int index = log.protocol().doses().indexOf(step.dose());
        return unit == DoseUnit.CUMULATIVE && index > 0
                ? unit.words(step.dose() - log.protocol().doses().get(index - 1)) + " of methacholine ("
                        + unit.words(step.dose()) + " in all)"
                : unit.words(step.dose()) + " of methacholine";
    }

    /** A clock that has been set back must not stretch a timer, so that ends it. */
    private static Duration left(Instant since, int seconds, Instant now) {
        Duration passed = Duration.between(since, now);
        return passed.toSeconds() < -1 || passed.toSeconds() >= seconds
                ? Duration.ZERO
                : Duration.ofSeconds(seconds).minus(passed);
    }
}
