package org.bodybox.virtual;

import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;

/** A virtual board whose ADC and driver can be made to fail. */
final class FaultyBoard implements Board {
    private final VirtualBoard board;

    Inputs.Status adc = Inputs.Status.SAMPLE;
    boolean throwing;

    FaultyBoard(VirtualBoard board) {
        this.board = board;
    }

    @Override
    public Sensors sensors() {
        return board.sensors();
    }

    @Override
    public void read(Inputs inputs) {
        board.read(inputs);
        inputs.status = adc;
        if (throwing) {
            throw new InjectedCrash();
        }
    }

    @Override
    public void write(Outputs outputs) {
        board.write(outputs);
    }

    @Override
    public void openShutter() {
        board.openShutter();
    }

    /** Its own type, so that the demonstration never swallows a real crash. */
    static final class InjectedCrash extends RuntimeException {}
}
