package org.bodybox.service.simulate;

import org.bodybox.firmware.linux.PseudoTerminal;
import org.bodybox.protocol.port.Transport;

/** The board's end of a pseudo-terminal. It is never closed, because its name would change with reopening. */
final class TerminalLine implements Transport {
    private static final int READ_WAIT_MS = 100;
    private static final int WRITE_WAIT_MS = 500;

    private final PseudoTerminal terminal;
    private final int bytesPerSecond;

    TerminalLine(PseudoTerminal terminal, int bytesPerSecond) {
        this.terminal = terminal;
        this.bytesPerSecond = bytesPerSecond;
    }

    @Override
    public String name() {
        return terminal.name();
    }

    @Override
    public int bytesPerSecond() {
        return bytesPerSecond;
    }

    @Override
    public void open() {}

    @Override
    public int read(byte[] into) {
        return terminal.read(into, 0, into.length, READ_WAIT_MS);
    }

    /** As on a wire, what nobody reads is lost. */
    @Override
    public boolean write(byte[] bytes, int length) {
        int taken = 1;
        for (int sent = 0; sent < length && taken > 0; sent += taken) {
            taken = terminal.write(bytes, sent, length - sent, WRITE_WAIT_MS);
        }
        return taken >= 0;
    }

    @Override
    public void close() {}
}
