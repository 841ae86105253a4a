package org.bodybox.firmware.examination;

import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.shutter.CabinUse;
import org.bodybox.shutter.GasGuard;
import org.bodybox.shutter.Occluder;

/** The cabin as a step sees it: the latest sample, and the things that it can set. */
final class Cabin {
    /** Longer than a shutter takes to open, so that all of a closure that was cut short is marked. */
    private static final double INTERRUPTION_S = 0.5;

    private final SampleLoop loop;
    private final double rateHz;
    private final Prompt prompt;

    final DoseLog doses = new DoseLog();

    /** Whether the washout's method asks for breaths of a litre. */
    boolean litreBreaths;

    private long samples;
    private double boxMl;
    private double volumeL;
    private int flags;
    private int mode = Output.allSafe(0);
    private long interruptedUntil;

    Cabin(SampleLoop loop, Prompt prompt) {
        this.loop = loop;
        this.prompt = prompt;
        rateHz = loop.board().sensors().source().rateHz();
    }

    void sample(double newBoxMl, double newVolumeL, int newFlags) {
        volumeL = newVolumeL;
        boxMl = newBoxMl;
        flags = newFlags;
        if (++samples == interruptedUntil) {
            set(SampleFlags.INTERRUPTED, false);
        }
    }

    long samples() {
        return samples;
    }

    double seconds() {
        return samples / rateHz;
    }

    double boxMl() {
        return boxMl;
    }

    double volumeL() {
        return volumeL;
    }

    boolean doorOpen() {
        return SampleFlags.has(flags, SampleFlags.DOOR_OPEN);
    }

    Occluder occluder() {
        return loop.occluder();
    }

    GasGuard gasGuard() {
        return loop.gasGuard();
    }

    double longestOxygenS() {
        return 60.0 * loop.guard().limits().gases().oxygenMinutes();
    }

    /** Whether the guard had this test's valve open at the latest sample. */
    boolean gasFlows(GasTest test) {
        return Output.valveOf(test).energisedIn(flags);
    }

    void roomAir() {
        set(SampleFlags.OXYGEN_ON | SampleFlags.TEST_GAS_ON, false);
    }

    /** Marks the samples from now on, and tells the subject. */
    void ask(Phase phase, Cue cue) {
        mode = (mode & ~SampleFlags.of(SampleFlags.phase(mode))) | SampleFlags.of(phase);
        loop.mode(mode);
        prompt.cue(cue);
    }

    void count(int good, int wanted, int tries) {
        prompt.count(good, wanted, tries);
    }

    /** Shuts the vent for the examination, which makes opening the door a fault; or undoes both. */
    void seal(boolean sealed) {
        vent(!sealed, sealed ? CabinUse.EXAMINATION : CabinUse.SERVICE);
    }

    void vent(boolean open, CabinUse use) {
        energise(Output.VENT, !open);
        loop.use(use);
    }

    /** Opens the shutter, gives room air, and voids the breath or trial under way. */
    void interrupt() {
        interruptedUntil = samples + Math.round(INTERRUPTION_S * rateHz);
        set(SampleFlags.INTERRUPTED, true);
        roomAir();
        loop.occluder().cancel();
    }

    void energise(Output output, boolean on) {
        mode = output.energise(mode, on);
        loop.mode(mode);
    }

    /** Puts every output in its safe state. */
    void rest() {
        loop.occluder().cancel();
        mode = Output.allSafe(mode);
        seal(false);
    }

    private void set(int flag, boolean on) {
        mode = on ? mode | flag : mode & ~flag;
        loop.mode(mode);
    }
}
