package org.bodybox.reference;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every cell of the trees of Stanojevic 2022, entered just inside and just outside each limit. */
class PatternsTest {
    @ParameterizedTest
    @CsvSource({
        "3, normal",
        "-1.645, normal",
        "-1.646, mild",
        "-2.5, mild",
        "-2.501, moderate",
        "-4, moderate",
        "-4.001, severe",
        "NaN,"
    })
    void anEdgeBelongsToTheMilderGrade(double z, String grade) {
        assertThat(Patterns.severity(z).orElse(null)).isEqualTo(grade);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1.645 | -1.645 | -1.646 | restriction
            -1.645 | -1.645 | -1.645 | normal
            -1.645 | -1.645 | NaN    | normal
            -1.645 | -1.646 | -1.646 | restriction
            -1.645 | -1.646 | -1.645 | non-specific
            -1.645 | -1.646 | NaN    | possible restriction
            -1.646 | -1.645 | -1.646 | mixed
            -1.646 | -1.645 | -1.645 | obstruction
            -1.646 | -1.645 | NaN    | obstruction
            -1.646 | -1.646 | -1.646 | mixed
            -1.646 | -1.646 | -1.645 | obstruction
            -1.646 | -1.646 | NaN    | obstruction, possibly mixed
            NaN    | -3     | -3     |
            0      | NaN    | 0      |
            """)
    void spirometry(double zFev1Fvc, double zFvc, double zTlc, String pattern) {
        assertThat(Patterns.spirometry(zFev1Fvc, zFvc, zTlc).orElse(null)).isEqualTo(pattern);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1.646 | 1.646 | -1.646 | mixed
            -1.646 | 1.646 | -1.645 | complex restriction
            -1.646 | 1.646 | NaN    |
            -1.646 | 1.645 | -1.646 | simple restriction
            -1.645 | 1.646 | 0      | hyperinflation
            -1.645 | 1.645 | 0      | normal
            1.645  | 1.645 | 0      | normal
            1.646  | 1.646 | 0      | hyperinflation
            1.646  | 1.645 | 0      | large lungs
            NaN    | 3     | 0      |
            -3     | NaN   | 0      |
            """)
    void volumes(double zTlc, double zTrapping, double zFev1Fvc, String pattern) {
        assertThat(Patterns.volumes(zTlc, zTrapping, zFev1Fvc).orElse(null)).isEqualTo(pattern);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.646  | 0      | 0     | high
            1.645  | 0      | 0     | normal
            -1.645 | -3     | 0     | normal
            -1.646 | -1.645 | 0     | low, VA normal
            -1.646 | -1.646 | 1.645 | low, VA low, KCO not high
            -1.646 | -1.646 | 1.646 | low, VA low, KCO high
            -1.646 | NaN    | 0     | low
            NaN    | 0      | 0     |
            """)
    void transfer(double zTlco, double zVa, double zKco, String pattern) {
        assertThat(Patterns.transfer(zTlco, zVa, zKco).orElse(null)).isEqualTo(pattern);
    }
}
