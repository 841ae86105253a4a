package org.bodybox.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Findings;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole firmware against the model's own state. */
class DemoAccuracyTest {
    private static final Map<String, Double> PERCENT = Map.of("sReff", 4.0, "FRCpleth", 1.5, "TLC", 1.5, "P01", 5.0);

    @ParameterizedTest
    @CsvSource({
        "HEALTHY, sReff FRCpleth TLC P01",
        "ASTHMA, sReff FRCpleth TLC P01",
        "COPD, sReff FRCpleth TLC P01",
        "CHILD, sReff",
        "INFANT, sReff FRCpleth"
    })
    void tenSeedsAreCloseToTheirTruth(Subject subject, String names) {
        SoftAssertions all = new SoftAssertions();
        for (int seed = 1; seed <= 10; seed++) {
            VirtualCabin cabin = new VirtualCabin(subject, seed, Equipment.CALIBRATED);
            Findings findings = new VirtualExamination(cabin)
                    .run(VirtualSite.subject(cabin, subject))
                    .findings();
            Map<String, Double> truth = cabin.truth();
            for (String name : names.split(" ", -1)) {
                assertThat(truth).containsKey(name);
                all.assertThat(findings.value(Quantity.named(name).orElseThrow()))
                        .as("%s of seed %d", name, seed)
                        .isCloseTo(truth.get(name), withinPercentage(PERCENT.get(name)));
            }
        }
        all.assertAll();
    }
}
