package org.bodybox.firmware.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.bodybox.dsp.GasTest;
import org.bodybox.shutter.GasLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GasPartsTest {
    @TempDir
    Path folder;

    private Configuration example(UnaryOperator<String> edit) throws IOException {
        String manual = Files.readString(Path.of("../../docs/gases.md"));
        String toml = manual.substring(manual.indexOf("```toml") + 7).split("```", 2)[0];
        return Configuration.load(Files.writeString(folder.resolve("bodybox.toml"), edit.apply(toml)));
    }

    @Test
    void theManualsExampleHasBothTests() throws IOException {
        Configuration read = example(text -> text);
        assertThat(read.wiring().sensors(1000).gasTests()).containsExactly(GasTest.values());
        assertThat(read.wiring().hasSecondAdc()).isTrue();
        assertThat(read.limits().gases()).isEqualTo(new GasLimits(10, 3000, 20));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            oxygen = 22 | | both its analysers and pins.oxygen
            oxygen = 22 | oxygen = 4 | pulled high at power-on
            co2 = | # | serves no test
            oxygen_minutes = 10 | oxygen_minutes = 21 | 1 to 20
            test_gas_co_ppm = 3000 | test_gas_co_ppm = 30000 | 1000 to 3500
            oxygen_flow_factor = 1.11 | | is missing
            range_ppm = 5000 | range_ppm = 3000 | too small to show too much CO
            """)
    void anUnsafeOrIncompleteSectionIsRefused(String from, String to, String cause) {
        assertThatThrownBy(() -> example(text -> text.replace(from, to == null ? "" : to)))
                .hasMessageContaining(cause);
    }
}
