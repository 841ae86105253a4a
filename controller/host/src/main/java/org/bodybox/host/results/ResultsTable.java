package org.bodybox.host.results;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Result;
import org.bodybox.dsp.result.Trial;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.text.Table;

/** A finished examination on a terminal. */
public final class ResultsTable {

    /** A long recording can reject thousands; the JSON has them all. */
    private static final int MOST_TIMES = 12;

    private ResultsTable() {}

    /**
     * The reading and the main results on one screen, or with {@code all} every result and every caveat.
     *
     * @param truth a model's true values by result name, for a column of their own; may be empty
     */
    public static void print(ExaminationResult result, Map<String, Double> truth, boolean all, PrintWriter out) {
        out.println(heading(result));
        ScoreCells.printNotes("Reading", List.of(result.interpretation().text()), out);
        if (all) {
            printAll(result, truth, out);
            return;
        }
        if (!result.findings().results().isEmpty()) {
            out.println();
            mainValues(result, truth).print(out);
        }
        ScoreCells.printNotes("No result", missing(result.findings()), out);
        ScoreCells.printNotes("Warnings", result.warnings(), out);
        out.println();
        out.println("The other results, each trial's quality and the reference values' caveats: --all, or the report.");
    }

    private static Table mainValues(ExaminationResult result, Map<String, Double> truth) {
        boolean scored = !result.scores().defaults().isEmpty();
        int truthColumns = truth.isEmpty() ? 0 : 1;
        Table table = new Table("lrlll" + "r".repeat(truthColumns) + (scored ? "rrrrrl" : ""));
        row(
                table,
                List.of("", "Value", "", "Unit", "Grade"),
                Collections.nCopies(truthColumns, "Truth"),
                scored ? List.of("Predicted", "LLN", "ULN", "% pred", "z", "") : List.of());
        for (Quantity quantity : result.mainResults()) {
            Result found = Objects.requireNonNull(result.findings().results().get(quantity));
            String value = ScoreCells.printed(quantity, found.value());
            row(
                    table,
                    List.of(
                            quantity.printedName(),
                            value,
                            uncertainty(found, value, quantity.printedFactor()),
                            quantity.printedUnit(),
                            found.grade().map(Enum::name).orElse("")),
                    Collections.nCopies(
                            truthColumns, ScoreCells.printed(quantity, truth.getOrDefault(quantity.key(), Double.NaN))),
                    result.scores()
                            .of(quantity.key())
                            .preferred()
                            .map(score -> List.of(
                                    ScoreCells.printed(quantity, score.predicted()),
                                    ScoreCells.printed(quantity, score.lln()),
                                    ScoreCells.printed(quantity, score.uln()),
                                    Long.toString(Math.round(score.percentPredicted())),
                                    ScoreCells.signed(score.z(), 2),
                                    ScoreCells.remark(score)))
                            .orElse(List.of()));
        }
        return table;
    }

    private static String uncertainty(Result found, String shownValue, double factor) {
        return found.uncertainty().isEmpty()
                ? ""
                : ScoreCells.uncertainty(found.uncertainty().getAsDouble() * factor, shownValue);
    }

    private static void printAll(ExaminationResult result, Map<String, Double> truth, PrintWriter out) {
        if (!result.findings().results().isEmpty()) {
            out.println();
            values(result, truth).print(out);
        }
        ScoreCells.printNotes("No result", missing(result.findings()), out);
        ScoreCells.printNotes("Quality", quality(result.findings()), out);
        ScoreCells.printNotes("Rejected or flagged", rejections(result), out);
        ScoreCells.printNotes("Warnings", result.warnings(), out);
        ScoreCells.printNotes(
                "Reference values",
                Stream.concat(result.scores().unscored().stream(), result.scores().cautions().stream())
                        .toList(),
                out);
    }

    private static String heading(ExaminationResult result) {
        Settings settings = result.settings();
        List<String> parts = new ArrayList<>();
        settings.text(Setting.SEX).ifPresent(parts::add);
        number(settings, Setting.AGE_YEARS, "years", parts);
        number(settings, Setting.HEIGHT_CM, "cm", parts);
        number(settings, Setting.WEIGHT_KG, "kg", parts);
        return "Subject: " + (parts.isEmpty() ? "not given" : String.join(", ", parts))
                + result.bronchodilator()
                        .map(given -> ", " + Table.printable(given.words()))
                        .orElse("")
                + result.calibration()
                        .map(status -> ". Calibration " + status.calibration().fingerprint() + ", "
                                + (status.ageS().isPresent()
                                        ? String.format(
                                                Locale.ROOT,
                                                "%.1f h old",
                                                status.ageS().getAsLong() / 3600.0)
                                        : "of unknown age"))
                        .orElse("")
                + ".";
    }

