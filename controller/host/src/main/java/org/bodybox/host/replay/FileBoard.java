package org.bodybox.host.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.bodybox.dsp.Channel;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.host.input.SignalInput;

/** Plays another device's recording as a board. Its outputs do nothing. */
final class FileBoard implements Board {
    private final SignalInput input;

    FileBoard(SignalInput input) {
        this.input = input;
    }

    @Override
    public Sensors sensors() {
        double boxMlPerUnit = input.source().hasBox() ? input.boxMlPerUnit() : 0;
        return new Sensors(input.source(), channel -> channel.equals(Channel.BOX) ? boxMlPerUnit : 1);
    }

    @Override
    public void read(Inputs inputs) {
        try {
            inputs.status = input.next() ? Inputs.Status.SAMPLE : Inputs.Status.END;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inputs.set(Channel.FLOW, input.flowLs());
        inputs.set(Channel.BOX, input.box());
        inputs.set(Channel.MOUTH, input.mouthKpa());
        inputs.flags = input.flags();
        input.readGases(inputs);
    }

    @Override
    public void write(Outputs outputs) {}

    @Override
    public void openShutter() {}
}
