package org.bodybox.protocol.port;

import java.io.IOException;

/**
 * Something that carries bytes both ways, and may lose, damage or repeat them. One thread opens and reads, and another
 * writes. It is opened again after each {@link #close}.
 */
public interface Transport {
    /** What {@link #read} returns once the port has gone. */
    int LOST = -1;

    /** The port's name, for messages. */
    String name();

    /** What the line can carry each way; the link sends no faster. A tenth of the baud rate for a serial port. */
    int bytesPerSecond();

    /** Opens the port, or fails with a one-line message that gives the cause and the remedy. */
    void open() throws IOException;

    /** Opens a port that was lost; false if it is not back yet. */
    default boolean tryOpen() {
        try {
            open();
            return true;
        } catch (IOException stillGone) {
            return false;
        }
    }

    /** Waits at most about 100 ms for bytes. Returns how many came, or {@link #LOST}. */
    int read(byte[] into);

    /** Writes the first {@code length} bytes; false if the port has gone. It may hang until {@link #close}. */
    boolean write(byte[] bytes, int length);

    /** How many written bytes still wait in the system's buffer; 0 if that is unknown. */
    default int queuedBytes() {
        return 0;
    }

    /** Releases the port, and with it a hanging write. Harmless on a closed port. */
    void close();
}
