package org.bodybox.service.cli;

import java.io.IOException;
import java.time.Duration;
import org.bodybox.client.Client;
import org.bodybox.firmware.linux.ExclusivePort;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.host.text.CommandException;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.protocol.port.Transport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --port} and {@code --baud}, as a picocli mixin. */
public final class PortOptions {
    private static final Duration HANDSHAKE = Duration.ofSeconds(5);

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
        return Client.connect(exclusive(new SerialLine(port, baud)), HANDSHAKE);
    }

    /** Where the C library is out of reach, the serial library's own lock must do. */
    private static Transport exclusive(SerialLine line) {
        try {
            return System.getProperty("os.name").equals("Linux") ? ExclusivePort.around(Libc.system(), line) : line;
        } catch (IOException e) {
            return line;
        }
    }
}
