package org.bodybox.service.predict;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.scoring.Scores;
import org.bodybox.host.text.Errors;
import org.bodybox.recording.text.TableWriter;
import org.bodybox.reference.ReferenceSet;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** One row for each subject: its own cells, each result's default score, then the notes and any error. */
final class CsvOutput implements PredictionOutput {
    private static final int MOST_REMEMBERED = 1000;

    private final Predictor predictor;
    private final PrintWriter err;
    private final TableWriter csv;
    private final Layout layout;
    private final Set<Quantity> valued;
    private final Set<ReferenceSet> used = new LinkedHashSet<>();
    private final int scoreColumns;

    /** A cache: most rows of a cohort share their notes, and building the text costs more than scoring. */
    private final Map<List<Object>, String> worded = new HashMap<>();

    CsvOutput(Predictor predictor, Layout layout, TableWriter csv, PrintWriter err) throws IOException {
        this.predictor = predictor;
        this.err = err;
        this.csv = csv;
        this.layout = layout;
        valued = layout.valued();
        List<String> headings = new ArrayList<>();
        for (Quantity quantity : predictor.quantities()) {
            fields(quantity).forEach(field -> headings.add(quantity.key() + "_" + field));
        }
        for (Quantity quantity : layout.repeated()) {
            Stream.of("_post_z", "_change", "_change_percent_predicted", "_response")
                    .forEach(field -> headings.add(quantity.key() + field));
        }
        if (!layout.repeated().isEmpty()) {
            headings.add("bronchodilator_response");
        }
        scoreColumns = headings.size();
        layout.names().forEach(csv::text);
        headings.forEach(csv::text);
        csv.text("reference_notes").text("row_error").endRow();
    }

    private List<String> fields(Quantity quantity) {
        List<String> fields = new ArrayList<>(List.of("predicted", "lln", "uln"));
        if (valued.contains(quantity)) {
            fields.addAll(List.of("z", "percent", "band"));
        }
        if (predictor.hasSeveralSets()) {
            fields.add("set");
        }
        return fields;
    }

    @Override
    public void write(SubjectRow entry) throws IOException {
        for (int column = 0; column < entry.cells().size(); column++) {
            if (layout.labels().contains(column)) {
                csv.copied(entry.cells().get(column));
            } else {
                csv.copiedNumber(entry.cells().get(column));
            }
        }
        if (entry.subject() == null) {
            blanks(scoreColumns + 1);
            csv.text("line " + entry.line() + ": " + entry.error());
        } else {
            String notes = scores(entry.subject());
            if (!layout.repeated().isEmpty()) {
                write(PrePost.of(entry.subject(), entry.after(), layout.repeated(), predictor));
            }
            csv.text(entry.spoiled().isEmpty() ? notes : (String.join(". ", entry.notes()) + ". " + notes).strip());
            blanks(1);
        }
        csv.endRow();
    }

    private void write(PrePost response) {
        for (PrePost.Change change : response.changes()) {
            csv.rounded(change.zAfter())
                    .rounded(change.change())
                    .rounded(change.percentPredicted())
                    .text(change.verdict());
        }
        csv.text(response.outcome().key());
    }

    /** Writes the scores and returns their notes. */
    private String scores(ReferenceSubject subject) {
        Map<Quantity, ResultScores> results = new EnumMap<>(Quantity.class);
        List<Object> remarks = new ArrayList<>(4 * predictor.quantities().size());
        for (Quantity quantity : predictor.quantities()) {
            ResultScores scores = predictor.scoreToDefault(quantity, subject);
            results.put(quantity, scores);
            for (Score tried : scores.all()) {
                remarks.add(tried.reason() == null ? "" : tried.reason());
                remarks.add(tried.notes());
                remarks.add(tried.extrapolated());
            }
            write(scores.preferred().orElse(scores.all().get(0)));
        }
        if (worded.size() == MOST_REMEMBERED) {
            worded.clear();
        }
        return worded.computeIfAbsent(remarks, key -> word(results));
    }

    private void write(Score score) {
        csv.rounded(score.predicted()).rounded(score.lln()).rounded(score.uln());
        if (valued.contains(score.quantity())) {
            csv.rounded(score.z()).rounded(score.percentPredicted());
            csv.number(score.band().map(band -> (double) band.number()).orElse(Double.NaN));
        }
        if (predictor.hasSeveralSets()) {
            csv.text(score.fits() ? score.set().name() : "");
        }
    }

    private String word(Map<Quantity, ResultScores> results) {
        List<Score> shown = results.values().stream()
                .flatMap(scores -> scores.preferred().stream())
                .toList();
        shown.forEach(score -> used.add(score.set()));
        Stream<String> unscored = Scores.unscored(results).stream().map(sentence -> "No z-score for " + sentence);
        Stream<String> extrapolated = shown.stream()
                .filter(Score::extrapolated)
                .map(score -> score.quantity().key() + " by " + score.setLabel() + ".");
        return String.join(
                " ",
                Stream.of(unscored, Scores.notes(shown).stream(), extrapolated)
                        .flatMap(lines -> lines)
                        .toList());
    }

    private void blanks(int count) {
        for (int i = 0; i < count; i++) {
            csv.number(Double.NaN);
        }
    }

    @Override
    public void finish() throws IOException {
        csv.finish();
        used.stream()
                .flatMap(set -> set.cautions().stream())
                .distinct()
                .forEach(caution -> Errors.print("note: " + caution, err));
    }
}
