package org.bodybox.service.cli;

import java.io.IOException;
import org.bodybox.client.Client;
import org.bodybox.host.text.CommandException;
import org.bodybox.protocol.port.SerialLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --port} and {@code --baud}, as a picocli mixin. */
public final class PortOptions {
    @Option(names = "--port", paramLabel = "PORT", description = "The board's serial port; 'bodybox ports' lists them.")
    private @Nullable String port;

    @Option(names = "--baud", paramLabel = "N", description = "As in the board's configuration. Default: 115200.")
    private int baud = SerialLine.DEFAULT_BAUD;

    public static void checkBaud(int baud) {
        if (baud < SerialLine.MIN_BAUD || baud > SerialLine.MAX_BAUD) {
            throw CommandException.badInput("--baud cannot be " + baud + "; give a rate from " + SerialLine.MIN_BAUD
                    + " to " + SerialLine.MAX_BAUD);
        }
    }

    public boolean given() {
        return port != null;
    }

    public Client connect() throws IOException {
        if (port == null) {
            throw CommandException.badInput("--port is missing; 'bodybox ports' lists this machine's serial ports");
        }
        checkBaud(baud);
        return Client.connect(port, baud);
    }
}
