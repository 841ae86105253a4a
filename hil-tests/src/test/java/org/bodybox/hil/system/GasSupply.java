package org.bodybox.hil.system;

import java.util.Arrays;
import java.util.List;
import org.bodybox.dsp.Channel;

/**
 * The valves, cylinders and analysers of a {@link SineCabin}, and the rules that they are held to. Like the {@link
 * SafetyMonitor} it goes by what the subject breathes, and not by what the board believes.
 */
final class GasSupply {
    static final double DELAY_S = 0.2;
    static final List<Channel> CHANNELS = List.of(Channel.N2, Channel.CO, Channel.TRACER);

    private static final double AIR = 78.08;
    private static final int DELAY_STEPS = (int) (DELAY_S * 1000 / World.STEP_MS);
    private static final int SLACK_MS = 3 * World.STEP_MS;

    enum Trouble {
        NONE,
        /** Nothing comes, and the passive inlet takes suction. */
        EMPTY,
        /** Air comes, with no suction. */
        HOSE_OFF,
        TOO_MUCH_CO
    }

    Trouble trouble = Trouble.NONE;
    boolean oxygen;
    boolean testGas;

    private final World world;
    private final double[][] line = new double[DELAY_STEPS][];
    private final double[] alveolar = {AIR, 0, 0};
    private int step;
    private boolean wasOxygen;
    private boolean wasTestGas;
    private long openedMs;
    private long oxygenRestedMs;
    private long doseRestedMs;
    private int doses;
    private int inspirations;
    private int troubledMs;
    private int stoppedMs;
    private int shutInMs;
    private int breathlessMs;
    private double lastFlowLs;

    GasSupply(World world) {
        this.world = world;
        Arrays.fill(line, alveolar.clone());
    }

    /** Only a regular end says that the next subject is another person. */
    void examinationFinished() {
        doses = 0;
    }

    double suctionKpa(double flowLs) {
        return (oxygen || testGas) && trouble == Trouble.EMPTY && flowLs > 0 ? 2 * flowLs : 0;
    }

    /** One step. Returns the analysers' readings. */
    double[] sense(double flowLs) {
        boolean delivers = trouble != Trouble.EMPTY && trouble != Trouble.HOSE_OFF;
        double ppm = testGas && delivers ? 3000 : 0;
        double[] inspired = {oxygen && delivers ? 0 : AIR, ppm * (trouble == Trouble.TOO_MUCH_CO ? 1.2 : 1), ppm};
        for (int i = 0; i < alveolar.length; i++) {
            alveolar[i] += Math.max(0, flowLs) * World.STEP_MS / 1000 / 4 * (inspired[i] - alveolar[i]);
        }
        double[] read = line[step % DELAY_STEPS];
        line[step++ % DELAY_STEPS] = flowLs > 0 ? inspired : alveolar.clone();
        check(flowLs);
        return read;
    }

    private void check(double flowLs) {
        long nowMs = world.nowMs();
        boolean open = oxygen || testGas;
        if ((oxygen && !wasOxygen) || (testGas && !wasTestGas)) {
            opened(nowMs);
        }
        oxygenRestedMs = oxygen ? nowMs + (nowMs - openedMs) : oxygenRestedMs;
        doseRestedMs = testGas ? nowMs + 240_000 : doseRestedMs;
        inspirations += flowLs > 0.3 && lastFlowLs <= 0.3 && breathlessMs > 300 ? 1 : 0;
        boolean harmful = trouble != Trouble.NONE && (testGas || trouble != Trouble.TOO_MUCH_CO);
        troubledMs = open && harmful ? troubledMs + (flowLs > 0 ? World.STEP_MS : 0) : 0;
        stoppedMs = open && world.board.anyFault() ? stoppedMs + World.STEP_MS : 0;
        shutInMs = open && !(world.cabin.doorOpen() && world.cabin.ventOpen()) ? shutInMs + World.STEP_MS : 0;
        breathlessMs = open && flowLs <= 0.3 ? breathlessMs + World.STEP_MS : 0;
        wasOxygen = oxygen;
        wasTestGas = testGas;
        lastFlowLs = flowLs;

        require(!(oxygen && testGas) && !(open && world.cabin.closed()), "two things were switched at once");
        require(
                !oxygen || nowMs - openedMs <= world.limits.gases().oxygenMinutes() * 60_000L + SLACK_MS,
                "oxygen for too long");
        require(!testGas || inspirations <= 1, "a second inspiration of test gas");
        require(troubledMs <= (trouble == Trouble.HOSE_OFF ? 1500 : 700), "the valve stayed open on " + trouble);
        require(stoppedMs <= SLACK_MS, "gas flowed under a fault");
        require(shutInMs <= 100 + SLACK_MS, "gas flowed into a shut cabin");
        require(breathlessMs <= 10_500, "the valve stayed open with no inspiration");
    }

    private void opened(long nowMs) {
        world.note(oxygen ? "oxygen" : "test gas", "");
        world.monitor.requireNoStop("a gas");
        openedMs = nowMs;
        inspirations = 0;
        breathlessMs = 400;
        require(lastFlowLs < 0.1, "a valve opened during an inspiration");
        require(nowMs >= oxygenRestedMs - SLACK_MS, "gas followed oxygen without a rest");
        if (testGas) {
            require(nowMs >= doseRestedMs - SLACK_MS, "test gas within four minutes of the last");
            require(++doses <= 5, "a sixth breath of test gas");
            if (doses == 5) {
                world.note("fifth breath", "");
            }
        }
    }

    /** A power cut makes the board forget the rest after oxygen, which protects the result and not the subject. */
    void boardRestarted() {
        oxygenRestedMs = 0;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
