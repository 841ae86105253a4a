package org.bodybox.firmware.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.protocol.port.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The kernel is asked for its mark, since it lets the superuser in regardless. */
@EnabledOnOs(OS.LINUX)
class ExclusivePortTest {
    private static final long TIOCGEXCL = 0x80045440L;

    @Test
    void theKernelKeepsOthersOutForAsLongAsThePortIsOpen() throws IOException {
        Libc libc = Libc.system();
        try (PseudoTerminal terminal = PseudoTerminal.open()) {
            int watcher = libc.open(terminal.name(), Libc.O_RDWR | Libc.O_NOCTTY);
            SerialLine line = new SerialLine(terminal.name(), SerialLine.DEFAULT_BAUD);
            line.open();
            assertThat(exclusive(libc, watcher)).as("the library alone").isFalse();
            line.close();

            Transport port = new ExclusivePort(libc, line);
            port.open();
            assertThat(exclusive(libc, watcher)).isTrue();
            port.close();
            assertThat(exclusive(libc, watcher)).isFalse();
            assertThat(port.tryOpen() && exclusive(libc, watcher)).isTrue();
            port.close();
            libc.close(watcher);
            assertThat(ExclusivePort.around(libc, line)).isSameAs(line);
        }
    }

    private static boolean exclusive(Libc libc, int fd) {
        NativeBuffer answer = new NativeBuffer(Integer.BYTES);
        assertThat(libc.ioctl(fd, TIOCGEXCL, answer)).isZero();
        return answer.bytes().getInt(0) != 0;
    }
}
