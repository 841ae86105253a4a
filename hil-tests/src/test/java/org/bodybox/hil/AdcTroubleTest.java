package org.bodybox.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.bodybox.hil.emulated.Circuit;
import org.bodybox.hil.emulated.EmulatedBoard;
import org.bodybox.hil.emulated.Launch;
import org.bodybox.hil.emulated.NotifySocket;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Fixture.AdcTrouble;
import org.bodybox.hil.rig.Session;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Noise on the wires of both ADCs, from power-on. */
class AdcTroubleTest {
    private static final String PING = "WATCHDOG=1";

    private static NotifySocket systemd;
    private static Session session;
    private static Circuit circuit;
    private static String firstVerdict;

    @BeforeAll
    static void startWithBadFramesInTheSetUp(@TempDir Path scratch) throws IOException {
        Path socket = scratch.resolve("notify");
        Bench bench = Session.emptyCabin(Subject.HEALTHY, 6);
        bench.act(cabin -> cabin.setDoorOpen(true));
        EmulatedBoard board = new EmulatedBoard(bench, scratch);
        systemd = new NotifySocket(socket);
        circuit = board.circuit();
        circuit.spoilSetUps(2);
        session = Session.on(
                bench,
                board.start(Launch.plain()
                        .withGases()
                        .variable("NOTIFY_SOCKET", socket.toString())
                        .variable("WATCHDOG_USEC", "400000")));
        firstVerdict = session.client().status().get("selftest");
    }

    @AfterAll
    static void stop() throws IOException {
        if (session != null) {
            session.close();
            systemd.close();
        }
    }

    @AfterEach
    void mend() throws IOException {
        session.fixture().trouble(AdcTrouble.NONE);
        session.operator().letPass(200);
        session.operator().clearFaults();
    }

    @Test
    void theSetUpIsTriedAgainAndNoFaultLatches() {
        assertThat(firstVerdict).isEqualTo("pass");
    }

    @Test
    void falseEdgesNeitherAddNorLoseASample() throws IOException {
        long lost = lost();
        long falseEdges = count("loop.false_edges");
        circuit.glitchDataReady(4);
        session.operator().letPass(100);
        assertThat(count("loop.false_edges") - falseEdges).isEqualTo(4);
        assertThat(lost()).isEqualTo(lost);
    }

    @Test
    void aFrameThatCollidesWithAConversionCostsThoseTwoSamples() throws IOException {
        long lost = lost();
        circuit.collideFrame();
        session.operator().letPass(100);
        assertThat(lost() - lost).isEqualTo(2);
        assertThat(session.operator().faults()).isEmpty();
    }

    /** Register 4 has the gains, and 0x0A the first channel's offset. */
    @ParameterizedTest
    @CsvSource({"0, 4", "0, 0x0A", "1, 4"})
    void aChangedRegisterIsNoticed(int chip, int register) throws IOException {
        long before = count("loop.adc_brown_outs");
        circuit.upsetRegister(chip, register, 0x0010);
        session.operator().letPass(200);
        assertThat(count("loop.adc_brown_outs") - before).isEqualTo(1);
        assertThat(session.operator().faults().contains("adc-corrupt"))
                .as("the second ADC costs only the gases")
                .isEqualTo(chip == 0);
    }

    @Test
    void aChipThatStopsConvertingIsSetUpAgain() throws IOException {
        circuit.stopConverting(1);
        circuit.stopConverting(0);
        session.operator().awaitFault("adc-silent");
        session.operator().until(circuit::adcsConvert, "both chips to be reset");
    }

    @Test
    void aSilentAdcDoesNotGetTheServiceRestarted() throws IOException {
        session.fixture().trouble(AdcTrouble.SILENT);
        session.operator().awaitFault("adc-silent");
        systemd.awaitMore(PING, systemd.count(PING) + 3);
        assertThat(session.operator().faults()).contains("adc-silent");
    }

    private static long lost() throws IOException {
        return count("loop.missed_samples") + count("loop.corrupt_frames");
    }

    private static long count(String key) throws IOException {
        return Long.parseLong(session.client().status().getOrDefault(key, "0"));
    }
}
