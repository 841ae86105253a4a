package org.bodybox.reference;

import static org.assertj.core.api.Assertions.assertThat;

import org.bodybox.dsp.Quantity;
import org.bodybox.reference.Response.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpretationTest {
    @ParameterizedTest
    @CsvSource({
        "-3, 1",
        "1.645, 1",
        "1.646, 2",
        "1.958, 2",
        "1.96, 2",
        "1.961, 3",
        "2.17, 3",
        "2.171, 4",
        "2.576, 4",
        "2.577, 5"
    })
    void bandsFollowTableS1(double towardDisease, int number) {
        for (Quantity low : new Quantity[] {Quantity.FEV1, Quantity.FEF2575, Quantity.SGEFF}) {
            assertThat(Band.of(low, -towardDisease).map(Band::number)).contains(number);
        }
        for (Quantity high : new Quantity[] {Quantity.FRC_PLETH, Quantity.SWOB}) {
            assertThat(Band.of(high, towardDisease).map(Band::number)).contains(number);
        }
    }

    @Test
    void totalLungCapacityIsGradedBothWaysAndThePatternNotAtAll() {
        assertThat(Band.of(Quantity.TLC, -3)).contains(Band.OUTER_0_5);
        assertThat(Band.of(Quantity.TLC, 3)).contains(Band.OUTER_0_5);
        assertThat(Band.of(Quantity.TITTOT, 3)).isEmpty();
        assertThat(Band.of(Quantity.FEV1, Double.NaN)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2.6, normal", "2.2, 'low, outer 5%'", "1.0, 'low, outer 0.5%'", "3.5, high"})
    void nothingBeyondALimitIsCalledNormal(double fev1, String label) {
        assertThat(new People(Sex.FEMALE, 52, 163)
                        .with("FEV1", fev1)
                        .score("verbanck2015", "FEV1")
                        .bandLabel())
                .isEqualTo(label);
    }

    @ParameterizedTest
    @CsvSource({
        "FEV1, 2.0, 2.41, 4, 40, IMPROVED",
        "FEV1, 2.3, 2.7, 4, 40, UNCHANGED",
        "FEV1, 1.0, 1.3, 4, 40, UNCHANGED",
        "FVC, 4.0, 3.5, 4, 40, WORSENED",
        "FVC, 3.0, 4.0, NaN, 40, UNDECIDED",
        "SREFF, 1.2, 1.1, NaN, 5, IMPROVED",
        "SREFF, 1.2, 1.11, NaN, 5, UNCHANGED",
        "SRTOT, 1.2, 1.4, NaN, 10, WORSENED",
        "SREFF, 2.0, 1.0, 0.6, 40,",
        "PEF, 4.0, 8.0, 8, 40,"
    })
    void responseRules(Quantity quantity, double before, double after, double predicted, double age, Verdict verdict) {
        assertThat(Response.judge(quantity, before, after, predicted, age)
                        .map(Response::verdict)
                        .orElse(null))
                .isEqualTo(verdict);
    }

    /** The column for all 294 patients is the groups' weighted mean, but for sReffIn: printed 37.5, weighted 35.0. */
    @ParameterizedTest
    @CsvSource({
        "TLC, 1.1",
        "FRC_PLETH, 1.3",
        "RV, 2.3",
        "FEV1, -1.2",
        "FEV1FVC, -1.3",
        "FEF2575, -0.8",
        "SWOB, 7.2",
        "SWOB_IN, 8.7",
        "SWOB_EX, 16.6",
        "SREFF, 6.1",
        "SREFF_EX, 5.6",
        "SRTOT, 8.1"
    })
    void theDiseaseGroupsAddUpToThePapersTotal(Quantity quantity, double all) {
        DiseaseProfile.Row row = DiseaseProfile.rows().stream()
                .filter(r -> r.quantity() == quantity)
                .findFirst()
                .orElseThrow();
        double sum = 0;
        for (DiseaseProfile.Group group : DiseaseProfile.Group.values()) {
            sum += group.patients() * row.of(group).mean();
        }
        assertThat(sum / 294).isBetween(all - 0.1, all + 0.1);
    }
}
