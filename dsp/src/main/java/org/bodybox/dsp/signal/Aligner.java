package org.bodybox.dsp.signal;

import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;

/**
 * Puts the three channels on the mouth pressure's clock, by holding the early ones back until the latest has caught up.
 * A delay need not be a whole number of samples. Lost samples are bridged here, so nothing downstream meets a NaN.
 */
public final class Aligner {
    /** Delays reach from -1 s to 1 s. */
    private static final int CAPACITY = 4096;

    private static final int MASK = CAPACITY - 1;

    /** In a gap, flow keeps its last value for this long and is then taken as zero. */
    private static final double HOLD_FLOW_S = 0.1;

    // A reading beyond these limits counts as lost, because it would spoil the integrals for the rest of the file.
    private static final double MAX_FLOW_LS = 100;
    private static final double MAX_BOX_ML = 1e6;
    private static final double MAX_MOUTH_KPA = 1e3;

    private static final int OF_FLOW = SampleFlags.FLOW_CLIPPED | SampleFlags.GAP;
    private static final int OF_BOX = SampleFlags.BOX_CLIPPED | SampleFlags.GAP;

    private final double[] flow = new double[CAPACITY];
    private final double[] box = new double[CAPACITY];
    private final double[] mouth = new double[CAPACITY];
    private final int[] flags = new int[CAPACITY];

    private Source source = Source.cabin(Source.MIN_RATE_HZ);
    private int ignored;
    private double flowDelay;
    private double boxDelay;
    private int lookAhead;
    private long written;
    private long read;
    private long lost;

    public void reset(Source source, Settings settings) {
        this.source = source;
        flowDelay = settings.number(Setting.FLOW_DELAY_S) * source.rateHz();
        boxDelay = source.hasBox() ? settings.number(Setting.BOX_DELAY_S) * source.rateHz() : 0;
        lookAhead = (int) Math.ceil(Math.max(0, Math.max(flowDelay, boxDelay)));
        ignored = (source.hasBox() ? 0 : SampleFlags.BOX_CLIPPED)
                | (source.hasMouth() ? 0 : SampleFlags.MOUTH_CLIPPED)
                | (source.hasShutter() ? 0 : SampleFlags.SHUTTER_CLOSED);
        written = 0;
        read = 0;
        lost = 0;
        flow[MASK] = 0;
        box[MASK] = 0;
        mouth[MASK] = 0;
    }

    /** Takes a sample, and tells whether {@link #next} now has one. */
    public boolean push(double flowLs, double boxMl, double mouthKpa, int sampleFlags) {
        int at = (int) written & MASK;
        double boxValue = source.hasBox() ? boxMl : 0;
        double mouthValue = source.hasMouth() ? mouthKpa : 0;
        boolean readable = Math.abs(flowLs) < MAX_FLOW_LS
                && Math.abs(boxValue) < MAX_BOX_ML
                && Math.abs(mouthValue) < MAX_MOUTH_KPA;
        if (readable && !SampleFlags.has(sampleFlags, SampleFlags.GAP)) {
            lost = 0;
            flow[at] = flowLs;
            box[at] = boxValue;
            mouth[at] = mouthValue;
            flags[at] = sampleFlags & ~ignored;
        } else {
            int before = (at - 1) & MASK;
            lost++;
            flow[at] = lost > HOLD_FLOW_S * source.rateHz() ? 0 : flow[before];
            box[at] = box[before];
            mouth[at] = mouth[before];
            // Keep the shutter's last known position, so that a lost sample does not split a closure in two.
            int closed = written > 0 ? flags[before] & SampleFlags.SHUTTER_CLOSED : 0;
            flags[at] = (sampleFlags & ~ignored) | SampleFlags.GAP | closed;
        }
        written++;
        return written - read > lookAhead;
    }

    /** Writes the next aligned sample's time, readings and flags. */
    public void next(Sample sample) {
        int at = (int) read & MASK;
        sample.timeS = read / source.rateHz();
        sample.mouthKpa = mouth[at];
        if (flowDelay == 0 && boxDelay == 0) {
            sample.sensorFlowLs = flow[at];
            sample.sensorBoxMl = box[at];
            sample.flags = flags[at];
        } else {
            sample.sensorFlowLs = delayed(flow, flowDelay);
            sample.sensorBoxMl = delayed(box, boxDelay);
            sample.flags = (flags[at] & ~(SampleFlags.FLOW_CLIPPED | SampleFlags.BOX_CLIPPED))
                    | (delayedFlags(flowDelay) & OF_FLOW)
                    | (delayedFlags(boxDelay) & OF_BOX);
        }
        read++;
        sample.newestAhead = (int) (written - read);
    }

    private double delayed(double[] channel, double delay) {
        double position = Math.max(0, read + delay);
        long whole = (long) position;
        double first = channel[(int) whole & MASK];
        return whole + 1 < written ? first + (position - whole) * (channel[(int) (whole + 1) & MASK] - first) : first;
    }

    private int delayedFlags(double delay) {
        double position = Math.max(0, read + delay);
        return flags[(int) (long) position & MASK]
                | flags[(int) Math.min(written - 1, (long) Math.ceil(position)) & MASK];
    }
}
