package org.bodybox.firmware.board;

/** What one pass of the loop decided. The object is reused, and starts in the safe state. */
public final class Outputs {
    /** The state of every {@link Output}. */
    public int flags = Output.allSafe(0);

    public boolean energised(Output output) {
        return output.energisedIn(flags);
    }

    public void energise(Output output, boolean on) {
        flags = output.energise(flags, on);
    }
}
