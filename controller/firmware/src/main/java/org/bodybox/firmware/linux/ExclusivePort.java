package org.bodybox.firmware.linux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.bodybox.protocol.port.Transport;

/**
 * A serial port that the kernel refuses to every other program but the superuser's. The serial library's own lock binds
 * only programs that ask for it, and one that does not, such as a terminal program, would take half of the bytes.
 */
public final class ExclusivePort implements Transport {
    private static final long TIOCEXCL = 0x540C;
    private static final long TIOCNXCL = 0x540D;

    private final Libc libc;
    private final Transport port;
    private final NativeBuffer unused = new NativeBuffer(Integer.BYTES);
    private int fd = -1;

    ExclusivePort(Libc libc, Transport port) {
        this.libc = libc;
        this.port = port;
    }

    /** Leaves a pseudo-terminal as it is: its mark would outlive a killed process, and lock the next one out. */
    public static Transport around(Libc libc, Transport port) {
        try {
            return isPseudoTerminal(device(port)) ? port : new ExclusivePort(libc, port);
        } catch (IOException | InvalidPathException noSuchPort) {
            return port;
        }
    }

    /** By its major number, since a container may give it any name. */
    private static boolean isPseudoTerminal(Path device) throws IOException {
        long major = ((Long) Files.getAttribute(device, "unix:rdev") >> 8) & 0xFFF;
        return major >= 136 && major <= 143;
    }

    private static Path device(Transport port) {
        return port.name().contains("/") ? Path.of(port.name()) : Path.of("/dev", port.name());
    }

    @Override
    public void open() throws IOException {
        port.open();
        mark();
    }

    @Override
    public boolean tryOpen() {
        boolean opened = port.tryOpen();
        if (opened) {
            mark();
        }
        return opened;
    }

    /** The mark belongs to the device, so a descriptor of our own can set it. Without it the port still works. */
    private synchronized void mark() {
        fd = libc.open(device(port).toString(), Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_NONBLOCK | Libc.O_CLOEXEC);
        if (fd >= 0) {
            libc.ioctl(fd, TIOCEXCL, unused);
        }
    }

    @Override
    public synchronized void close() {
        if (fd >= 0) {
            libc.ioctl(fd, TIOCNXCL, unused);
            libc.close(fd);
            fd = -1;
        }
        port.close();
    }

    @Override
    public String name() {
        return port.name();
    }

    @Override
    public int bytesPerSecond() {
        return port.bytesPerSecond();
    }

    @Override
    public int read(byte[] into) {
        return port.read(into);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        return port.write(bytes, length);
    }

    @Override
    public int queuedBytes() {
        return port.queuedBytes();
    }
}
