package org.bodybox.service.predict;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.scoring.Scores;
import org.bodybox.host.text.Table;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** A table for each subject: a result's default set first, and any other that fits below it. */
final class TableOutput implements PredictionOutput {
    private final Predictor predictor;
    private final Layout layout;
    private final PrintWriter out;
    private final Set<String> cautioned = new LinkedHashSet<>();

    TableOutput(Predictor predictor, Layout layout, PrintWriter out) {
        this.predictor = predictor;
        this.layout = layout;
        this.out = out;
    }

    @Override
    public void write(SubjectRow entry) {
        if (layout.batch()) {
            String cells =
                    entry.cells().stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(", "));
            out.println("Line " + entry.line() + ": " + Table.printable(cells));
        }
        if (entry.subject() == null) {
            out.println("  Not scored: " + Table.printable(String.valueOf(entry.error())));
        } else {
            print(entry.subject(), entry);
        }
        if (layout.batch()) {
            out.println();
        }
    }

    private void print(ReferenceSubject subject, SubjectRow entry) {
        Table table = new Table("lrl" + ScoreCells.ALIGNMENT);
        row(table, List.of("Result", "Value", "Unit"), ScoreCells.HEADINGS);
        Map<Quantity, ResultScores> results = new EnumMap<>(Quantity.class);
        List<Score> shown = new ArrayList<>();
        for (Quantity quantity : predictor.quantities()) {
            ResultScores scores = predictor.score(quantity, subject);
            results.put(quantity, scores);
            List<Score> fitting = new ArrayList<>(scores.preferred().stream().toList());
            fitting.addAll(predictor.alternatives(quantity, subject, scores));
            List<String> lead =
                    List.of(quantity.key(), ScoreCells.number(subject.valueOrDerived(quantity)), quantity.unit());
            for (int i = 0; i < fitting.size(); i++) {
                row(table, i == 0 ? lead : List.of("", "", ""), ScoreCells.of(fitting.get(i)));
            }
            shown.addAll(fitting);
        }
        if (!shown.isEmpty()) {
            table.print(out);
        }
        if (!subject.measured().isEmpty()) {
            ScoreCells.printNotes(
                    "Reading", List.of(predictor.interpret(subject).text()), out);
        }
        if (!layout.repeated().isEmpty()) {
            ScoreCells.printNotes(
                    "Bronchodilator",
                    PrePost.of(subject, entry.after(), layout.repeated(), predictor)
                            .sentences(),
                    out);
        }
        ScoreCells.printNotes(
                "Warnings",
                Stream.concat(subject.doubts().stream(), entry.notes().stream()).toList(),
                out);
        ScoreCells.printNotes("No z-score", Scores.unscored(results), out);
        // A set's own cautions are the same for everyone, so a cohort gets them once.
        List<String> cautions = Scores.cautions(shown).stream()
                .filter(caution -> !cautioned.contains(caution))
                .toList();
        shown.forEach(score -> cautioned.addAll(score.set().cautions()));
        ScoreCells.printNotes("Cautions", cautions, out);
    }

    private static void row(Table table, List<String> lead, List<String> cells) {
        table.row(Stream.concat(lead.stream(), cells.stream()).toArray(String[]::new));
    }

    @Override
    public void finish() {
        out.flush();
    }
}
