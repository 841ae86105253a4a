package org.bodybox.service.predict;

import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.reference.ReferenceSubject;

/** Scores and prints one subject after another, keeping none of them. */
interface PredictionOutput {
    /**
     * What is known before the first row.
     *
     * @param names one for each cell of an entry
     * @param labels the columns that no equation reads, such as an id
     * @param entered the parameters that may have a measured value
     * @param repeated those that may have another after a bronchodilator
     */
    record Layout(
            boolean batch, List<String> names, List<Integer> labels, Set<Quantity> entered, Set<Quantity> repeated) {
        /** The entered parameters, and those that follow from them. */
        Set<Quantity> valued() {
            Map<Quantity, Double> anyValues = new EnumMap<>(Quantity.class);
            entered.forEach(quantity -> anyValues.put(quantity, 1.0));
            ReferenceSubject complete = Scoring.subject(Settings.NONE, anyValues);
            Set<Quantity> valued = EnumSet.copyOf(Quantity.SCORED);
            valued.removeIf(quantity -> Double.isNaN(complete.valueOrDerived(quantity)));
            return valued;
        }
    }

    void write(SubjectRow entry) throws IOException;

    void finish() throws IOException;
}
