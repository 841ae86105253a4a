package org.bodybox.recording.signal;

import java.io.IOException;
import java.util.Arrays;
import org.bodybox.recording.Frames;

/**
 * Turns the first channel from volume into flow: flow[i] = (V[i+1] − V[i−1]) · rate / 2. This central difference adds
 * no delay against the other channels. Next to a gap or an end it is one-sided.
 */
final class FlowFromVolume implements Frames {
    private final Frames frames;
    private final double[] ahead;
    private boolean hasAhead;
    private double before = Double.NaN;
    private int clipped;

    FlowFromVolume(Frames frames, int width) throws IOException {
        this.frames = frames;
        ahead = new double[width];
        hasAhead = frames.next(ahead);
    }

    @Override
    public double rateHz() {
        return frames.rateHz();
    }

    @Override
    public boolean next(double[] values) throws IOException {
        if (!hasAhead) {
            return false;
        }
        System.arraycopy(ahead, 0, values, 0, ahead.length);
        clipped = frames.clipped();
        hasAhead = frames.next(ahead);
        if (!hasAhead) {
            Arrays.fill(ahead, Double.NaN);
        }
        double rise = values[0] - before;
        double onward = ahead[0] - values[0];
        before = values[0];
        values[0] = (Double.isNaN(rise) ? onward : Double.isNaN(onward) ? rise : (rise + onward) / 2) * rateHz();
        return true;
    }

    @Override
    public int clipped() {
        return clipped;
    }

    @Override
    public String place() {
        return frames.place();
    }
}
