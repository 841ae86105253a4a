package org.bodybox.host.challenge;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.challenge.LedStep.Kind;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.text.Table;
import org.bodybox.recording.Text;

/** A led challenge in sentences and rows, the same for the terminal, the page and the report. */
public final class ChallengeWords {
    /** The results that are tabled and plotted. */
    public static final List<Quantity> FOLLOWED = List.of(Quantity.FEV1, Quantity.SGEFF, Quantity.SWOB);

    public static final List<String> HEADINGS =
            List.of("Step", "Time", "FEV1, L", "Change", "Grade", "sGeff", "Change", "sWOB", "Change");

    /** For a table of the {@link #HEADINGS}. */
    public static final String ALIGNMENT = "llrrrrrrr";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private ChallengeWords() {}

    /** One for each step. Changes are from the baseline, which is the last diluent if one was given. */
    public static List<List<String>> rows(ChallengeLog log) {
        List<List<String>> rows = new ArrayList<>();
        boolean afterBaseline = false;
        for (LedStep step : log.steps()) {
            List<String> row = new ArrayList<>(List.of(step.title(log.protocol().unit()), time(log, step.begun())));
            for (Quantity quantity : FOLLOWED) {
                double value = step.measured().value(quantity);
                double change = 100 * (value / log.baseline().measured().value(quantity) - 1);
                row.add(ScoreCells.number(value));
                row.add(afterBaseline && Double.isFinite(change) ? percent(change) : "");
                if (quantity == Quantity.FEV1) {
                    row.add(step.results()
                            .map(results -> results.grade().name())
                            .orElse(""));
                }
            }
            rows.add(row);
            afterBaseline |= step.equals(log.baseline());
        }
        return rows;
    }

    /** The rows under their headings, for a terminal. */
    public static Table table(ChallengeLog log) {
        Table table = new Table(ALIGNMENT);
        table.row(HEADINGS.toArray(String[]::new));
        rows(log).forEach(row -> table.row(row.toArray(String[]::new)));
        return table;
    }

    public static String status(ChallengeLog log) {
        return switch (log.status()) {
            case OPEN ->
                "This challenge is OPEN: no recovery has been shown"
                        + (log.steps().stream().anyMatch(LedStep::provokes)
                                ? ". The subject must not leave without a doctor's word"
                                : "");
            case RECOVERED -> "The subject has recovered, and the challenge is closed";
            case NOT_BEGUN -> "The challenge ended before anything was inhaled";
        };
    }

    /** Why the doses ended, the recovery, the contraindications and each override. */
    public static List<String> course(ChallengeLog log) {
        List<String> lines = new ArrayList<>();
        log.contraindications()
                .ifPresent(applying -> lines.add("Contraindications: "
                        + (applying.isEmpty()
                                ? "none"
                                : applying.stream().map(Contraindication::text).collect(Collectors.joining("; ")))
                        + "."));
        log.beforeInhaling()
                .results()
                .filter(results -> results.fev1L() > 0)
                .ifPresent(results -> lines.add("Baseline: " + baseline(results)));
        log.overrides()
                .forEach(done -> lines.add(done.objection().text() + ". Overridden by " + done.by() + " at "
                        + time(log, done.when()) + ": " + done.why()));
        if (log.status() == ChallengeLog.Status.NOT_BEGUN) {
            Cautions.objections(log).forEach(objection -> lines.add("Against beginning: " + objection.text() + "."));
        }
        log.stop().ifPresent(stop -> lines.add("Stopped at " + time(log, stop.when()) + ". " + stop.words() + "."));
        if (log.last().kind() == Kind.RECOVERY && log.last().results().isPresent()) {
            lines.add("Recovery at "
                    + time(log, log.last().results().orElseThrow().examined()) + ": " + recovery(log));
        }
        return lines;
    }

    public static List<String> warnings(ChallengeLog log) {
        DoseUnit unit = log.protocol().unit();
        List<String> warnings = new ArrayList<>();
        if (log.protocol().example()) {
            warnings.add("The protocol is marked as an example. Check it against the laboratory's own.");
        }
        log.steps().stream()
                .filter(LedStep::assumed)
                .forEach(step -> warnings.add(
                        step.title(unit) + ": nobody confirmed that all of it was inhaled. It counts as given."));
        if (log.stop().isPresent()) {
            warnings.addAll(log.challenge().warnings());
        }
        Map<String, List<String>> stepsByWarning = new LinkedHashMap<>();
        for (LedStep step : log.steps()) {
            step.results()
                    .ifPresent(results -> results.warnings()
                            .forEach(warning -> stepsByWarning
                                    .computeIfAbsent(warning, first -> new ArrayList<>())
                                    .add(step.title(unit))));
        }
        long measured =
                log.steps().stream().filter(step -> step.results().isPresent()).count();
        stepsByWarning.forEach((warning, steps) ->
                warnings.add(steps.size() == measured ? warning : String.join(", ", steps) + ": " + warning));
        return warnings;
    }

    /** What the last step did to FEV1; empty if it gave none. */
    static String fall(ChallengeLog log) {
        LedStep last = log.last();
        if (!(last.fev1L() > 0)) {
            return "";
        } else if (last.kind() == Kind.BASELINE) {
            return baseline(last.results().orElseThrow());
        }
        LedStep from = last.kind() == Kind.DILUENT ? log.beforeInhaling() : log.baseline();
        double fall = last.measured().worseningPercent(Quantity.FEV1, from.measured());
        return "FEV1 is " + ScoreCells.number(last.fev1L()) + " L, "
                + percent(-fall).replaceFirst("^[+-]", "") + " " + (fall >= 0 ? "under" : "over") + " the baseline.";
    }

    /** Of the last step, which is a measured recovery. */
    static String recovery(ChallengeLog log) {
        LedStep last = log.last();
        String needed = Text.number(log.protocol().limits().recoveryPercent()) + "% is needed.";
        return last.fev1L() > 0
                ? "FEV1 is " + ScoreCells.number(last.fev1L()) + " L, " + (int) log.recoveredPercent(last)
                        + "% of the baseline; " + needed
                : "No blow was acceptable.";
    }

    /** A fall that just misses 20% must not read as 20.0. */
    private static String percent(double change) {
        boolean justShort = change < -19.9 && change > ProvocativeDose.ROUNDING - ProvocativeDose.FEV1_PERCENT;
        return ScoreCells.signed(justShort ? -19.9 : change, 1) + "%";
    }

    private static String baseline(StepResults results) {
        return "FEV1 is " + ScoreCells.number(results.fev1L()) + " L"
                + (Double.isNaN(results.percentPredicted())
                        ? ""
                        : ", " + (int) results.percentPredicted() + "% of predicted")
                + ".";
    }

    /** With its date, if that is not the day on which the challenge began. */
    private static String time(ChallengeLog log, Instant when) {
        ZoneId zone = ZoneId.systemDefault();
        LocalDate day = LocalDate.ofInstant(when, zone);
        return (day.equals(LocalDate.ofInstant(log.started(), zone)) ? "" : day + " ") + TIME.format(when.atZone(zone));
    }
}