    private static void number(Settings settings, Setting setting, String unit, List<String> parts) {
        if (settings.has(setting)) {
            parts.add(
                    String.format(Locale.ROOT, "%.1f", settings.number(setting)).replace(".0", "") + " " + unit);
        }
    }

    private static Table values(ExaminationResult result, Map<String, Double> truth) {
        boolean scored = !result.scores().defaults().isEmpty();
        int truthColumns = truth.isEmpty() ? 0 : 1;
        Table table = new Table("llrlll" + "r".repeat(truthColumns) + (scored ? ScoreCells.ALIGNMENT : ""));
        row(
                table,
                List.of("", "", "Value", "", "Unit", "Grade"),
                Collections.nCopies(truthColumns, "Truth"),
                scored ? ScoreCells.HEADINGS : List.of());
        for (Quantity.Group group : Quantity.Group.values()) {
            String section = group.shortTitle();
            for (Quantity quantity : group.members()) {
                var found = result.findings().results().get(quantity);
                if (found != null) {
                    String value = ScoreCells.number(found.value());
                    String grade = found.grade().map(Enum::name).orElse("");
                    row(
                            table,
                            List.of(
                                    section,
                                    quantity.key(),
                                    value,
                                    uncertainty(found, value, 1),
                                    quantity.unit(),
                                    grade),
                            Collections.nCopies(
                                    truthColumns, ScoreCells.number(truth.getOrDefault(quantity.key(), Double.NaN))),
                            scored ? ScoreCells.of(result.scores().of(quantity.key())) : List.of());
                    section = "";
                }
            }
        }
        return table;
    }

    private static void row(Table table, List<String> own, List<String> truth, List<String> score) {
        table.row(Stream.of(own, truth, score).flatMap(List::stream).toArray(String[]::new));
    }

    /** Why results have no number: one line for each cause. */
    public static List<String> missing(Findings findings) {
        Map<String, List<String>> namesByCause = new LinkedHashMap<>();
        findings.missing().forEach((quantity, why) -> add(namesByCause, why, quantity.key()));
        return namesByCause.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + ": " + entry.getKey())
                .toList();
    }

    private static List<String> quality(Findings findings) {
        List<String> lines = new ArrayList<>();
        List<Breath> quiet = findings.quietBreaths();
        if (!quiet.isEmpty()) {
            lines.add("Quiet breaths: "
                    + quiet.stream().filter(Breath::accepted).count() + " accepted of " + quiet.size()
                    + (findings.sets().size() > 1 ? ", in " + findings.sets().size() + " sets" : ""));
        }
        findings.overRead()
                .ifPresent(overRead -> lines.add("Over-read score (Kirkby 2010): " + overRead.score() + " of 6"));
        for (Phase kind : Phase.values()) {
            List<Trial> trials = findings.trials(kind);
            if (!trials.isEmpty()) {
                long good = trials.stream()
                        .filter(trial -> trial.quality() == Quality.ACCEPTABLE)
                        .count();
                lines.add(kind + " trials: " + good + " acceptable of " + trials.size());
            }
        }
        if (findings.results().containsKey(Quantity.FRC_PLETH)) {
            lines.add("Three FRC trials within 7% (Kraemer 2021): " + (findings.meetsKraemerRule() ? "yes" : "no"));
        }
        return lines;
    }

    private static List<String> rejections(ExaminationResult result) {
        Map<String, List<String>> timesByVerdict = new LinkedHashMap<>();
        for (Breath breath : result.findings().quietBreaths()) {
            for (Reason reason : breath.reasons()) {
                String verdict = reason.atBest() == Quality.REJECTED ? "rejected. " : "flagged. ";
                add(timesByVerdict, verdict + reason.text(), time(breath.startS()));
            }
        }
        List<String> lines = new ArrayList<>();
        timesByVerdict.forEach((verdict, times) -> lines.add((times.size() == 1 ? "Breath at " : "Breaths at ")
                + times.stream().limit(MOST_TIMES).collect(Collectors.joining(", ")) + " s"
                + (times.size() > MOST_TIMES ? " and " + (times.size() - MOST_TIMES) + " more" : "") + ": " + verdict));
        for (Trial trial : result.findings().trials()) {
            if (!trial.reasons().isEmpty()) {
                lines.add("Trial " + (trial.index() + 1) + " (" + trial.kind().key() + ") at " + time(trial.startS())
                        + " s: "
                        + trial.quality().key() + ". "
                        + trial.reasons().stream().map(Reason::text).collect(Collectors.joining(". "))
                        + result.exclusion(trial).map(why -> " (" + why + ")").orElse(""));
            }
        }
        return lines;
    }

    private static void add(Map<String, List<String>> groups, String key, String member) {
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(member);
    }

    private static String time(double seconds) {
        return String.format(Locale.ROOT, "%.1f", seconds);
    }
}
