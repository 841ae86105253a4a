package org.bodybox.service.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.reference.ReferenceSubject;
import org.jspecify.annotations.Nullable;

/**
 * One row of a cohort, with its cells as written: a subject, or else the error that says why it is none.
 *
 * @param after the values after a bronchodilator
 * @param spoiled the spreadsheet's errors that were read as empty, by the key of their setting or result
 */
record SubjectRow(
        long line,
        List<String> cells,
        @Nullable ReferenceSubject subject,
        Map<Quantity, Double> after,
        Map<String, String> spoiled,
        @Nullable String error) {

    static SubjectRow failed(long line, List<String> cells, String error) {
        return new SubjectRow(line, cells, null, Map.of(), Map.of(), error);
    }

    /** This row, or a failed one if a score needs a setting whose cell is spoiled. */
    SubjectRow checkedFor(Predictor predictor) {
        for (Map.Entry<String, String> cell : spoiled.entrySet()) {
            if (subject != null
                    && Setting.named(cell.getKey()).isPresent()
                    && predictor.lacks(subject, cell.getKey())) {
                return failed(
                        line,
                        cells,
                        cell.getKey() + " cannot be '" + cell.getValue() + "'; mend the spreadsheet's formula");
            }
        }
        return this;
    }

    /** Each a sentence without its full stop. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(0);
        spoiled.forEach((key, cell) -> notes.add(key + " holds " + cell + ", which was read as empty"));
        return notes;
    }
}
