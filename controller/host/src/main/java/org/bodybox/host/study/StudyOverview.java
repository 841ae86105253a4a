package org.bodybox.host.study;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Result;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.text.RowProblems;
import org.bodybox.host.text.Table;

/** A study on a terminal: one line for each examination, with a few results, and then the warnings. */
public final class StudyOverview {
    private static final List<Quantity> SHOWN = List.of(
            Quantity.VT,
            Quantity.SREFF,
            Quantity.FRC_PLETH,
            Quantity.TLC,
            Quantity.FEV1,
            Quantity.FVC,
            Quantity.TLCO,
            Quantity.LCI);

    private record Line(String file, Map<Quantity, String> cells, String remark) {}

    private final List<Line> lines = new ArrayList<>();
    private final RowProblems warnings = new RowProblems("file");

    public void add(StudyEntry entry) {
        Map<Quantity, String> cells = new EnumMap<>(Quantity.class);
        entry.result().ifPresent(result -> {
            for (Quantity quantity : SHOWN) {
                Result found = result.findings().results().get(quantity);
                if (found != null) {
                    cells.put(
                            quantity,
                            ScoreCells.number(found.value())
                                    + found.grade().map(grade -> " " + grade).orElse(""));
                }
            }
            result.warnings().forEach(warning -> warnings.add(entry.file() + ": ", warning));
        });
        lines.add(new Line(entry.file().toString(), cells, entry.result().isEmpty() ? "not analysed" : ""));
    }

    public void print(PrintWriter out) {
        List<Quantity> shown = SHOWN.stream()
                .filter(quantity -> lines.stream().anyMatch(line -> line.cells().containsKey(quantity)))
                .toList();
        Table table = new Table("l".repeat(shown.size() + 2));
        table.row(row("File", shown.stream().map(Quantity::key), ""));
        table.row(row("", shown.stream().map(Quantity::unit), ""));
        for (Line line : lines) {
            table.row(row(
                    line.file(),
                    shown.stream().map(quantity -> line.cells().getOrDefault(quantity, "")),
                    line.remark()));
        }
        table.print(out);
        ScoreCells.printNotes("Warnings", warnings.lines(), out);
        out.println();
        out.println("A letter is a result's grade. Every result, with its uncertainty and z-score: --csv.");
    }

    private static String[] row(String first, Stream<String> cells, String last) {
        return Stream.of(Stream.of(first), cells, Stream.of(last))
                .flatMap(part -> part)
                .toArray(String[]::new);
    }
}
