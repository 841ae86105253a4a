package org.bodybox.host.replay;

import java.util.Arrays;
import org.bodybox.calibration.RawSignals;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;

/** Reads the start of a file ahead of the analysis, and then plays all of it. The file may be a pipe. */
final class PreviewedBoard implements Board {
    private static final int MOST_SAMPLES = 1 << 19;

    private final Board file;
    private final Channel[] channels;
    private final double[][] values;
    private int[] flags = new int[0];
    private int size;
    private int played;
    private boolean ended;

    PreviewedBoard(Board file, double seconds) {
        this.file = file;
        Source source = file.sensors().source();
        channels = source.channels().toArray(Channel[]::new);
        values = new double[channels.length][0];
        Inputs inputs = new Inputs();
        while (size < Math.min(MOST_SAMPLES, seconds * source.rateHz()) && !ended) {
            file.read(inputs);
            ended = inputs.status == Inputs.Status.END;
            if (!ended) {
                keep(inputs);
            }
        }
        resize(size);
    }

    private void keep(Inputs inputs) {
        if (size == flags.length) {
            resize(Math.max(1024, 2 * size));
        }
        for (int i = 0; i < channels.length; i++) {
            values[i][size] = inputs.get(channels[i]);
        }
        flags[size++] = inputs.flags;
    }

    private void resize(int length) {
        flags = Arrays.copyOf(flags, length);
        Arrays.setAll(values, i -> Arrays.copyOf(values[i], length));
    }

    /** What was read ahead, in the file's own units. */
    RawSignals preview() {
        return new RawSignals(
                file.sensors().source().rateHz(), of(Channel.FLOW), of(Channel.BOX), of(Channel.MOUTH), flags);
    }

    private double[] of(Channel channel) {
        return values[Arrays.asList(channels).indexOf(channel)];
    }

    @Override
    public Sensors sensors() {
        return file.sensors();
    }

    @Override
    public void read(Inputs inputs) {
        if (played < size) {
            for (int i = 0; i < channels.length; i++) {
                inputs.set(channels[i], values[i][played]);
            }
            inputs.flags = flags[played++];
            inputs.status = Inputs.Status.SAMPLE;
        } else if (ended) {
            inputs.status = Inputs.Status.END;
        } else {
            file.read(inputs);
        }
    }

    @Override
    public void write(Outputs outputs) {}

    @Override
    public void openShutter() {}
}
