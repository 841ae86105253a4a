package org.bodybox.recording.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.recording.SignalFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GasColumnsTest {
    @TempDir
    Path folder;

    private SignalFile open(String heading, String row) throws IOException {
        String rows = IntStream.range(0, 50).mapToObj(i -> 5 * i + row + "\n").collect(Collectors.joining());
        return SignalFiles.open(Files.writeString(folder.resolve("file.txt"), heading + "\n" + rows), FileChoices.NONE);
    }

    private static SensorSample first(SampleReader reader) throws IOException {
        SensorSample sample = new SensorSample();
        assertThat(reader.next()).isTrue();
        reader.readGases(sample);
        return sample;
    }

    @ParameterizedTest
    @CsvSource({
        "n2_percent, 78, 3, 78",
        "N2 (%), 78, 3, 78",
        "FN2 [fraction], 0.78, 3, 78",
        "co_ppm, 3000, 6, 3000",
        "CO (%), 0.3, 6, 3000",
        "CH4, 3000, 7, 3000"
    })
    void aGasComesInItsChannelsUnit(String name, String cell, int slot, double expected) throws IOException {
        try (SignalFile file = open("time_ms,flow_L_s," + name, ",0.5," + cell)) {
            assertThat(first(new SampleReader(file, FileChoices.NONE)).values[slot])
                    .isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void aColumnInAnotherUnitIsNoGasAndABadCellIsNoGap() throws IOException {
        try (SignalFile file = open("time_ms,flow_L_s,CO (L/min),CO2 (mmHg),o2_percent", ",0.5,5.1,40,NaN")) {
            SampleReader reader = new SampleReader(file, FileChoices.NONE);
            assertThat(reader.gases()).doesNotContain(Channel.CO, Channel.CO2);
            assertThat(reader.next()).isTrue();
            assertThat(reader.isGap()).isFalse();
        }
    }

    @Test
    void spirowaresExportNeedsNoOption() throws IOException {
        try (SignalFile file = open(
                "Time\tFlow_BTPS\tO2\tCO2\tN2\t(SPW_V3.2.0;VS=25;Pre=31;Post=9.5;SFC=True)",
                "\t0.25\t16.5\t4.5\t78.5")) {
            SampleReader reader = new SampleReader(file, FileChoices.NONE);
            assertThat(first(reader).get(Channel.N2)).isEqualTo(78.5);
            assertThat(reader.flowLs()).isEqualTo(0.25);
            assertThat(reader.rateHz()).isEqualTo(200);
            assertThat(file.headerLines())
                    .map(line -> line.key() + "=" + line.value())
                    .contains(
                            "n2_delay_s=0", "dead_space_before_sampling_L=0.031", "dead_space_after_sampling_L=0.0095");
        }
    }
}
