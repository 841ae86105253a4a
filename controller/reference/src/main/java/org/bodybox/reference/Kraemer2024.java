package org.bodybox.reference;

import static org.bodybox.reference.Equation.NO_SPREAD;
import static org.bodybox.reference.Equation.logNormal;
import static org.bodybox.reference.Equation.normal;
import static org.bodybox.reference.Term.AGE;
import static org.bodybox.reference.Term.AGE_2;
import static org.bodybox.reference.Term.DUTY_CYCLE;
import static org.bodybox.reference.Term.FEMALE;
import static org.bodybox.reference.Term.HEIGHT_2;
import static org.bodybox.reference.Term.LN_AGE;
import static org.bodybox.reference.Term.LN_FRC;
import static org.bodybox.reference.Term.LN_HEIGHT;
import static org.bodybox.reference.Term.LN_VT;
import static org.bodybox.reference.Term.LN_VT_FRC;
import static org.bodybox.reference.Term.VT_FRC;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;

/**
 * The two limbs of the resistance loop, and the control of breathing: the equations in the paper's Results. Its
 * {@code d-Pao} is never defined, and is left out.
 */
final class Kraemer2024 {
    static final String NAME = "kraemer2024";

    private static final Equation SWOB = logNormal(
            LinearModel.of(0.072).plus(0.116, LN_AGE).plus(1.235, LN_VT).plus(-0.574, DUTY_CYCLE), 0.082964);
    private static final Equation SWOB_IN =
            logNormal(LinearModel.of(-0.675).plus(0.024, LN_AGE).plus(0.966, LN_VT), 0.038671);
    private static final Equation SWOB_EX = logNormal(
            LinearModel.of(-0.677).plus(0.065, LN_AGE).plus(0.723, LN_VT).plus(-0.269, DUTY_CYCLE), 0.030865);
    private static final Equation SREFF = logNormal(
            LinearModel.of(-4.332)
                    .plus(0.073, FEMALE)
                    .plus(0.035, LN_AGE)
                    .plus(5.047, VT_FRC)
                    .plus(-1.736, LN_VT_FRC),
            0.080722);
    private static final Equation SREFF_IN = logNormal(
            LinearModel.of(-0.443).plus(0.008, FEMALE).plus(-0.051, LN_FRC).plus(0.370, VT_FRC), 0.011147);
    private static final Equation SREFF_EX = logNormal(
            LinearModel.of(-0.688)
                    .plus(0.032, FEMALE)
                    .plus(0.058, LN_AGE)
                    .plus(-0.303, LN_FRC)
                    .plus(-0.347, LN_VT_FRC),
            0.067356);
    private static final Equation SRTOT =
            logNormal(LinearModel.of(-0.053).plus(-0.142, LN_FRC).plus(-0.529, VT_FRC), 0.07647);
    private static final Equation P01 =
            logNormal(LinearModel.of(-2.283).plus(0.325, LN_AGE).plus(-3.536e-5, AGE_2), 0.06488);
    private static final Equation VTTI =
            normal(LinearModel.of(0.148).plus(-0.025, FEMALE).plus(-0.004, AGE).plus(0.202, LN_AGE), 0.0444258);
    private static final Equation TITTOT = normal(
            LinearModel.of(0.347)
                    .plus(-0.010, FEMALE)
                    .plus(-0.004, AGE)
                    .plus(0.052, LN_AGE)
                    .plus(3.641e-5, AGE_2),
            0.018246);
    // The printed SEE, 0.3086 for a mean of 0.45, would put the lower limit below zero.
    private static final Equation ZIN = normal(
            LinearModel.of(3.61)
                    .plus(0.015, FEMALE)
                    .plus(0.066, LN_AGE)
                    .plus(-0.736, LN_HEIGHT)
                    .plus(1.268e-5, HEIGHT_2),
            NO_SPREAD);

    private static final String LIMBS = "the predicted limb values need not add up to, or bracket, the predicted whole";
    private static final String NARROW = "the published spread of 1.1% is smaller than any device's error";

    private Kraemer2024() {}

    static ReferenceSet set() {
        Map<Quantity, Equation> equations = new EnumMap<>(Quantity.class);
        equations.put(Quantity.SWOB, SWOB.noting(KraemerCohort.HIGH_WORK));
        equations.put(Quantity.SWOB_IN, SWOB_IN.noting(KraemerCohort.HIGH_WORK).noting(LIMBS));
        equations.put(Quantity.SWOB_EX, SWOB_EX.noting(KraemerCohort.HIGH_WORK).noting(LIMBS));
        equations.put(Quantity.SREFF, SREFF.noting(KraemerCohort::depthNotes));
        equations.put(Quantity.SREFF_IN, SREFF_IN.noting(NARROW).noting(LIMBS).noting(KraemerCohort::depthNotes));
        equations.put(Quantity.SREFF_EX, SREFF_EX.noting(LIMBS).noting(KraemerCohort::depthNotes));
        equations.put(Quantity.SRTOT, SRTOT.noting(KraemerCohort::depthNotes));
        equations.put(Quantity.P01, P01);
        equations.put(Quantity.VTTI, VTTI);
        equations.put(Quantity.TITTOT, TITTOT);
        equations.put(Quantity.ZIN, ZIN);
        equations.computeIfPresent(Quantity.SWOB, (quantity, work) -> work.forResearch(KraemerCohort.WORK_OFFSET));
        for (Quantity limb : List.of(Quantity.SWOB_IN, Quantity.SWOB_EX, Quantity.SREFF_IN, Quantity.SREFF_EX)) {
            equations.computeIfPresent(
                    limb,
                    (quantity, equation) ->
                            equation.forResearch("the published spread is no wider than a device's error"));
        }
        return new ReferenceSet(
                NAME,
                "Kraemer, Smith, Reinstaedtler, Gallati and Matthys 2024, BMJ Open Respir Res 11:e002142",
                "6 to 85 years",
                List.of(
                        "Kraemer 2024 states that its equations hold only for the Jaeger cabins they were measured in, "
                                + "whose thermal correction is unpublished. This is not such a cabin.",
                        KraemerCohort.LOG_UNITS),
                Applicability.aged(6, 85),
                equations);
    }
}
