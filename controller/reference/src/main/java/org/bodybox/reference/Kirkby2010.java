package org.bodybox.reference;

import static org.bodybox.reference.Term.AGE_2;
import static org.bodybox.reference.Term.AGE_3;
import static org.bodybox.reference.Term.SEX_1_2;

import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;

/** Specific resistance in young children: the paper's Table 4, and the conditions in the paragraph below it. */
final class Kirkby2010 {
    static final double FROM_YEARS = 3;
    static final double TO_YEARS = 10;

    private static final Equation SRTOT = Equation.lms(
            LinearModel.of(1.3083378).plus(-0.0001648, AGE_3).plus(-0.0367030, SEX_1_2),
            LinearModel.of(-1.72663).plus(-0.00428, AGE_2),
            0.04787);
    private static final Equation SREFF = Equation.lms(
            LinearModel.of(1.1426155).plus(-0.0001369, AGE_3).plus(-0.0337459, SEX_1_2),
            LinearModel.of(-1.650597).plus(-0.003786, AGE_2),
            0.08805);

    private Kirkby2010() {}

    static ReferenceSet set() {
        Applicability population = Applicability.aged(FROM_YEARS, TO_YEARS)
                .caucasian("White European children")
                .excluding(
                        subject -> rate(subject) < 30 || rate(subject) > 45, "holds only at 30 to 45 breaths a minute")
                .noting(
                        subject -> Double.isNaN(rate(subject)),
                        "no BF was given; holds only at 30 to 45 breaths a minute")
                .excluding(subject -> Boolean.FALSE.equals(subject.filter()), "holds only with a filter in place")
                .noting(subject -> subject.filter() == null, "no filter was recorded; holds only with one in place")
                .excluding(
                        subject -> Boolean.FALSE.equals(subject.noseSealed()), "holds only with a nose clip or a mask");
        return new ReferenceSet(
                "kirkby2010",
                "Kirkby and others 2010, Eur Respir J 36:622",
                "3 to 10 years, White European, 30 to 45 breaths a minute, filter in place",
                List.of("Kirkby 2010 states that its equations hold only for the Jaeger cabins they were measured in, "
                        + "whose thermal correction is unpublished. This is not such a cabin."),
                population,
                Map.of(Quantity.SREFF, SREFF, Quantity.SRTOT, SRTOT));
    }

    /** The breathing rate, rounded to a whole number as the paper's limits are. */
    private static double rate(ReferenceSubject subject) {
        return Math.rint(subject.valueOrDerived(Quantity.BF));
    }
}
