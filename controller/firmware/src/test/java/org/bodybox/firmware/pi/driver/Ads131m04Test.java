package org.bodybox.firmware.pi.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import com.pi4j.io.spi.Spi;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.bodybox.firmware.pi.driver.Ads131m04.Reading;
import org.bodybox.firmware.pi.driver.Ads131m04.Setup;
import org.bodybox.firmware.pi.provider.FallingEdges;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Ads131m04Test {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String CHANNELS = "000001FFFFFF7FFFFF800000";
    private static final String RUNNING = "010F";

    /** What a sound chip answers to the twelve frames of its set-up. */
    private static final String SETUP = "0500 0655 FF24 2405 4180 0F16 4200 0730 4100 2110 210F 010F";

    private final Spi spi = mock();
    private final FallingEdges edges = mock();
    private final Ads131m04 adc = new Ads131m04(spi, edges, new int[] {1, 8, 128, 1});
    private final Deque<byte[]> answers = new ArrayDeque<>();
    private final List<String> commands = new ArrayList<>();
    private final Map<String, String> registers =
            new HashMap<>(Map.of("A18000000000", "0F16", "A20000000000", "0730", "A10000000000", "2110"));
    private String usualAnswer = RUNNING;
    private long nowMicros;

    @BeforeEach
    void answerFromTheScript() {
        doAnswer(call -> {
                    commands.add(HEX.formatHex(call.getArgument(0), 0, 6));
                    byte[] frame = answers.isEmpty() ? frame(usualAnswer) : answers.remove();
                    usualAnswer = registers.getOrDefault(commands.get(commands.size() - 1), RUNNING);
                    System.arraycopy(frame, 0, call.getArgument(2), 0, frame.length);
                    return frame.length;
                })
                .when(spi)
                .transfer(any(byte[].class), anyInt(), any(byte[].class), anyInt(), anyInt());
    }

    @Test
    void theCrcMatchesTheWorkedFrameAndTheCatalogueCheckValue() {
        assertThat(AdcFrames.crc(HEX.parseHex("050F00" + CHANNELS), 15)).isEqualTo(0x986F);
        assertThat(AdcFrames.crc(HEX.parseHex("313233343536373839"), 9)).isEqualTo(0x29B1);
    }

    @Test
    void setUpResetsIdentifiesAndReadsEachRegisterBack() {
        script(SETUP);
        assertThat(adc.configure(edges)).isEqualTo(Setup.OK);
        assertThat(commands)
                .filteredOn(command -> !command.equals("000000000000"))
                .containsExactly(
                        "065500000000",
                        "001100000000",
                        "A00000000000",
                        "6180000F1600",
                        "A18000000000",
                        "620000073000",
                        "A20000000000",
                        "610000211000",
                        "A10000000000");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9})
    void aSpoiledFrameStartsTheSetUpAgainAndEachFrameFollowsAnEdge(int spoiled) {
        script(SETUP.substring(0, 5 * spoiled - 1));
        answers.add(new byte[18]);
        script(SETUP);
        assertThat(adc.configure(edges)).isEqualTo(Setup.OK);
        verify(edges, times(commands.size())).await(anyInt());
        assertThat(read(1, 1000)).isEqualTo(Reading.SAMPLE);
    }

    @Test
    void aChangedGainIsFoundEvenIfTheChipsOwnFlagWasLost() {
        start();
        registers.put("A20000000000", "0731");
        for (int i = 0; i < 48; i++) {
            read(1, 1000);
        }
        assertThat(adc.brownOuts()).isEqualTo(1);
        assertThat(read(1, 1000)).isEqualTo(Reading.CORRUPT);
    }

    @Test
    void edgesWithoutEndDoNotHoldTheLoop() {
        start();
        script("0100 ".repeat(1000).strip());
        when(edges.await(anyInt())).then(call -> {
            nowMicros += 100;
            return 1;
        });
        when(edges.lastNanos()).then(call -> nowMicros * 1000);
        assertThat(adc.read(5)).isEqualTo(Reading.SILENT);
        assertThat(adc.falseEdges()).isEqualTo(21);
    }

    @Test
    void aFollowerMayBeOnePeriodLateOrCollideButNotStop() {
        start();
        Ads131m04 follower = adc.follower(spi, new int[] {1, 8, 128, 1});
        script(SETUP);
        follower.configure(edges);
        assertThat(follower.read(0)).isEqualTo(Reading.SAMPLE);
        answers.add(new byte[18]);
        assertThat(follower.read(0)).isEqualTo(Reading.SAMPLE);
        script("0100 0100");
        assertThat(follower.read(0)).isEqualTo(Reading.SAMPLE);
        assertThat(follower.read(0)).isEqualTo(Reading.SILENT);
    }

    @Test
    void countsAreSigned24BitNumbers() {
        start();
        assertThat(read(1, 1000)).isEqualTo(Reading.SAMPLE);
        assertThat(List.of(adc.counts(0), adc.counts(1), adc.counts(2), adc.counts(3)))
                .containsExactly(1, -1, 8_388_607, -8_388_608);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0500 0655 FF22", "0500 0655 FF28", "0500 0655 FF24 2205"})
    void aSisterChipIsTheWrongChip(String responses) {
        script((responses + " ").repeat(40).strip());
        assertThat(adc.configure(edges)).isEqualTo(Setup.WRONG_CHIP);
    }

    @Test
    void anEmptyBusIsNoAnswer() {
        answers.addAll(Collections.nCopies(120, new byte[18]));
        assertThat(adc.configure(edges)).isEqualTo(Setup.NO_ANSWER);
    }

    @Test
    void aRegisterThatReadsBackDifferentlyYieldsNoSample() {
        script("0500 0655 FF24 2405 4180 0F0E ".repeat(40).strip());
        assertThat(adc.configure(edges)).isEqualTo(Setup.REGISTERS_DIFFER);
        for (int i = 0; i < 120; i++) {
            assertThat(read(1, 1000)).isEqualTo(Reading.CORRUPT);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 17})
    void aFailedOrShortTransferIsNeverASample(int count) {
        start();
        doReturn(count).when(spi).transfer(any(byte[].class), anyInt(), any(byte[].class), anyInt(), anyInt());
        assertThat(read(1, 1000)).isEqualTo(Reading.CORRUPT);
        assertThat(adc.configure(edges)).isEqualTo(Setup.BUS_ERROR);
    }

    @Test
    void aProviderThatThrowsIsABusErrorToo() {
        start();
        doThrow(new com.pi4j.io.exception.IOException("bus"))
                .when(spi)
                .transfer(any(byte[].class), anyInt(), any(byte[].class), anyInt(), anyInt());
        assertThat(read(1, 1000)).isEqualTo(Reading.CORRUPT);
    }

    @Test
    void anyFlippedBitSpoilsOnlyItsOwnFrame() {
        start();
        for (int bit = 0; bit < 17 * 8; bit++) {
            byte[] frame = frame(RUNNING);
            frame[bit / 8] ^= (byte) (1 << (bit % 8));
            answers.add(frame);
            assertThat(read(1, 1000)).as("bit %d", bit).isEqualTo(Reading.CORRUPT);
            assertThat(read(1, 1000)).isEqualTo(Reading.SAMPLE);
        }
    }

    @Test
    void missedSamplesAreCountedByEdgesOrByTimeAndTheFifoIsEmptied() {
        start();
        read(4, 4000);
        assertThat(adc.missed()).isEqualTo(3);
        assertThat(commands).hasSize(2);
        read(1, 2010);
        assertThat(adc.missed()).as("an edge that never came").isEqualTo(1);
        commands.clear();
        read(1, 1600);
        assertThat(adc.missed()).as("a late interrupt").isZero();
        assertThat(commands).hasSize(1);
    }

    @Test
    void anEdgeWithNoConversionBehindItIsNoSample() {
        start();
        script("0100");
        when(edges.await(anyInt())).thenReturn(1, 0);
        assertThat(adc.read(5)).isEqualTo(Reading.SILENT);
    }

    @Test
    void aShortSilenceLeavesAGap() {
        start();
        assertThat(read(0, 5000)).isEqualTo(Reading.SILENT);
        assertThat(read(1, 2000)).isEqualTo(Reading.SAMPLE);
        assertThat(adc.missed()).isEqualTo(6);
    }

    @Test
    void aBrownOutIsARunOfCorruptFramesAndThenAConfiguredChip() {
        start();
        script("050F " + SETUP);
        int corrupt = 0;
        while (read(1, 1000) == Reading.CORRUPT && corrupt < 1000) {
            corrupt++;
        }
        assertThat(corrupt).isEqualTo(50);
        assertThat(adc.brownOuts()).isEqualTo(1);
        assertThat(commands).contains("6180000F1600", "620000073000");
    }

    private void start() {
        script(SETUP);
        adc.configure(edges);
        commands.clear();
        read(7, 7000);
        assertThat(commands).as("two frames at the start").hasSize(2);
        assertThat(adc.missed()).isZero();
        commands.clear();
    }

    private Reading read(int edgeCount, int afterMicros) {
        nowMicros += afterMicros;
        when(edges.await(anyInt())).thenReturn(edgeCount);
        when(edges.lastNanos()).thenReturn(nowMicros * 1000);
        return adc.read(5);
    }

    private void script(String responses) {
        for (String response : responses.split(" ", -1)) {
            answers.add(frame(response));
        }
    }

    private static byte[] frame(String response) {
        String words = response + "00" + CHANNELS;
        return HEX.parseHex(words + HEX.toHexDigits((short) AdcFrames.crc(HEX.parseHex(words), 15)) + "00");
    }
}
