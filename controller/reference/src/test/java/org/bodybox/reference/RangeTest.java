package org.bodybox.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.bodybox.dsp.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
    private static final double UNKNOWN = Double.NaN;

    private static People aged(double years) {
        return new People(Sex.MALE, years, 170)
                .breathing(0.5, 0.8, 0.9)
                .with("FRCpleth", 1.5)
                .with("sReff", 1)
                .with("FEV1", 3);
    }

    @ParameterizedTest
    @CsvSource({
        "kraemer2021, sReff, 0.5, 83",
        "kraemer2024, sReff, 6, 85",
        "kirkby2010, sReff, 3, 10",
        "verbanck2015, FEV1, 20, 80"
    })
    void theEndsOfTheAgeRangeAreInAndNothingIsExtrapolated(String set, String name, double from, double to) {
        assertThat(aged(from).score(set, name).z()).isFinite();
        assertThat(aged(to).score(set, name).z()).isFinite();
        refused(aged(from - 0.01).score(set, name), "holds only from");
        refused(aged(to + 0.01).score(set, name), "holds only from");
        refused(aged(UNKNOWN).score(set, name), "needs age_years");
    }

    @Test
    void namesExactlyTheInputsThatAnEquationLacks() {
        People unknown = new People(null, 40, UNKNOWN);
        assertThat(unknown.score("kraemer2024", "sReff").reason()).isEqualTo("needs sex, VT, FRCpleth");
        assertThat(unknown.score("verbanck2015", "FEV1").reason()).isEqualTo("needs sex, height_cm");
        assertThat(unknown.score("verbanck2015", "LCI").fits()).isTrue();
        assertThat(unknown.with("VT", 0.7)
                        .with("TI", 1.2)
                        .score("kraemer2024", "sWOB")
                        .reason())
                .isEqualTo("needs TE");
        refused(aged(40).with("VT", 0).score("kraemer2024", "sReff"), "needs VT");
    }

    @Test
    void kirkbyHoldsOnlyUnderItsConditions() {
        People child = aged(5);
        assertThat(child.score("kirkby2010", "sReff").notes()).hasSize(2);
        child.ethnicity = Ethnicity.CAUCASIAN;
        child.filter = true;
        assertThat(child.score("kirkby2010", "sReff").notes()).isEmpty();
        refused(child.with("BF", 25).score("kirkby2010", "sReff"), "30 to 45");
        refused(child.with("BF", 46).score("kirkby2010", "sReff"), "30 to 45");
        child.with("BF", 30).noseSealed = false;
        refused(child.score("kirkby2010", "sReff"), "nose clip");
        child.filter = false;
        refused(child.score("kirkby2010", "sReff"), "filter");
        child.ethnicity = Ethnicity.SE_ASIAN;
        refused(child.score("kirkby2010", "sReff"), "White European");
    }

    @Test
    void verbanckHoldsOnlyForUsualSizes() {
        refused(new People(Sex.MALE, 40, 145).score("verbanck2015", "FEV1"), "149 to 207");
        refused(new People(Sex.FEMALE, 40, 195).score("verbanck2015", "FEV1"), "141 to 190");
        People man = aged(40);
        man.weightKg = 95;
        assertThat(man.score("verbanck2015", "FEV1").fits()).isTrue();
        man.weightKg = 96;
        refused(man.score("verbanck2015", "FEV1"), "body mass index");
    }

    @Test
    void shallowBreathsInALargeLungAreMarkedAsExtrapolated() {
        assertThat(aged(60).score("kraemer2024", "sReff").notes()).isEmpty();
        assertThat(aged(60).with("FRCpleth", 5).score("kraemer2024", "sReff").notes())
                .singleElement()
                .asString()
                .contains("extrapolation");
    }

    @Test
    void aValueOutsideTheDistributionGetsAReasonAndNoZ() {
        Score zero = aged(40).with("sReff", 0).score("kraemer2024", "sReff");
        assertThat(zero.z()).isNaN();
        assertThat(zero.reason()).contains("not above zero");
        assertThat(aged(40).with("Curv", 0).score("verbanck2015", "Curv").z()).isBetween(-3.0, -2.0);
    }

    @Test
    void theDefaultIsTheFirstSetThatFits() {
        ReferenceSets sets = ReferenceSets.builtIn();
        assertThat(fitting(sets, 8)).containsExactly("kirkby2010", "kraemer2024", "kraemer2021");
        assertThat(fitting(sets, 40)).containsExactly("kraemer2024", "kraemer2021");
        assertThat(fitting(sets, 1)).containsExactly("kraemer2021");
        assertThat(fitting(sets.preferring(List.of(sets.named("kraemer2021").orElseThrow())), 40))
                .containsExactly("kraemer2021", "kraemer2024");
        assertThat(sets.score(Quantity.IC, aged(40).subject()).whyNoZ())
                .contains("gli2021: needs the GLI tables (--tables)");
    }

    @Test
    void aValueOnALimitScoresAtTheLimitWhoeverTheSubject() {
        Random random = new Random(1);
        int checked = 0;
        for (int i = 0; i < 100; i++) {
            for (ReferenceSet set : ReferenceSets.builtIn().all()) {
                for (Quantity quantity : set.quantities()) {
                    People person = new People(
                                    Sex.values()[i % 2], 85 * random.nextDouble(), 150 + 40 * random.nextDouble())
                            .breathing(0.3 + random.nextDouble(), 0.8, 0.9)
                            .with("FRCpleth", 1 + 3 * random.nextDouble());
                    Score limits = person.score(set, quantity.key());
                    // ECSC has no lower limit where it would be negative.
                    if (!Double.isNaN(limits.uln() + limits.lln())) {
                        assertThat(person.with(quantity.key(), limits.uln())
                                        .score(set, quantity.key())
                                        .z())
                                .isCloseTo(1.645, within(1e-9));
                        assertThat(person.with(quantity.key(), limits.lln())
                                        .score(set, quantity.key())
                                        .z())
                                .isCloseTo(-1.645, within(1e-9));
                        checked++;
                    }
                }
            }
        }
        assertThat(checked).isGreaterThan(2000);
    }

    private static List<String> fitting(ReferenceSets sets, double ageYears) {
        return sets.score(Quantity.SREFF, aged(ageYears).subject()).fitting().stream()
                .map(score -> score.set().name())
                .toList();
    }

    private static void refused(Score score, String reason) {
        assertThat(score.reason()).contains(reason);
        assertThat(new double[] {score.predicted(), score.lln(), score.uln(), score.z()})
                .containsOnly(Double.NaN);
    }
}
