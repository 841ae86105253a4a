package org.bodybox.hil.rig;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bodybox.simulator.VirtualAnalyser;
import org.bodybox.simulator.VirtualCabin;

/**
 * The world around the board: a virtual cabin, or for a while another plant in its place. A fixture steps it once for
 * each conversion, and a scenario acts on it between two steps. Its times are counted in steps.
 */
public final class Bench {
    private final VirtualCabin cabin;
    private Plant plant;
    private long nowMs;
    private int drivenMs;
    private int longestDrivenMs;
    private int closures;
    private Strike strike;

    public Bench(VirtualCabin cabin) {
        this.cabin = cabin;
        plant = this::stepCabin;
    }

    public synchronized Plant.Sensed step(boolean closeShutter, boolean openVent, boolean drivePump) {
        nowMs++;
        drivenMs = closeShutter ? drivenMs + 1 : 0;
        closures += drivenMs == 1 ? 1 : 0;
        longestDrivenMs = Math.max(longestDrivenMs, drivenMs);
        if (strike != null) {
            strike.beforeStep(drivenMs);
        }
        Plant.Sensed sensed = plant.step(closeShutter, openVent, drivePump);
        if (strike != null) {
            strike.afterStep(sensed, cabin.shutterPosition() == 0 && !closeShutter);
        }
        return sensed;
    }

    private Plant.Sensed stepCabin(boolean closeShutter, boolean openVent, boolean drivePump) {
        cabin.step(closeShutter, openVent, drivePump);
        return new Plant.Sensed(
                cabin.flowCounts(),
                cabin.boxCounts(),
                cabin.mouthCounts(),
                cabin.shutterSwitchClosed(),
                cabin.doorOpen(),
                cabin.stopPressed());
    }

    public synchronized void setValves(boolean oxygen, boolean testGas) {
        if (cabin.gases() != null) {
            cabin.gases().setValves(oxygen, testGas);
        }
    }

    /** Of the cabin's analysers in their order; 0 beyond the last. */
    public synchronized int gasCounts(int analyser) {
        List<VirtualAnalyser> fitted =
                cabin.gases() == null ? List.of() : cabin.gases().analysers();
        return analyser < fitted.size() ? fitted.get(analyser).counts() : 0;
    }

    public synchronized void act(Consumer<VirtualCabin> action) {
        action.accept(cabin);
    }

    public synchronized <T> T ask(Function<VirtualCabin, T> question) {
        return question.apply(cabin);
    }

    /** Puts another plant in the cabin's place. */
    public synchronized void attach(Plant other) {
        plant = other;
    }

    /** Acts this far into the next closure. */
    public synchronized Strike strike(int afterDrivenMs, Runnable action) {
        strike = new Strike(afterDrivenMs, action);
        return strike;
    }

    public synchronized long nowMs() {
        return nowMs;
    }

    /** For how long the shutter's pin has been high; 0 while it is low. */
    public synchronized int drivenMs() {
        return drivenMs;
    }

    public synchronized int longestDrivenMs() {
        return longestDrivenMs;
    }

    public synchronized int closures() {
        return closures;
    }
}
