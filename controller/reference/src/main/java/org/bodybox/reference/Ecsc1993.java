package org.bodybox.reference;

import static org.bodybox.reference.Term.AGE_FROM_25;
import static org.bodybox.reference.Term.HEIGHT;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;

/**
 * The adult equations of the European Community for Steel and Coal: predicted = h·H + a·A + c, with the height H in
 * metres and the age A in years, but at least 25. The residual standard deviation (RSD) gives the limits.
 */
final class Ecsc1993 {
    // Ratios are in per cent. VC is the inspiratory vital capacity, and FEV1FVC the paper's FEV1/VC.
    //             men: h       a      c   RSD  women: h     a      c   RSD
    private static final String TABLE = """
            TLC      7.99       0  -7.08  0.70    6.60       0  -5.79  0.60
            RV       1.31   0.022  -1.23  0.41    1.81   0.016  -2.00  0.35
            FRCpleth 2.34   0.009  -1.09  0.60    2.24   0.001  -1.00  0.50
            RVTLC       0    0.39  13.96  5.46       0    0.34  18.96  5.83
            FRCTLC      0    0.21   43.8  6.74       0    0.16   45.1  5.93
            VC       6.10  -0.028  -4.65  0.56    4.66  -0.026  -3.28  0.42
            FVC      5.76  -0.026  -4.34  0.61    4.43  -0.026  -2.89  0.43
            FEV1     4.30  -0.029  -2.49  0.51    3.95  -0.025  -2.60  0.38
            FEV1FVC     0   -0.18  87.21  7.17       0   -0.19  89.10  6.51
            PEF      6.14  -0.043   0.15  1.21    5.50  -0.030  -1.11  0.90
            FEF25    5.46  -0.029  -0.47  1.71    3.22  -0.025   1.60  1.35
            FEF50    3.79  -0.031  -0.35  1.32    2.45  -0.025   1.16  1.10
            FEF75    2.61  -0.026  -1.34  0.78    1.05  -0.025   1.11  0.69
            FEF2575  1.94  -0.043   2.70  1.04    1.25  -0.034   2.92  0.85
            TLCO    11.11  -0.066  -6.03  1.41    8.18  -0.049  -2.74  1.17
            """;

    private static final String UNCHECKED = "the spread for women has not been checked against a source";

    private Ecsc1993() {}

    static ReferenceSet set() {
        Map<Quantity, Equation> equations = new EnumMap<>(Quantity.class);
        TABLE.lines().map(line -> line.split(" +", -1)).forEach(cells -> {
            Quantity quantity = Quantity.scoredNamed(cells[0]).orElseThrow();
            double scale = quantity.unit().isEmpty() ? 0.01 : 1;
            Equation women = row(cells, 5, scale);
            women = switch (quantity) {
                case FEF25 -> women.forResearch(UNCHECKED);
                case TLCO -> women.noting(UNCHECKED);
                default -> women;
            };
            Equation both = Equation.bySex(row(cells, 1, scale), women);
            equations.put(
                    quantity,
                    quantity == Quantity.FEV1FVC
                            ? both.noting("the equation is for FEV1/VC, which in obstruction is lower than FEV1/FVC")
                            : both);
        });
        Applicability population = Applicability.aged(18, 90)
                .sized(140, 210)
                .extrapolating(subject -> subject.ageYears() > 70, Applicability.onlyAges(18, 70))
                .extrapolating(
                        subject -> subject.sex() == Sex.MALE && subject.heightOutside(155, 195),
                        "holds only for men of 155 to 195 cm")
                .extrapolating(
                        subject -> subject.sex() == Sex.FEMALE && subject.heightOutside(145, 180),
                        "holds only for women of 145 to 180 cm")
                .noting(Applicability::knownNotCaucasian, Applicability.EUROPEAN);
        return new ReferenceSet(
                "ecsc1993",
                "Quanjer and others 1993, and Cotes and others 1993, Eur Respir J 6 Suppl 16",
                "18 to 70 years, men of 155 to 195 cm, women of 145 to 180 cm; extrapolated to 90 years and from 140 to"
                        + " 210 cm",
                List.of(),
                population,
                equations);
    }

    private static Equation row(String[] cells, int first, double scale) {
        LinearModel mean = LinearModel.of(scale * Double.parseDouble(cells[first + 2]))
                .plus(scale * Double.parseDouble(cells[first]) / 100, HEIGHT)
                .plus(scale * Double.parseDouble(cells[first + 1]), AGE_FROM_25);
        return Equation.normal(mean, scale * Double.parseDouble(cells[first + 3]));
    }
}
