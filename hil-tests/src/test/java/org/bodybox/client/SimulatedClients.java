package org.bodybox.client;

import java.io.IOException;
import java.time.Duration;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.port.Transport;

/** Connects a client that runs on virtual time, which the supported API does not offer. */
public final class SimulatedClients {
    private SimulatedClients() {}

    public static Client open(Transport transport, Duration wait, Platform platform) throws IOException {
        return Connection.open(transport, wait, platform);
    }
}
