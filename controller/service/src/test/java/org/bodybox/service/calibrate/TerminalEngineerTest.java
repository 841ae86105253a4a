package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.calibration.routine.Task;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.terminal.TerminalEngineer;
import org.bodybox.protocol.Platform;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TerminalEngineerTest {
    private final StringWriter screen = new StringWriter();

    private final List<Terminal> terminals = new ArrayList<>();

    private TerminalEngineer typing(String keys) {
        Terminal terminal = new Terminal(new PrintWriter(screen), Platform.SYSTEM, () -> {}, () -> false);
        terminals.add(terminal);
        terminal.readKeys(new ByteArrayInputStream(keys.getBytes(Charset.defaultCharset())));
        return new TerminalEngineer(terminal, () -> {}, false, false, report -> {});
    }

    @AfterEach
    void close() {
        terminals.forEach(Terminal::close);
    }

    @Test
    void asksAgainUntilTheReadingIsANumber() {
        assertThat(typing("\nabc\n-1,52 kPa\r\n").manometerKpa()).isEqualTo(-1.52);
        close();
        assertThat(screen.toString()).contains("give a number");
    }

    @Test
    void enterAloneConfirmsNothing() {
        assertThat(typing("\n\nn\n").confirm("Apply it?")).isFalse();
        assertThat(typing("\nYes\n").confirm("Apply it?")).isTrue();
    }

    @Test
    void theEndOfInputIsNotTakenForAnAnswer() {
        assertThatThrownBy(() -> typing("").prepare(new Task(Task.Kind.EMPTY, "Close the door.", List.of())))
                .hasMessageContaining("run the command at a terminal");
    }
}
