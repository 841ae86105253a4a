package org.bodybox.firmware.recorder;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.recording.edf.EdfReader;
import org.bodybox.recording.edf.EdfSignal;

/** A recording's samples, exactly as the analysis got them. It has no outputs. */
public final class RecordedBoard implements Board, Closeable {
    private final EdfReader file;
    private final Sensors sensors;
    private final int perRecord;
    private final int[] slots;
    private final int[] signals;
    private int next;

    RecordedBoard(Path path, Sensors sensors) throws IOException {
        this.sensors = sensors;
        file = EdfReader.open(path);
        perRecord = file.signals().get(RecordingFormat.FLAGS).samplesPerRecord();
        next = perRecord;
        List<Channel> channels = sensors.source().channels();
        List<String> labels = file.signals().stream().map(EdfSignal::label).toList();
        slots = Channel.slots(channels);
        signals = channels.stream().map(Channel::key).mapToInt(labels::indexOf).toArray();
    }

    @Override
    public Sensors sensors() {
        return sensors;
    }

    @Override
    public void read(Inputs inputs) {
        inputs.missed = 0;
        if (!hasSample()) {
            inputs.status = Inputs.Status.END;
            return;
        }
        inputs.status = Inputs.Status.SAMPLE;
        for (int i = 0; i < slots.length; i++) {
            inputs.values[slots[i]] = file.digital(signals[i], next);
        }
        inputs.flags = file.digital(RecordingFormat.FLAGS, next);
        next++;
    }

    private boolean hasSample() {
        try {
            if (next == perRecord) {
                if (!file.next()) {
                    return false;
                }
                next = 0;
            }
            return !SampleFlags.has(file.digital(RecordingFormat.FLAGS, next), RecordingFormat.PADDING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void write(Outputs outputs) {}

    @Override
    public void openShutter() {}

    @Override
    public void close() throws IOException {
        file.close();
    }
}
