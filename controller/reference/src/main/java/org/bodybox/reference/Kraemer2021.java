package org.bodybox.reference;

import static org.bodybox.reference.Equation.NO_SPREAD;
import static org.bodybox.reference.Equation.logNormal;
import static org.bodybox.reference.Term.AGE_2;
import static org.bodybox.reference.Term.FEMALE;
import static org.bodybox.reference.Term.HEIGHT;
import static org.bodybox.reference.Term.HEIGHT_2;
import static org.bodybox.reference.Term.LN_AGE;
import static org.bodybox.reference.Term.LN_BF;
import static org.bodybox.reference.Term.LN_FRC;
import static org.bodybox.reference.Term.LN_HEIGHT;
import static org.bodybox.reference.Term.LN_TI;
import static org.bodybox.reference.Term.LN_VT;
import static org.bodybox.reference.Term.LN_VT_FRC;
import static org.bodybox.reference.Term.LN_VT_TI;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;

/** Airway dynamics and breathing pattern from infancy to old age: section 3.4 and Table 1 of the paper. */
final class Kraemer2021 {
    private static final String SOURCE = "Kraemer, Smith and Matthys 2021, Physiol Rep 9:e15027";
    private static final List<String> CAUTIONS = List.of(
            "Kraemer 2021 was measured in Jaeger cabins, whose thermal correction is unpublished. "
                    + "Its values may not carry over to this cabin.",
            KraemerCohort.LOG_UNITS);

    // Section 3.4, the combined model.
    private static final LinearModel LN_SWOB = LinearModel.of(-0.300)
            .plus(0.017, FEMALE)
            .plus(0.138, LN_AGE)
            .plus(0.836, LN_FRC)
            .plus(0.744, LN_VT_FRC)
            .plus(0.387, LN_VT_TI);
    private static final double SWOB_SEE = 0.109083;

    // The predicted sWOB goes in: with the measured one, the prediction would rise with the disease.
    private static final LinearModel LN_SREFF = LinearModel.of(-0.816)
            .plus(0.050, FEMALE)
            .plus(0.423, LN_SWOB)
            .plus(-0.415, LN_FRC)
            .plus(-0.603, LN_VT_FRC);
    private static final double SREFF_SEE = 0.12781;

    // Section 3.4, sWOB from each of the four "function groups".
    private static final Equation FROM_ANTHROPOMETRY = logNormal(
            LinearModel.of(-16.657)
                    .plus(0.018, FEMALE)
                    .plus(0.257, LN_AGE)
                    .plus(3.288, LN_HEIGHT)
                    .plus(-3.807e-5, HEIGHT_2),
            0.143071);
    private static final Equation FROM_VOLUMES = logNormal(
            LinearModel.of(-0.452)
                    .plus(0.009, FEMALE)
                    .plus(0.144, LN_AGE)
                    .plus(1.096, LN_FRC)
                    .plus(0.980, LN_VT_FRC),
            0.113399);
    private static final Equation FROM_PATTERN = logNormal(
            LinearModel.of(-1.124)
                    .plus(0.001, FEMALE)
                    .plus(0.133, LN_AGE)
                    .plus(1.221, LN_VT)
                    .plus(0.293, LN_BF),
            0.106902);
    private static final Equation FROM_TIMING = logNormal(
            LinearModel.of(-0.222)
                    .plus(0.012, FEMALE)
                    .plus(0.151, LN_AGE)
                    .plus(1.218, LN_VT_TI)
                    .plus(0.817, LN_TI),
            0.109582);

    // Table 1, all logarithms. It prints +1.878 for BF, which gives 4e9 breaths a minute.
    private static final LinearModel BF =
            LinearModel.of(10.898).plus(0.009, FEMALE).plus(0.010, HEIGHT).plus(-1.878, LN_HEIGHT);
    private static final LinearModel VT = LinearModel.of(-5.388)
            .plus(-0.007, FEMALE)
            .plus(0.101, LN_AGE)
            .plus(0.054, HEIGHT)
            .plus(-0.000151, HEIGHT_2);
    private static final LinearModel MV = LinearModel.of(-0.534)
            .plus(0.010, FEMALE)
            .plus(0.098, LN_AGE)
            .plus(0.033, HEIGHT)
            .plus(-0.000087, HEIGHT_2);
    // It prints -0.021 for TI, which gives 1 ms.
    private static final LinearModel TI =
            LinearModel.of(-1.595).plus(0.020, FEMALE).plus(0.021, HEIGHT).plus(-0.000059, HEIGHT_2);
    private static final LinearModel TE = LinearModel.of(-0.160)
            .plus(0.029, FEMALE)
            .plus(0.092, LN_AGE)
            .plus(-0.000026, AGE_2)
            .plus(0.002, HEIGHT);
    private static final LinearModel VTTI = LinearModel.of(-10.431)
            .plus(-0.015, FEMALE)
            .plus(0.085, LN_AGE)
            .plus(2.040, LN_HEIGHT)
            .plus(-0.000025, HEIGHT_2);

    private Kraemer2021() {}

    /** The paper's final equations, then sWOB from each group of inputs alone. */
    static List<ReferenceSet> sets() {
        return List.of(
                set("kraemer2021", finalEquations()),
                set("kraemer2021-pattern", Map.of(Quantity.SWOB, FROM_PATTERN)),
                set("kraemer2021-timing", Map.of(Quantity.SWOB, FROM_TIMING)),
                set("kraemer2021-volumes", Map.of(Quantity.SWOB, FROM_VOLUMES.noting(KraemerCohort::depthNotes))),
                set("kraemer2021-anthropometry", Map.of(Quantity.SWOB, FROM_ANTHROPOMETRY)));
    }

    private static Map<Quantity, Equation> finalEquations() {
        Equation withFrc = logNormal(LN_SWOB, SWOB_SEE).noting(KraemerCohort::depthNotes);
        Equation withoutFrc = FROM_PATTERN.noting("no FRCpleth, so predicted from the breathing pattern");
        Map<Quantity, Equation> equations = new EnumMap<>(Quantity.class);
        equations.put(
                Quantity.SWOB,
                subject -> (subject.value(Quantity.FRC_PLETH) > 0 ? withFrc : withoutFrc).predict(subject));
        equations.put(Quantity.SREFF, logNormal(LN_SREFF, SREFF_SEE).noting(KraemerCohort::depthNotes));
        // The printed sGeff equation is that of sReff with every sign changed.
        equations.put(
                Quantity.SGEFF,
                logNormal(LinearModel.of(0).plus(-1, LN_SREFF), SREFF_SEE).noting(KraemerCohort::depthNotes));
        equations.put(Quantity.BF, logNormal(BF, NO_SPREAD));
        equations.put(Quantity.VT, logNormal(VT, NO_SPREAD));
        equations.put(Quantity.MV, logNormal(MV, NO_SPREAD));
        equations.put(Quantity.TI, logNormal(TI, NO_SPREAD));
        equations.put(Quantity.TE, logNormal(TE, NO_SPREAD));
        equations.put(Quantity.VTTI, logNormal(VTTI, NO_SPREAD));
        return equations;
    }

    private static ReferenceSet set(String name, Map<Quantity, Equation> equations) {
        Map<Quantity, Equation> noted = new EnumMap<>(equations);
        noted.computeIfPresent(
                Quantity.SWOB,
                (quantity, work) -> work.noting(KraemerCohort.HIGH_WORK).forResearch(KraemerCohort.WORK_OFFSET));
        return new ReferenceSet(name, SOURCE, "0.5 to 83 years", CAUTIONS, Applicability.aged(0.5, 83), noted);
    }
}
