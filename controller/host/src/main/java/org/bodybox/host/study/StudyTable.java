package org.bodybox.host.study;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Result;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.ResultsTable;
import org.bodybox.host.scoring.Scores;
import org.bodybox.recording.text.FilledColumns;
import org.bodybox.reference.Score;

/** One row for each examination. A result has columns only if some examination has it. */
public final class StudyTable {
    private static final List<Setting> SUBJECT =
            List.of(Setting.SEX, Setting.AGE_YEARS, Setting.HEIGHT_CM, Setting.WEIGHT_KG);

    private final FilledColumns table;

    /** Names the columns. {@code units} adds the unit to a name, as in {@code FEV1 (L)}. */
    public StudyTable(FilledColumns table, List<String> copiedNames, boolean units) {
        this.table = table;
        table.always("file");
        table.always("subject");
        for (String name : copiedNames) {
            boolean taken = Quantity.named(name.replaceFirst("_(grade|uncertainty|z|set)$", ""))
                            .isPresent()
                    || name.matches("started|timing|challenge|reading|missing|reference_notes|warnings|error");
            table.always(taken ? "subjects_" + name : name);
        }
        SUBJECT.forEach(setting -> table.always(setting.key()));
        List.of(Setting.ETHNICITY.key(), "started", "timing", "challenge").forEach(table::ifFilled);
        for (Quantity quantity : Quantity.ALL) {
            table.ifFilled(heading(quantity.key(), quantity.unit(), units));
            table.ifFilled(quantity.key() + "_grade");
            table.ifFilled(heading(quantity.key() + "_uncertainty", quantity.unit(), units));
            table.ifFilled(quantity.key() + "_z");
            table.ifFilled(quantity.key() + "_set");
        }
        List.of("reading", "missing", "reference_notes", "warnings", "error").forEach(table::always);
    }

    public static String heading(String name, String unit, boolean units) {
        return units && !unit.isEmpty() ? name + " (" + unit + ")" : name;
    }

    public void add(StudyEntry entry) throws IOException {
        Optional<ExaminationResult> result = entry.result();
        Settings settings = result.map(ExaminationResult::settings).orElse(Settings.NONE);
        table.text(entry.file().toString()).text(entry.subject());
        entry.row().copied().forEach(table::copied);
        table.text(settings.text(Setting.SEX).orElse(""));
        SUBJECT.subList(1, SUBJECT.size()).forEach(setting -> table.number(settings.number(setting)));
        table.text(settings.text(Setting.ETHNICITY).orElse(""));
        text(result.flatMap(found -> found.origin().started()));
        text(result.flatMap(ExaminationResult::bronchodilator).map(given -> given.after() ? "after" : "before"));
        table.text(entry.label().challenge());
        for (Quantity quantity : Quantity.ALL) {
            Optional<Result> value =
                    result.map(found -> found.findings().results().get(quantity));
            Optional<Score> score = value.flatMap(unused -> result)
                    .flatMap(found -> found.scores().of(quantity.key()).preferred())
                    .filter(Score::hasZ);
            table.number(value.map(Result::value).orElse(Double.NaN));
            text(value.flatMap(Result::grade));
            table.number(
                    value.map(found -> found.uncertainty().orElse(Double.NaN)).orElse(Double.NaN));
            table.number(score.map(Score::z).orElse(Double.NaN));
            text(score.map(Score::setLabel));
        }
        text(result.map(found -> found.interpretation().text()));
        text(result.map(found -> sentences(ResultsTable.missing(found.findings()))));
        text(result.map(found -> sentences(Stream.concat(
                        found.scores().unscored().stream().map(why -> "No z-score for " + why),
                        Scores.notes(found.scores().defaults()).stream())
                .toList())));
        text(result.map(found -> sentences(found.warnings())));
        table.text(entry.error()).endRow();
    }

    private void text(Optional<?> cell) {
        table.text(cell.map(String::valueOf).orElse(""));
    }

    private static String sentences(List<String> lines) {
        return lines.stream()
                .map(line -> line.endsWith(".") || line.endsWith("?") ? line : line + ".")
                .collect(Collectors.joining(" "));
    }
}
