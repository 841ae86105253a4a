package org.bodybox.shutter;

import static org.bodybox.dsp.SampleFlags.OXYGEN_ON;
import static org.bodybox.dsp.SampleFlags.TEST_GAS_ON;

import java.util.concurrent.atomic.AtomicInteger;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.shutter.InspiredGasWatch.Inspired;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of the gas valves. Without current they give room air. The procedure only asks for a gas: this decides
 * when the valve opens, and shuts it at a limit or on any fault. One request opens it once.
 *
 * <p>Methods are for the sample thread unless they say otherwise.
 */
public final class GasGuard {
    /** Breaths of test gas in one examination. */
    public static final int MOST_DOSES = 5;

    /** Between two of them, and after a start of the board, which may have come just after one. */
    public static final int DOSE_REST_S = 240;

    private static final long SECOND = 1_000_000;
    private static final int VALVES = OXYGEN_ON | TEST_GAS_ON;
    private static final int OPEN_CABIN = SampleFlags.DOOR_OPEN | SampleFlags.VENT_OPEN;

    private static final double SUCTION_KPA = 0.5;
    private static final long SUCTION_MICROS = 50_000;

    /** The filter's own pressure drop is no suction, but a wrong calibration must not hide one. */
    private static final double MOST_APPARATUS_KPA_S_L = 0.2;

    private static final long NO_INSPIRATION_MICROS = 10 * SECOND;
    private static final long PERSIST_MICROS = 100_000;
    private static final long LONGEST_DOSE_MICROS = 8 * SECOND;

    /** After its valve has shut, the analysers still report on a gas, and a stuck valve would show. */
    private static final long AFTERWARDS_MICROS = 60 * SECOND;

    /** Less flow may be the sensor's offset, and less volume the heartbeat. */
    private static final double STILL_LS = 0.02;

    private static final double TURN_L = 0.03;
    private static final double INSPIRATION_L = 0.05;
    private static final double DOSE_L = 0.15;

    private final Guard guard;
    private final GasLimits limits;
    private final double periodS;
    private final InspiredGasWatch oxygenWatch = new InspiredGasWatch();
    private final InspiredGasWatch coWatch = new InspiredGasWatch();
    private final AtomicInteger doses = new AtomicInteger();
    private volatile double apparatusKpaSL;
    private volatile long nowMicros;
    private volatile long oxygenRestedMicros;
    private volatile long doseRestedMicros = DOSE_REST_S * SECOND;

    // The breath.
    private boolean expiring;
    private double limbL;
    private double returnedL;
    private double freshL;
    private double flowLs;
    private double suctionKpa;
    private double oxygenShare;
    private double coPpm;

    // The request, and the valve that is open, each as its flag.
    private int asked;
    private boolean spent;
    private boolean askedBeforeExpiration;
    private int open;
    private int occurrencesSeen;

    private long openedMicros;
    private long inspiredAtMicros;
    private long doseFromMicros;
    private double doseL;
    private long watchOxygenToMicros;
    private long watchCoToMicros;
    private long suctionMicros;
    private long shutInMicros;
    private long blindMicros;
    private long highCoMicros;

    public GasGuard(Guard guard, double rateHz) {
        this.guard = guard;
        limits = guard.limits().gases();
        periodS = 1 / rateHz;
    }

    /** From the calibration. A delay of NaN stands for an analyser without one, whose valve then stays shut. Any thread. */
    public void allowFor(double oxygenDelayS, double coDelayS, double apparatus) {
        oxygenWatch.delay(oxygenDelayS);
        coWatch.delay(coDelayS);
        apparatusKpaSL = Math.min(apparatus, MOST_APPARATUS_KPA_S_L);
    }

    /** An examination begins, with this many doses counted already. The rest after the last one stands. Any thread. */
    public void countFrom(int earlier) {
        doses.set(earlier);
    }

    /** Any thread. */
    public int doses() {
        return doses.get();
    }

    /** How long until this test's valve may open. The rest after oxygen is as long as the oxygen was. Any thread. */
    public double restLeftS(GasTest test) {
        long restedMicros = Math.max(oxygenRestedMicros, test == GasTest.TRANSFER ? doseRestedMicros : 0);
        return Math.max(0, restedMicros - nowMicros) / 1e6;
    }

    /**
     * A good sample's calibrated signals.
     *
     * @param oxygen 0 in air and 1 in pure oxygen
     */
    public void track(double flow, double mouthKpa, double oxygen, double co) {
        flowLs = Math.abs(flow) > STILL_LS ? flow : 0;
        suctionKpa = -mouthKpa - apparatusKpaSL * Math.max(0, flowLs);
        oxygenShare = oxygen;
        coPpm = co;
        double movedL = flowLs * periodS;
        double beforeL = limbL;
        returnedL = Math.max(0, returnedL + (expiring ? movedL : -movedL));
        limbL += expiring ? -movedL : movedL;
        freshL = Math.max(0, movedL < 0 ? Math.min(freshL, TURN_L) : freshL + movedL);
        doseL += Math.max(0, movedL);
        if (returnedL > TURN_L) {
            expiring = !expiring;
            limbL = returnedL;
            returnedL = 0;
            askedBeforeExpiration = expiring && asked != 0;
        } else if (!expiring && beforeL < INSPIRATION_L && limbL >= INSPIRATION_L) {
            inspiredAtMicros = nowMicros;
        }
    }

