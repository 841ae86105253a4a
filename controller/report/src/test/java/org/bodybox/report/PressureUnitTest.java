package org.bodybox.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.bodybox.dsp.Quantity;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PressureUnitTest {
    @ParameterizedTest
    @CsvSource({
        "VT, 0.01234, 0.0123",
        "VT, 0.0876, 0.0876",
        "VT, 0.1234, 0.123",
        "BF, 123.4, 123",
        "DV0, 0.0000512, 0.05"
    })
    void aValueHasThreeSignificantDigitsAndAShiftVolumeAtMostTwoDecimals(
            Quantity quantity, double value, String shown) {
        assertThat(PressureUnit.KPA.number(quantity, value)).isEqualTo(shown);
    }
}
