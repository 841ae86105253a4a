package org.bodybox.protocol.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.protocol.port.ConnectionException.Kind;
import org.jspecify.annotations.Nullable;

/** A serial port: 8 data bits, no parity, one stop bit, no flow control, and for one program at a time. */
public final class SerialLine implements Transport {
    public static final int DEFAULT_BAUD = 115_200;

    /** Below this, one frame would hold up a heartbeat for a good part of the second in which silence must be noticed. */
    public static final int MIN_BAUD = 19_200;

    public static final int MAX_BAUD = 4_000_000;

    private static final int BITS_PER_BYTE = 10;
    private static final int READ_WAIT_MS = 100;

    /** The longest frame takes 270 ms on the slowest line. */
    private static final int DRAIN_WAIT_MS = 300;

    private static final boolean WINDOWS = File.separatorChar == '\\';

    /**
     * A serial port of this machine.
     *
     * @param name what to give as the port
     */
    public record Candidate(String name, String description) {}

    private final String name;
    private final File device;
    private final int baud;
    private final int bytesPerSecond;
    private volatile @Nullable SerialPort port;

    /** Names the port, such as {@code /dev/ttyUSB0} or {@code COM3}, without opening it yet. */
    public SerialLine(String name, int baud) {
        this(name, baud, baud / BITS_PER_BYTE);
    }

    /** For a port whose speed does not follow from its baud rate, as with a pseudo-terminal. */
    public SerialLine(String name, int baud, int bytesPerSecond) {
        if (baud < MIN_BAUD || baud > MAX_BAUD) {
            throw new IllegalArgumentException(
                    "the baud rate cannot be " + baud + "; give one from " + MIN_BAUD + " to " + MAX_BAUD);
        }
        this.name = name;
        this.device = new File(name.contains("/") || new File(name).exists() ? name : "/dev/" + name);
        this.baud = baud;
        this.bytesPerSecond = bytesPerSecond;
    }

    /** The serial ports that the system knows. Pseudo-terminals are not among them. */
    public static List<Candidate> candidates() {
        try {
            SerialLibrary.load();
        } catch (ConnectionException e) {
            throw new UncheckedIOException(e);
        }
        return Arrays.stream(SerialPort.getCommPorts())
                .map(found -> new Candidate(
                        WINDOWS ? found.getSystemPortName() : found.getSystemPortPath(), found.getPortDescription()))
                .sorted(Comparator.comparing(Candidate::name))
                .toList();
    }

    /**
     * As Java ends, the serial library closes every port. It first runs this, which may wait until a last command, such
     * as an abort, has gone through. A shutdown hook of the program's own would race with that closing.
     */
    public static void beforePortsCloseAtExit(Runnable wait) {
        SerialLibrary.BEFORE_CLOSING.add(wait);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int bytesPerSecond() {
        return bytesPerSecond;
    }

    @Override
    public void open() throws ConnectionException {
        // Given a path that does not exist, jSerialComm would try its last part under /dev: another device.
        if (!WINDOWS && (name.isBlank() || !device.exists())) {
            throw missing();
        }
        if (!WINDOWS && (device.isFile() || device.isDirectory())) {
            throw notSerial();
        }
        SerialLibrary.load();
        SerialPort opening;
        try {
            opening = SerialPort.getCommPort(WINDOWS ? name : device.getAbsolutePath());
        } catch (SerialPortInvalidPortException e) {
            throw missing();
        }
        opening.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        opening.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
        // Not TIMEOUT_WRITE_BLOCKING: that waits after each write until the line is idle, which the kernel sees a tick
        // late.
        opening.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_WAIT_MS, 0);
        if (!opening.openPort(0)) {
            throw explain(opening.getLastErrorCode());
        }
        opening.flushIOBuffers();
        port = opening;
    }

    /** The error is errno, or on Windows the system's own code, where a busy port denies access. */
    ConnectionException explain(int error) {
        if (error == 2 || error == 6 || error == 19) {
            return missing();
        }
        if (WINDOWS ? error == 5 || error == 32 : error == 11 || error == 16 || error == 35) {
            return new ConnectionException(
                    Kind.BUSY, name + " is in use by another program; close that program, or choose another port");
        }
        if (error == 1 || error == 13) {
            return new ConnectionException(
                    Kind.NO_PERMISSION,
                    name + ": permission denied; join the group that owns the port (on Debian: sudo adduser $USER"
                            + " dialout), then log in again");
        }
        return notSerial();
    }

    private ConnectionException missing() {
        return new ConnectionException(
                Kind.NO_SUCH_PORT, name + ": no such port; check the cable, and see 'bodybox ports' for the names");
    }

    private ConnectionException notSerial() {
        return new ConnectionException(
                Kind.NOT_A_SERIAL_PORT,
                name + " is not a serial port that takes " + baud + " baud; see 'bodybox ports' for those there are");
    }

    @Override
    public boolean tryOpen() {
        return (WINDOWS || device.exists()) && Transport.super.tryOpen();
    }

    @Override
    public int read(byte[] into) {
        SerialPort open = port;
        return open == null ? LOST : Math.max(open.readBytes(into, into.length), LOST);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        SerialPort open = port;
        return open != null && open.writeBytes(bytes, length) == length;
    }

    @Override
    public int queuedBytes() {
        SerialPort open = port;
        return open == null ? 0 : Math.max(open.bytesAwaitingWrite(), 0);
    }

    /** The last frames are given the time to leave. */
    @Override
    public void close() {
        for (int ms = 0; ms < DRAIN_WAIT_MS && queuedBytes() > 0; ms++) {
            LockSupport.parkNanos(1_000_000);
        }
        SerialPort open = port;
        port = null;
        if (open != null) {
            open.flushIOBuffers(); // closing would otherwise wait for a peer that no longer reads
            open.closePort();
        }
    }
}
