package org.bodybox.hil.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.bodybox.hil.rig.Await;

/** A shell in a container or a guest, on the streams of a process. */
final class RootShell {
    private static final String ENDED = "@ended with ";

    private final Process process;
    private final BufferedReader out;

    RootShell(Process process) {
        this.process = process;
        out = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Returns what the command printed, and fails unless it succeeded. */
    String run(String command) throws IOException {
        String line = "{ " + command + "\n} 2>&1 </dev/null; echo \"" + ENDED + "$?\"\n";
        process.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        String printed = readUntil(ENDED);
        assertThat(printed).as(command).endsWith(ENDED + 0);
        return printed.substring(0, printed.lastIndexOf(ENDED)).strip();
    }

    /** All lines up to the first with this text. */
    String readUntil(String text) throws IOException {
        StringBuilder lines = new StringBuilder();
        while (true) {
            Await.until(() -> out.ready() || !process.isAlive(), () -> text + " after\n" + lines);
            String line = out.readLine();
            assertThat(line).as("the machine ended after%n%s", lines).isNotNull();
            lines.append('\n').append(line);
            if (line.contains(text)) {
                return lines.toString();
            }
        }
    }

    /** One property of the unit. */
    String unit(String property) throws IOException {
        return run("systemctl show bodybox --value -p " + property);
    }

    void awaitRestart(int restarts) throws IOException {
        run("until [ $(systemctl show bodybox --value -p NRestarts) -ge " + restarts
                + " ] && systemctl -q is-active bodybox; do sleep 1; done");
    }
}
