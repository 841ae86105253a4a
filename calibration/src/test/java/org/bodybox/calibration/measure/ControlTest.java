package org.bodybox.calibration.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.RoutineOutcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlTest {
    /** Of ten values at 3 ± 0.06 L. */
    private static final double SD = 0.06 * Math.sqrt(10 / 9.0);

    private final List<RoutineOutcome> history = new ArrayList<>();

    private RoutineOutcome control(double frcL, double rvL) {
        RoutineOutcome outcome = BiologicalControl.judge(Map.of("FRCpleth", frcL, "TLC", 6.0, "RV", rvL), history);
        history.add(outcome);
        return outcome;
    }

    @Test
    void frcMayMoveATenthAndRvAFifth() {
        assertThat(control(3, 1.5).notes()).singleElement().asString().contains("first control");
        assertThat(control(3.31, 1.5).failedFor(FailureCause.OUT_OF_CONTROL)).isTrue();
        assertThat(control(3, 1.81).failedFor(FailureCause.OUT_OF_CONTROL)).isTrue();
        assertThat(control(3.29, 1.79).passed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "3.1, 1-3s",
        "2.1 2.1, 2-2s",
        "-2.1 2.1, R-4s",
        "-1.1 -1.1 -1.1 -1.1, 4-1s",
        ".2 .2 .2 .2 .2 .2 .2 .2 .2 .2, 10-x"
    })
    void eachWestgardRuleTripsOnItsLastValue(String deviations, String rule) {
        for (int i = 0; i < 10; i++) {
            control(i % 2 == 0 ? 2.94 : 3.06, 1.5 + (i % 2) * 0.1);
        }
        String[] z = deviations.split(" ", -1);
        for (int i = 0; i < z.length; i++) {
            RoutineOutcome outcome = control(3 + SD * Double.parseDouble(z[i]), 1.5 + (i % 2) * 0.1);
            assertThat(outcome.failures())
                    .extracting(RoutineOutcome.Failure::evidence)
                    .isEqualTo(i + 1 < z.length ? List.of() : List.of("FRCpleth breaks rule " + rule));
        }
    }

    @Test
    void anExaminationWithoutVolumesFails() {
        assertThat(BiologicalControl.judge(Map.of("FRCpleth", 3.0), List.of())
                        .failedFor(FailureCause.CONTROL_INCOMPLETE))
                .isTrue();
    }
}