    /**
     * Decides, once a pass and after the {@link Guard} has seen the sample.
     *
     * @param flags the switches, and the phase and outputs that the procedure wants
     * @return the flag of the valve to energise, or 0
     */
    public int step(int flags) {
        long elapsed = guard.nowMicros() - nowMicros;
        nowMicros = guard.nowMicros();
        if ((flags & VALVES) != asked) {
            asked = flags & VALVES;
            spent = asked == VALVES;
            askedBeforeExpiration = false;
        }
        watchAnalysers(flags, elapsed);
        if (open != 0) {
            watchOpenValve(flags, elapsed);
        }
        // A fault ends the request even if it was cleared before this pass came.
        spent |= guard.faults() != 0 || guard.occurrences() != occurrencesSeen;
        occurrencesSeen = guard.occurrences();
        boolean airwayFree = guard.closure() == 0 && !SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED);
        if (open != 0 && (open != asked || spent || !airwayFree || doseOver())) {
            shut();
        } else if (open == 0 && asked != 0 && !spent && airwayFree && mayOpen(flags)) {
            openValve();
        }
        return open;
    }

    private boolean mayOpen(int flags) {
        if (!expiring
                || flowLs > 0
                || (flags & OPEN_CABIN) != OPEN_CABIN
                || SampleFlags.has(flags, SampleFlags.GAS_CLIPPED)) {
            return false;
        }
        // Oxygen waits for the start of an expiration, which leaves the valve the most time to travel.
        return asked == OXYGEN_ON
                ? askedBeforeExpiration && oxygenWatch.calibrated() && restLeftS(GasTest.WASHOUT) == 0
                : doses() < MOST_DOSES && coWatch.calibrated() && restLeftS(GasTest.TRANSFER) == 0;
    }

    private void openValve() {
        open = asked;
        if (open == TEST_GAS_ON) {
            doses.incrementAndGet();
        }
        openedMicros = nowMicros;
        inspiredAtMicros = nowMicros;
        doseL = 0;
        freshL = 0;
        suctionMicros = 0;
        shutInMicros = 0;
        blindMicros = 0;
    }

    private void shut() {
        if (open == OXYGEN_ON) {
            oxygenRestedMicros = nowMicros + (nowMicros - openedMicros);
            watchOxygenToMicros = nowMicros + AFTERWARDS_MICROS;
        } else {
            doseRestedMicros = nowMicros + DOSE_REST_S * SECOND;
            watchCoToMicros = nowMicros + AFTERWARDS_MICROS;
        }
        spent |= open == asked;
        open = 0;
        freshL = 0;
    }

    private boolean dosing() {
        return open == TEST_GAS_ON && doseL >= DOSE_L;
    }

    /** Test gas is for one inspiration: until the next expiration, or until the breath must be held. */
    private boolean doseOver() {
        return dosing() && (expiring || nowMicros - doseFromMicros >= LONGEST_DOSE_MICROS);
    }

    private void watchOpenValve(int flags, long elapsed) {
        doseFromMicros = dosing() ? doseFromMicros : nowMicros;
        suctionMicros = suctionKpa <= SUCTION_KPA ? 0 : suctionMicros + elapsed;
        shutInMicros = (flags & OPEN_CABIN) == OPEN_CABIN ? 0 : shutInMicros + elapsed;
        boolean blind = SampleFlags.has(flags, SampleFlags.GAS_CLIPPED)
                || !(open == OXYGEN_ON ? oxygenWatch : coWatch).calibrated();
        blindMicros = blind ? blindMicros + elapsed : 0;
        tripIf(suctionMicros >= SUCTION_MICROS, Fault.GAS_SUCTION);
        tripIf(shutInMicros >= PERSIST_MICROS, Fault.GAS_DOOR_SHUT);
        tripIf(blindMicros >= PERSIST_MICROS, Fault.WRONG_GAS);
        tripIf(!dosing() && nowMicros - inspiredAtMicros >= NO_INSPIRATION_MICROS, Fault.GAS_NO_BREATH);
        tripIf(nowMicros - openedMicros >= limits.oxygenMinutes() * 60L * SECOND, Fault.GAS_TOO_LONG);
    }

    private void watchAnalysers(int flags, long elapsed) {
        boolean fresh = flowLs > 0 && freshL > limits.rebreathedMl() / 1000 + INSPIRATION_L;
        // An N2 analyser that is switched off reads as oxygen, so it is believed only around a washout.
        boolean oxygenInUse = SampleFlags.phase(flags) == Phase.WASHOUT || nowMicros < watchOxygenToMicros;
        trip(oxygenWatch.check(
                nowMicros, inspired(OXYGEN_ON, fresh && (oxygenInUse || open == OXYGEN_ON)), oxygenShare));
        trip(coWatch.check(nowMicros, inspired(TEST_GAS_ON, fresh), coPpm / limits.testGasCoPpm()));
        boolean coInUse = open == TEST_GAS_ON || nowMicros < watchCoToMicros;
        highCoMicros = coInUse && coPpm > limits.highestCoPpm() ? highCoMicros + elapsed : 0;
        tripIf(highCoMicros >= PERSIST_MICROS, Fault.CO_TOO_HIGH);
    }

    private Inspired inspired(int valve, boolean known) {
        return !known ? Inspired.UNKNOWN : open == valve ? Inspired.CYLINDER : Inspired.AIR;
    }

    private void tripIf(boolean condition, Fault fault) {
        trip(condition ? fault : null);
    }

    private void trip(@Nullable Fault fault) {
        if (fault != null) {
            guard.trip(fault);
        }
    }
}
