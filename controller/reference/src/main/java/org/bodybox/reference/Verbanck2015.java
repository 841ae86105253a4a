package org.bodybox.reference;

import static org.bodybox.reference.Term.AGE;
import static org.bodybox.reference.Term.AGE_2;
import static org.bodybox.reference.Term.FEMALE;
import static org.bodybox.reference.Term.HEIGHT;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;

/** Spirometry, transfer factor, volumes, resistance and washout of healthy adults: the paper's Table 2. */
final class Verbanck2015 {
    // A blank cell of the paper is 0. M is linear in its columns, and S is the exponential of its own.
    //                  M: sex    height       age      age²      1    S: ht      age       age²      1        L
    private static final String TABLE_2 = """
            FEV1        -0.684    0.0295   -0.0249         0 -0.207  0.00937  0.00264          0  -3.87   -0.628
            FVC         -0.765    0.0501   -0.0217         0  -2.92  0.00377  0.00137          0  -2.86   -0.108
            FEV1FVC    -0.0195  -0.00229  -0.00199         0   1.28  0.00443  0.00350          0  -3.75     1.24
            FEV6        -0.772    0.0476   -0.0237         0  -2.44  0.00504 0.000556          0  -3.05  -0.0563
            FEV1FEV6   -0.0202  -0.00224  -0.00162         0   1.26  0.00649 0.000341          0  -4.05    0.728
            PEF          -2.98    0.0383         0 -0.000276   3.90 -0.00495        0  0.0000312  -1.07    0.741
            FEF75       -0.337         0   -0.0268         0   2.74        0  0.00502          0  -1.40   -0.323
            FEF2575     -0.850         0   -0.0427         0   5.49        0  0.00785          0  -1.79   -0.253
            TLCO         -2.02    0.0947   -0.0465         0  -4.42  0.00310  0.00583          0  -2.90 -0.00441
            KCO        -0.0959  -0.00402  -0.00735         0   2.62 -0.00398  0.00423          0  -1.62    0.215
            RV               0    0.0192         0  0.000250  -2.23   0.0134        0 -0.0000771  -3.58    0.862
            TLC         -0.993    0.0642         0         0  -4.45  0.00477        0          0  -3.02    0.437
            RVTLC       0.0355         0 0.0000405 0.0000423  0.157        0  -0.0539   0.000356 -0.137     1.11
            Raw              0  -0.00271  -0.00634 0.0000656  0.837  0.00386   0.0108  -0.000115  -2.42    0.074
            sGaw             0         0    0.0282 -0.000330  0.730        0  -0.0154   0.000160  -1.31    0.587
            FRCmbw      -0.251    0.0525         0         0  -5.67  0.00126        0          0  -1.99    0.136
            VDFFRC    -0.00513 -0.000635         0         0  0.161 -0.00152        0          0  -1.41    0.313
            LCI              0         0   -0.0234  0.000480   6.34        0 -0.00130   0.000103  -3.02    -1.47
            Curv             0         0  -0.00345 0.0000632  0.215        0  0.00970  -0.000170  -1.03    0.993
            Scond            0         0  0.000331         0 0.0188        0   0.0166          0  -1.94    0.666
            Sacin      -0.0153         0  -0.00296 0.0000471  0.132        0  0.00653 -0.0000486  -1.31    0.279
            ScondStar        0         0  0.000459         0 0.0216        0   0.0149          0  -1.74    0.389
            SacinStar  -0.0156         0  -0.00286 0.0000454  0.128        0  0.00733 -0.0000625  -1.30    0.323
            """;

    /** The paper admitted nobody at or above this body mass index. */
    private static final double BMI_LIMIT = 33;

    private Verbanck2015() {}

    static ReferenceSet set() {
        Map<Quantity, Equation> equations = new EnumMap<>(Quantity.class);
        TABLE_2.lines().map(line -> line.split(" +", -1)).forEach(cells -> {
            double[] c = Arrays.stream(cells)
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            LinearModel median = LinearModel.of(c[4])
                    .plus(c[0], FEMALE)
                    .plus(c[1], HEIGHT)
                    .plus(c[2], AGE)
                    .plus(c[3], AGE_2);
            LinearModel lnSpread =
                    LinearModel.of(c[8]).plus(c[5], HEIGHT).plus(c[6], AGE).plus(c[7], AGE_2);
            Quantity quantity = Quantity.scoredNamed(cells[0]).orElseThrow();
            Equation equation = Equation.lms(median, lnSpread, c[9]);
            equations.put(quantity, quantity.group() == Quantity.Group.WASHOUT ? ofOwnMethod(equation) : equation);
        });
        // The paper asks for a normal height and gives no range. Ours is four SD about the means of its Table 1.
        Applicability population = Applicability.aged(20, 80)
                .caucasian("Caucasian adults")
                .excluding(
                        subject -> subject.sex() == Sex.FEMALE && subject.heightOutside(141, 190),
                        "holds only for women of 141 to 190 cm")
                .excluding(
                        subject -> subject.sex() == Sex.MALE && subject.heightOutside(149, 207),
                        "holds only for men of 149 to 207 cm")
                .sized(141, 207)
                .excluding(subject -> subject.hasBmiOf(BMI_LIMIT), "holds only for a body mass index below 33");
        return new ReferenceSet(
                "verbanck2015",
                "Verbanck and others 2015, Eur Respir J",
                "20 to 80 years, Caucasian, usual height, body mass index below 33",
                List.of("Verbanck 2015 comes from one laboratory and its equipment; resistance and the washout indices "
                        + "depend on the device."),
                population,
                equations);
    }

    private static Equation ofOwnMethod(Equation equation) {
        return subject -> subject.consensusWashout()
                ? new Prediction.Refused("holds only for its own method, washout_method=verbanck")
                : equation.predict(subject);
    }
}
