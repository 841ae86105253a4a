package org.bodybox.reference;

import static org.bodybox.reference.Term.LN_HEIGHT;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;

/** Children's volumes and flows, each a power of the height H in cm. No spread is known, so there is no z-score. */
final class Zapletal1987 {
    private static final double L_PER_ML = 1e-3;

    private Zapletal1987() {}

    static ReferenceSet set() {
        Map<Quantity, Equation> equations = new EnumMap<>(Quantity.class);
        equations.put(Quantity.TLC, Equation.bySex(volume(0.00996, 2.5698), volume(0.00917, 2.5755)));
        equations.put(Quantity.FRC_PLETH, Equation.bySex(volume(0.00322, 2.6523), volume(0.00370, 2.6149)));
        equations.put(Quantity.RV, volume(0.02106, 2.1314));
        equations.put(Quantity.VC, Equation.bySex(volume(tenTo(-2.5768), 2.7799), volume(tenTo(-2.2970), 2.6361)));
        equations.put(Quantity.FVC, Equation.bySex(volume(tenTo(-2.9236), 2.9360), volume(tenTo(-2.7040), 2.8181)));
        equations.put(Quantity.FEV1, Equation.bySex(volume(tenTo(-2.8652), 2.8729), volume(tenTo(-2.6056), 2.7413)));
        equations.put(Quantity.PEF, power(tenTo(-4.3722), 2.3422));
        equations.put(Quantity.FEF25, power(tenTo(-4.0164), 2.1541));
        equations.put(Quantity.FEF50, power(tenTo(-4.2168), 2.1771));
        equations.put(Quantity.FEF75, power(tenTo(-4.5808), 2.2116));
        equations.put(Quantity.FEF2575, power(tenTo(-4.6651), 2.3588));
        return new ReferenceSet(
                "zapletal1987",
                "Zapletal, Samanek and Paul 1987, Lung Function in Children and Adolescents",
                "6 to 18 years, 107 to 182 cm; extrapolated from 100 to 200 cm",
                List.of(),
                Applicability.aged(6, 18)
                        .sized(100, 200)
                        .extrapolating(subject -> subject.heightOutside(107, 182), "holds only from 107 to 182 cm")
                        .noting(Applicability::knownNotCaucasian, Applicability.EUROPEAN),
                equations);
    }

    private static Equation volume(double factorMl, double exponent) {
        return power(factorMl * L_PER_ML, exponent);
    }

    /** factor · H^exponent. */
    private static Equation power(double factor, double exponent) {
        return Equation.logNormal(LinearModel.of(StrictMath.log(factor)).plus(exponent, LN_HEIGHT), Equation.NO_SPREAD);
    }

    private static double tenTo(double exponent) {
        return StrictMath.pow(10, exponent);
    }
}
