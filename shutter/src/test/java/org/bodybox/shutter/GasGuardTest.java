package org.bodybox.shutter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bodybox.dsp.SampleFlags.OXYGEN_ON;
import static org.bodybox.dsp.SampleFlags.TEST_GAS_ON;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GasGuardTest {
    private static final int RATE_HZ = 200;
    private static final int DELAY = RATE_HZ / 2;
    private static final int OPEN_CABIN = SampleFlags.DOOR_OPEN | SampleFlags.VENT_OPEN;

    private final Guard guard = new Guard(ShutterLimits.DEFAULT, RATE_HZ);
    private final GasGuard gases = new GasGuard(guard, RATE_HZ);
    private final double[][] line = new double[DELAY][2];
    private int sample;
    private int switches = OPEN_CABIN | SampleFlags.of(Phase.WASHOUT);
    private int asked;
    private int open;
    private int stuck;
    private int openings;
    private int openSamples;
    private double peakLs = 0.6;
    private double offsetLs;
    private double suctionKpa;
    private double purity = 1;

    GasGuardTest() {
        gases.allowFor(0.5, 0.5, 0.1);
    }

    /** Breaths of 4 s, each from the start of its inspiration. */
    private void run(double seconds) {
        for (long i = Math.round(seconds * RATE_HZ); i > 0; i--) {
            double flowLs = peakLs * Math.sin(2 * Math.PI * (sample + 0.5) / (4 * RATE_HZ));
            double[] read = line[sample++ % DELAY];
            double mouthKpa = -0.1 * flowLs - (flowLs > 0 && open != 0 ? suctionKpa : 0);
            guard.sample(switches, mouthKpa, CabinUse.SERVICE);
            gases.track(flowLs + offsetLs, mouthKpa, read[0], read[1]);
            int supplied = flowLs > 0 ? open | stuck : 0;
            read[0] = supplied == OXYGEN_ON ? purity : 0;
            read[1] = supplied == TEST_GAS_ON ? 3000 * purity : 0;
            int before = open;
            open = gases.step(switches | asked);
            if (open != 0 && before == 0) {
                openings++;
                assertThat(flowLs).as("flow as the valve opens").isLessThan(0.03);
            }
            openSamples += open == 0 ? 0 : 1;
        }
    }

    private void ask(int valve) {
        asked = 0;
        run(4);
        asked = valve;
    }

    /** Ends in an expiration, with the valve open. */
    private void opened(int valve) {
        run(GasGuard.DOSE_REST_S);
        ask(0);
        run(1);
        asked = valve;
        run(2);
        assertThat(open).isEqualTo(valve);
    }

    private void assertBackOnAirFor(Fault fault) {
        assertThat(Fault.setOf(guard.faults())).containsExactly(fault);
        assertThat(open).isZero();
    }

    @Test
    void oxygenEndsAtItsLimitAndThenRestsAsLong() {
        opened(OXYGEN_ON);
        run(605);
        assertBackOnAirFor(Fault.GAS_TOO_LONG);
        assertThat(openSamples).isEqualTo(600 * RATE_HZ);

        guard.clear(Fault.GAS_TOO_LONG, 1);
        ask(OXYGEN_ON);
        run(580);
        assertThat(openings).isOne();
        run(20);
        assertThat(openings).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {OXYGEN_ON, TEST_GAS_ON})
    void suctionGivesAirAtOnce(int valve) {
        opened(valve);
        suctionKpa = 0.55;
        run(1.06);
        assertBackOnAirFor(Fault.GAS_SUCTION);
    }

    @Test
    void theFiltersOwnDropIsNoSuction() {
        opened(TEST_GAS_ON);
        peakLs = 8;
        run(8);
        assertThat(guard.faults()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, 10.1", "0.015, 10.1", "0.1, 11.1", "-0.1, 10.1"})
    void noInspirationGivesAirWhateverTheSensorsOffset(double offset, double seconds) {
        opened(OXYGEN_ON);
        peakLs = 0;
        offsetLs = offset;
        run(seconds);
        assertThat(open).isZero();
        assertThat(guard.faults()).isNotZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {OXYGEN_ON, TEST_GAS_ON})
    void anotherGasIsFoundInTheFirstBreath(int valve) {
        opened(valve);
        purity = 0;
        run(3);
        assertBackOnAirFor(Fault.WRONG_GAS);
    }

    @ParameterizedTest
    @ValueSource(ints = {OXYGEN_ON, TEST_GAS_ON})
    void aValveThatStaysOpenRaisesTheAlarm(int valve) {
        opened(valve);
        stuck = valve;
        asked = 0;
        run(8);
        assertBackOnAirFor(Fault.GAS_VALVE_STUCK);
    }

    @Test
    void tenPerCentTooMuchCoIsAFaultAfterATenthOfASecond() {
        opened(TEST_GAS_ON);
        purity = 1.09;
        run(9);
        assertThat(guard.faults()).isZero();

        opened(TEST_GAS_ON);
        purity = 1.11;
        run(1.59);
        assertThat(guard.faults()).isZero();
        run(0.02);
        assertBackOnAirFor(Fault.CO_TOO_HIGH);
    }

    @Test
    void howeverOftenItIsAskedTestGasComesFiveTimesForOneBreath() {
        for (int i = 0; i < 300; i++) {
            ask(TEST_GAS_ON);
            run(8);
            assertThat(openings).isLessThanOrEqualTo(sample / RATE_HZ / GasGuard.DOSE_REST_S);
        }
        assertThat(openings).isEqualTo(5);
        assertThat(openSamples).isLessThan(5 * 5 * RATE_HZ);
        assertThat(guard.faults()).isZero();
    }

    @Test
    void theBreathMayBeHeld() {
        opened(TEST_GAS_ON);
        run(3);
        peakLs = 0;
        run(12);
        assertThat(open).isZero();
        assertThat(guard.faults()).isZero();
    }

    @Test
    void aFaultThatIsClearedAtOnceStillEndsTheRequest() {
        opened(OXYGEN_ON);
        guard.trip(Fault.OPERATOR_STOP);
        guard.clear(Fault.OPERATOR_STOP, 1);
        run(30);
        assertThat(open).isZero();
        assertThat(openings).isOne();
    }

    @Test
    void aShutCabinABlindAnalyserOrBothGasesOpenNothing() {
        run(GasGuard.DOSE_REST_S);
        for (int flags :
                new int[] {SampleFlags.DOOR_OPEN, SampleFlags.VENT_OPEN, OPEN_CABIN | SampleFlags.GAS_CLIPPED}) {
            switches = flags;
            ask(OXYGEN_ON);
            run(12);
        }
        switches = OPEN_CABIN;
        ask(OXYGEN_ON | TEST_GAS_ON);
        run(12);
        gases.allowFor(Double.NaN, Double.NaN, 0);
        ask(TEST_GAS_ON);
        run(12);
        assertThat(openings).isZero();
    }

    @Test
    void shuttingTheDoorGivesAir() {
        opened(OXYGEN_ON);
        switches = SampleFlags.VENT_OPEN;
        run(0.11);
        assertBackOnAirFor(Fault.GAS_DOOR_SHUT);
    }

    @Test
    void theLimitsHaveCeilings() {
        assertThatThrownBy(() -> new GasLimits(21, 3000, 20)).hasMessageContaining("1 to 20");
        assertThatThrownBy(() -> new GasLimits(10, 3501, 20)).hasMessageContaining("3500");
    }
}
