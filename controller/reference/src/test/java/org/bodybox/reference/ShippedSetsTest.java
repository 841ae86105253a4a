package org.bodybox.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.junit.jupiter.api.Test;

/** ECSC and Zapletal. The expected values are their formulas, written out. */
class ShippedSetsTest {
    private static final ReferenceSets SETS = ReferenceSets.builtIn();

    private static Score score(Quantity quantity, double value, Sex sex, double age, double heightCm, double weightKg) {
        ReferenceSubject subject =
                new ReferenceSubject(sex, age, heightCm, weightKg, null, null, null, false, Map.of(quantity, value));
        return SETS.score(quantity, subject).preferred().orElseThrow();
    }

    @Test
    void aManTooHeavyForVerbanckGetsEcsc() {
        Score fev1 = score(Quantity.FEV1, 1.5, Sex.MALE, 67, 173, 100);
        double predicted = 4.30 * 1.73 - 0.029 * 67 - 2.49;
        assertThat(fev1.setLabel()).isEqualTo("ecsc1993");
        assertThat(fev1.z()).isCloseTo((1.5 - predicted) / 0.51, within(1e-9));
        Score ratio = score(Quantity.FEV1FVC, 0.49, Sex.MALE, 67, 173, 100);
        assertThat(ratio.z()).isCloseTo((49 - (87.21 - 0.18 * 67)) / 7.17, within(1e-9));
        assertThat(ratio.notes()).singleElement().asString().contains("FEV1/VC");
    }

    @Test
    void underTwentyFiveTheAgeIsTwentyFive() {
        assertThat(score(Quantity.FRC_PLETH, 3, Sex.FEMALE, 19, 170, 60).predicted())
                .isCloseTo(2.24 * 1.70 + 0.001 * 25 - 1.00, within(1e-9));
    }

    @Test
    void aChildGetsPerCentAndNoZ() {
        Score tlc = score(Quantity.TLC, 2.5, Sex.MALE, 8, 130, 27);
        assertThat(tlc.predicted()).isCloseTo(0.00996 * Math.pow(130, 2.5698) / 1000, within(1e-9));
        assertThat(tlc.hasZ()).isFalse();
    }

    @Test
    void extrapolationIsMarkedAndIsTheLastResort() {
        assertThat(score(Quantity.FEV1, 2, Sex.MALE, 70, 175, 110).extrapolated())
                .isFalse();
        assertThat(score(Quantity.FEV1, 2, Sex.MALE, 70.1, 175, 110).setLabel()).isEqualTo("ecsc1993, extrapolated");
        // At 18 both sets cover the age, and only Zapletal this height.
        assertThat(score(Quantity.FEV1, 2, Sex.MALE, 18, 150, 45).setLabel()).isEqualTo("zapletal1987");
        ReferenceSubject old = new ReferenceSubject(Sex.MALE, 75, 175, 75, null, null, null, false, Map.of());
        assertThat(SETS.preferring(List.of(SETS.named("ecsc1993").orElseThrow()))
                        .score(Quantity.FEV1, old)
                        .fitting())
                .extracting(Score::setLabel)
                .containsExactly("verbanck2015");
    }

    @Test
    void everyoneFromSixToNinetyHasTheFiveMainPredictions() {
        for (Sex sex : Sex.values()) {
            for (double age : new double[] {6, 11, 17.99, 18, 18.01, 45, 70.5, 81, 90}) {
                for (int height = age < 18 ? 100 : 140; height <= (age < 18 ? 200 : 210); height += 5) {
                    for (Quantity quantity :
                            List.of(Quantity.FEV1, Quantity.FVC, Quantity.TLC, Quantity.RV, Quantity.FRC_PLETH)) {
                        assertThat(score(quantity, 1, sex, age, height, 40).predicted())
                                .isPositive();
                        assertThat(score(quantity, 1, sex, age, height, 200).predicted())
                                .isPositive();
                    }
                }
            }
        }
    }

    @Test
    void onlyTheSideOfDiseaseIsFlagged() {
        assertThat(score(Quantity.FEV1, 1, Sex.MALE, 40, 180, 80).flag()).isEqualTo("low");
        Score athlete = score(Quantity.FEV1, 6.5, Sex.MALE, 40, 180, 80);
        assertThat(athlete.flag() + athlete.shownBand()).isEmpty();
        assertThat(athlete.bandLabel()).isEqualTo("high");
    }
}
