package org.bodybox.reference;

import java.util.List;
import org.bodybox.dsp.Quantity;

/**
 * The z-scores of three groups of patients, from Table 2 of Kraemer 2024: a background for a subject's own. The paper
 * does not publish its discriminant functions, so nothing here assigns anyone to a group.
 */
public final class DiseaseProfile {
    /** The set by which the groups' airway z-scores were computed, and so the one to draw over them. */
    public static final String AIRWAY_SET = Kraemer2024.NAME;

    /** To be printed with the profile. */
    public static final String CAUTION = "The groups are the mean and SD of patients in Kraemer 2024 (Table 2). They "
            + "overlap widely, and their volumes and spirometry were scored by other equations than these. "
            + "Resemblance to a group is not a diagnosis.";

    /** The paper's diagnostic classes. */
    public enum Group {
        ASTHMA("Asthma", 154),
        OVERLAP("Asthma-COPD overlap", 64),
        COPD("COPD", 76);

        private final String label;
        private final int patients;

        Group(String label, int patients) {
            this.label = label;
            this.patients = patients;
        }

        public String label() {
            return label;
        }

        public int patients() {
            return patients;
        }
    }

    /** A group's z-scores. */
    public record Spread(double mean, double sd) {}

    /** One line of the table. */
    public record Row(Quantity quantity, Spread asthma, Spread overlap, Spread copd) {
        public Spread of(Group group) {
            return switch (group) {
                case ASTHMA -> asthma;
                case OVERLAP -> overlap;
                case COPD -> copd;
            };
        }
    }

    private static final List<Row> TABLE_2 = List.of(
            row(Quantity.TLC, 0.9, 1.1, 0.9, 0.7, 1.5, 1.0),
            row(Quantity.FRC_PLETH, 0.6, 0.9, 1.2, 1.0, 2.9, 1.3),
            row(Quantity.RV, 1.5, 1.3, 2.0, 2.5, 4.4, 2.2),
            row(Quantity.FEV1, -0.5, 1.0, -1.0, 1.2, -2.8, 1.2),
            row(Quantity.FEV1FVC, -0.1, 1.0, -1.0, 2.0, -4.0, 2.0),
            row(Quantity.FEF2575, -0.4, 1.0, -0.9, 1.1, -1.5, 0.9),
            row(Quantity.SWOB, 2.6, 4.7, 7.8, 4.0, 16.2, 3.8),
            row(Quantity.SWOB_IN, 2.2, 6.0, 6.5, 5.3, 23.9, 9.1),
            row(Quantity.SWOB_EX, 5.8, 8.2, 16.6, 7.1, 38.6, 8.7),
            row(Quantity.SREFF, 2.1, 3.1, 6.0, 3.3, 14.4, 5.1),
            row(Quantity.SREFF_IN, 4.3, 17.5, 34.8, 25.7, 97.2, 31.5),
            row(Quantity.SREFF_EX, 1.1, 2.8, 4.2, 4.4, 16.0, 6.4),
            row(Quantity.SRTOT, 3.1, 2.7, 6.5, 3.6, 19.4, 4.8));

    private DiseaseProfile() {}

    /** In the paper's order: volumes, spirometry, airway dynamics. */
    public static List<Row> rows() {
        return TABLE_2;
    }

    /** Mean and SD of asthma, overlap and COPD in turn. */
    private static Row row(Quantity quantity, double... z) {
        return new Row(quantity, new Spread(z[0], z[1]), new Spread(z[2], z[3]), new Spread(z[4], z[5]));
    }
}
