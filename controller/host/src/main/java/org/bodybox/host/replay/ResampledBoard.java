package org.bodybox.host.replay;

import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;

/**
 * Brings a file to a rate that the analysis takes, by a whole factor. A slow one is interpolated in straight lines, and a
 * fast one is averaged. Neither moves one channel against another.
 */
final class ResampledBoard implements Board {
    private static final int STATE = SampleFlags.PHASE | SampleFlags.SHUTTER_CLOSED;

    private final Board file;
    private final int up;
    private final int down;
    private final Inputs before = new Inputs();
    private final Inputs after = new Inputs();
    private int step;

    private ResampledBoard(Board file, int up, int down) {
        this.file = file;
        this.up = up;
        this.down = down;
    }

    /** The board itself if its rate will do. */
    static Board of(Board file) {
        double rateHz = file.sensors().source().rateHz();
        // A rate worked out from rounded time stamps may miss a limit slightly.
        int up = (int) Math.ceil(0.995 * Source.MIN_RATE_HZ / rateHz);
        int down = (int) Math.ceil(0.995 * rateHz / Source.MAX_RATE_HZ);
        return up == 1 && down == 1 ? file : new ResampledBoard(file, up, down);
    }

    @Override
    public Sensors sensors() {
        Sensors own = file.sensors();
        return new Sensors(own.source().at(own.source().rateHz() * up / down), own::perUnit);
    }

    @Override
    public void read(Inputs inputs) {
        if (down > 1) {
            average(inputs);
        } else {
            interpolate(inputs);
        }
    }

    private void average(Inputs inputs) {
        file.read(inputs);
        for (int i = 1; i < down && inputs.status != Inputs.Status.END; i++) {
            file.read(after);
            inputs.status = after.status;
            inputs.flags |= after.flags & ~STATE;
            for (int slot = 0; slot < inputs.values.length; slot++) {
                inputs.values[slot] += (after.values[slot] - inputs.values[slot]) / (i + 1);
            }
        }
    }

    private void interpolate(Inputs inputs) {
        if (after.status == Inputs.Status.SILENT) {
            file.read(after);
        }
        if (step == 0) {
            System.arraycopy(after.values, 0, before.values, 0, after.values.length);
            before.flags = after.flags;
            before.status = after.status;
            if (after.status != Inputs.Status.END) {
                file.read(after);
            }
        }
        inputs.status = step == 0 ? before.status : after.status;
        inputs.flags = step == 0 ? before.flags : before.flags | (after.flags & ~STATE);
        for (int slot = 0; slot < inputs.values.length; slot++) {
            inputs.values[slot] = before.values[slot] + (after.values[slot] - before.values[slot]) * step / up;
        }
        step = (step + 1) % up;
    }

    @Override
    public void write(Outputs outputs) {}

    @Override
    public void openShutter() {}
}
