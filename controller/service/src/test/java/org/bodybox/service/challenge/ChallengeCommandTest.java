package org.bodybox.service.challenge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a baseline of 4 L, a fall to 3.6 and then 2.8 puts 20% halfway, at the geometric mean of the two doses. */
class ChallengeCommandTest {
    @TempDir
    Path folder;

    private Cli run(String table, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("steps.csv"), table.replace('/', '\n'));
        return Cli.run(Stream.concat(Stream.of("challenge", "--from", file), Stream.of(options))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dose_ug,FEV1/0,4.2/0,4/24,3.6/96,2.8     | FEV1  | 48  | equal | mild
            Dose (µg);FEV1 (mL)/0;4000/50;3600/200;2800 | FEV1 | 100 | equal | borderline
            dose_ug,FEV1/0,4/3,3.6/12,2.8/48,3.9     | FEV1  | 6   | equal | moderate
            dose_ug,FEV1/0,4/100,3.9/400,3.2         | FEV1  | 400 | equal | borderline
            dose_ug,FEV1/0,4/100,3.9/400,3.3         | FEV1  | 400 | above | normal
            dose_ug,FEV1/0,4/100,3.9/400,            | FEV1  | 100 | above |
            dose_ug,FEV1/0,4/2,3                     | FEV1  | 2   | below | marked
            dose_ug,FEV1/0,4/50,3                    | FEV1  | 50  | below |
            concentration_mg_mL,FEV1/0,4/4,3.6/16,2.8 | FEV1 | 8   | equal | borderline
            cumulative_mg,FEV1/0,4/1,3.6/4,2.8       | FEV1  | 2   | equal |
            dose_ug,sGeff/0,1/10,0.7/40,0.5          | sGeff | 20  | equal |
            dose_ug,sReff/0,1.5/10,2.5/40,3.5        | sReff | 20  | equal |
            dose_ug,sReff/0,0.5/10,1.5/40,2.5        | sReff | 20  | equal |
            """)
    void theDoseIsInterpolatedOnItsLogarithmAndNeverExtrapolated(
            String table, String name, double dose, String relation, String category) throws IOException {
        JsonNode endpoint = run(table, "--json").json().path("endpoints").path(name);
        assertThat(endpoint.path("provocative").asDouble()).isCloseTo(dose, within(1e-6));
        assertThat(endpoint.path("relation").asText()).isEqualTo(relation);
        assertThat(endpoint.path("category").textValue()).isEqualTo(category);
    }

    @Test
    void anotherThresholdHasNoCategoryAndAnEarlyEndIsCalledIncomplete() throws IOException {
        String table = "dose_ug,FEV1/0,4/10,3.8/40,3.4";
        assertThat(run(table, "--threshold=FEV1=10").out()).contains("PD10 of FEV1: 20.0 µg" + System.lineSeparator());
        assertThat(run(table).out()).contains("above 40.0 µg", "It is incomplete");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dose_ug,FEV1/6,4/24,3         | no baseline
            dose_ug,FEV1/0,4/24,3.9/6,3   | line 4: the dose 6 follows 24
            dose_ug,FEV1/0,4/24,3/0,3.9   | leave the recovery out
            dose,FEV1/0,4/24,3            | one column of doses
            dose_ug,FEV1/0,/24,3          | no endpoint
            dose_ug,FEV1/0,4/24,3000      | line 3: FEV1 cannot be
            """)
    void aWrongTableGetsOneLine(String table, String cause) throws IOException {
        Cli run = run(table);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause).hasLineCount(1);
    }
}
