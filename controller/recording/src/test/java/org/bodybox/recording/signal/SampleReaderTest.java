package org.bodybox.recording.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bodybox.recording.Allocation;
import org.bodybox.recording.Role;
import org.bodybox.recording.SignalFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleReaderTest {
    private static final String NAMES = "time_s,flow_L_s\n";
    private static final FileChoices FIRST_COLUMN =
            new FileChoices(Map.of(Role.FLOW, ChannelChoice.parse("1:L/s")), 100, false, 0, "");

    @TempDir
    Path folder;

    /** A gap is NaN. */
    private record Read(double rateHz, List<Double> flowLs, List<String> notes) {}

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text);
    }

    private Read read(String text, FileChoices choices) throws IOException {
        return read(file(text), choices);
    }

    private static Read read(Path file, FileChoices choices) throws IOException {
        try (SignalFile recording = SignalFiles.open(file, choices)) {
            SampleReader signals = new SampleReader(recording, choices);
            List<Double> flowLs = new ArrayList<>();
            while (signals.next()) {
                flowLs.add(signals.isGap() ? Double.NaN : signals.flowLs());
            }
            return new Read(signals.rateHz(), flowLs, signals.notes());
        }
    }

    /** A row that is empty is left out. */
    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count)
                .mapToObj(row)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String fixed(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }

    /** The file is larger than the reader's buffer, so rows straddle its refills. */
    @ParameterizedTest
    @ValueSource(strings = {"%s", "\"%s\""})
    void everyNumberIsRoundedAsTheJdkRoundsIt(String dress) throws IOException {
        Random random = new Random(1);
        List<String> numbers =
                new ArrayList<>(List.of("9007199254740993", "2.2250738585072011e-308", "1e23", "5.", "+.5"));
        while (numbers.size() < 150_000) {
            String digits = random.ints(1 + random.nextInt(24), 0, 10)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining());
            numbers.add((random.nextBoolean() ? "-" : "")
                    + new StringBuilder(digits).insert(random.nextInt(digits.length()), '.')
                    + (random.nextInt(4) == 0 ? "e" + (random.nextInt(80) - 40) : ""));
        }
        String text = rows(numbers.size(), i -> dress.replace("%s", numbers.get(i)) + ",x\r");
        assertThat(read(text, FIRST_COLUMN).flowLs())
                .isEqualTo(numbers.stream().map(Double::valueOf).toList());
    }

    @ParameterizedTest
    @CsvSource({"128,3", "128,2", "256,3", "300,3", "400,3", "512,3", "800,3", "1024,3", "2000,3", "487.5,4", "1500,6"})
    void roundedTimesGiveTheTrueRateAndNoGaps(double rateHz, int decimals) throws IOException {
        Read read = read(NAMES + rows(25_000, i -> fixed(17.3 + i / rateHz, decimals) + ",1"), FileChoices.NONE);
        assertThat(read.rateHz()).isEqualTo(rateHz);
        assertThat(read.flowLs()).hasSize(25_000).doesNotContain(Double.NaN);
    }

    @ParameterizedTest
    @CsvSource({"1000,3,0.0005", "1000,3,0.05", "100,2,0.2", "200,4,0.01", "128,4,0.01"})
    void lostRowsAreFoundAndEveryOtherSampleKeepsItsPlace(double rateHz, int decimals, double lost) throws IOException {
        Random random = new Random(2);
        List<Double> expected = IntStream.range(0, 5000)
                .mapToObj(i -> i > 0 && i < 4999 && (i == 70 || random.nextDouble() < lost) ? Double.NaN : i / 1000.0)
                .toList();
        String text =
                rows(5000, i -> expected.get(i).isNaN() ? "" : fixed(i / rateHz, decimals) + "," + expected.get(i));
        Read read = read(NAMES + text, FileChoices.NONE);
        assertThat(read.rateHz()).isEqualTo(rateHz);
        assertThat(read.flowLs()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.8, 1.25})
    void aChangeOfRateIsRefused(double factor) {
        String text = rows(40_000, i -> fixed((i < 30_000 ? i : 30_000 + (i - 30_000) * factor) / 200, 5) + ",1");
        assertThatThrownBy(() -> read(NAMES + text, FileChoices.NONE)).hasMessageContaining("where the rate changes");
    }

    @Test
    void oneColumnWithADecimalCommaIsNotTakenForTwo() throws IOException {
        assertThat(read("1,25\n-0,5\n2,75\n3\n", FIRST_COLUMN).flowLs()).containsExactly(1.25, -0.5, 2.75, 3.0);
        assertThat(read("Flow\n1,25\n2,75\n", FIRST_COLUMN).flowLs()).containsExactly(1.25, 2.75);
        assertThat(read("a,b\n1,25\n2,75\n", FIRST_COLUMN).flowLs()).containsExactly(1.0, 2.0);
    }

    @Test
    void aThousandsSeparatorIsNeverTakenForADecimalMark() throws IOException {
        assertThat(read("998,5;1\n1.002,5;1\n1 004,5;1\n", FIRST_COLUMN).flowLs())
                .containsExactly(998.5, 1002.5, 1004.5);
        for (String text : List.of("998\t1\n1.002\t1\n", "998\t1\n1,002\t1\n", "998;0,5\n1.002;0,5\n")) {
            assertThatThrownBy(() -> read(text, FIRST_COLUMN))
                    .hasMessageContaining("line 2")
                    .hasMessageContaining("thousands");
        }
    }

    @Test
    void aSpoiledRowNearTheTopIsNotSkippedAsATitle() {
        for (int line = 2; line <= 5; line++) {
            int spoiled = line - 2;
            String text = "Flow\n" + rows(50, i -> i == spoiled ? "oops" : "0.5");
            assertThatThrownBy(() -> read(text, FIRST_COLUMN)).hasMessageContaining("line " + line + ": 'oops'");
        }
    }

    @Test
    void withoutATimeColumnSkippedRowsAreMentioned() throws IOException {
        assertThat(read("0.1\n0.2\n\n0.3\n", FIRST_COLUMN).notes())
                .singleElement()
                .asString()
                .contains("the first at line 3");
        assertThat(read("0.1\n0.2\n0.3\n\n", FIRST_COLUMN).notes()).isEmpty();
    }

    @Test
    void aFileFarPastTheLimitIsRefusedFromItsFirstRows() throws IOException {
        Path file = file(rows(1_200_000, i -> "1"));
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(1L << 30);
        }
        assertThatThrownBy(() -> read(file, FIRST_COLUMN)).hasMessageContaining("24 hours at 2 kHz");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.25,1.5e-3,tidal", "\"0.25\", 0.12345678901234567 ,tidal"})
    void readingRowsAllocatesNothing(String cells) throws IOException {
        Path file = file("time_ms,flow_L_s,box_mL,phase\n" + rows(20_000, i -> i + "," + cells));
        try (SignalFile recording = SignalFiles.open(file, FileChoices.NONE)) {
            SampleReader signals = new SampleReader(recording, FileChoices.NONE);
            long bytes = Allocation.leastBytes(5, () -> {
                for (int i = 0; i < 3000; i++) {
                    signals.next();
                }
            });
            assertThat(bytes).isZero();
            assertThat(signals.flowLs()).isEqualTo(0.25);
        }
    }
}
