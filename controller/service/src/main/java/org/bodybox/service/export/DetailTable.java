package org.bodybox.service.export;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.study.StudyTable;
import org.bodybox.recording.text.FilledColumns;

/** One row a breath or a trial, with a column for each quantity that any has, under its name in the results. */
final class DetailTable {
    private static final List<String> OF_A_TRIAL = List.of("kind", "quality", "grade", "reasons", "excludedBecause");
    private static final List<String> OF_A_BREATH = List.of("phase", "accepted", "reasons");

    private final FilledColumns table;
    private final boolean trials;

    /** Names the columns. With {@code many} files the first is the file's, and the last says why one gave no rows. */
    DetailTable(FilledColumns table, boolean trials, boolean many, boolean units) {
        this.table = table;
        this.trials = trials;
        if (many) {
            table.always("file");
        } else {
            table.ifFilled("file");
        }
        table.always(trials ? "trial" : "breath");
        table.always(StudyTable.heading("start", "s", units));
        table.always(StudyTable.heading("end", "s", units));
        (trials ? OF_A_TRIAL : OF_A_BREATH).forEach(table::always);
        Quantity.ALL.forEach(quantity -> table.ifFilled(StudyTable.heading(quantity.key(), quantity.unit(), units)));
        table.ifFilled("error");
    }

    /** {@code file} is empty if there is only one. */
    void add(String file, ExaminationResult result) throws IOException {
        if (trials) {
            for (Trial trial : result.findings().trials()) {
                table.text(file)
                        .number(trial.index() + 1)
                        .number(trial.startS())
                        .number(trial.endS());
                table.text(trial.kind().key())
                        .text(trial.quality().key())
                        .text(trial.grade().map(Enum::name).orElse(""));
                table.text(codes(trial.reasons())).text(result.exclusion(trial).orElse(""));
                end(trial.values(), "");
            }
            return;
        }
        for (Breath breath : result.findings().breaths()) {
            table.text(file).number(breath.index() + 1).number(breath.startS()).number(breath.endS());
            table.text(breath.phase().key()).number(breath.accepted() ? 1 : 0).text(codes(breath.reasons()));
            end(breath.values(), "");
        }
    }

    void addFailed(String file, String error) throws IOException {
        table.text(file).text("").text("").text("");
        (trials ? OF_A_TRIAL : OF_A_BREATH).forEach(name -> table.text(""));
        end(Map.of(), error);
    }

    private static String codes(Set<Reason> reasons) {
        return reasons.stream().map(Reason::code).collect(Collectors.joining(" "));
    }

    private void end(Map<Quantity, Double> values, String error) throws IOException {
        Quantity.ALL.forEach(quantity -> table.number(values.getOrDefault(quantity, Double.NaN)));
        table.text(error).endRow();
    }
}
