package org.bodybox.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bodybox.hil.emulated.EmulatedBoard;
import org.bodybox.hil.emulated.Launch;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Session;
import org.bodybox.service.Main;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Follows the table of docs/bring-up.md on the rig, in real time: each step's commands must print what it says. */
@EnabledIfSystemProperty(named = "hil.bringUp", matches = "true", disabledReason = "it takes three minutes")
class BringUpTest {
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

    private final Bench bench = Session.emptyCabin(Subject.HEALTHY, 8);
    private EmulatedBoard board;

    @Test
    void everyStepShowsWhatTheGuideSays(@TempDir Path scratch) throws IOException, InterruptedException {
        List<String> rows = Files.readAllLines(Path.of("../docs/bring-up.md")).stream()
                .filter(line -> line.matches("\\| \\d+ \\|.*"))
                .toList();
        assertThat(rows).hasSize(10);
        try (EmulatedBoard rig = new EmulatedBoard(bench, scratch, 115_200)) {
            board = rig;
            for (int step = 1; step <= rows.size(); step++) {
                powerOn(step);
                String[] cells = rows.get(step - 1).split("\\|", -1);
                StringBuilder printed = new StringBuilder();
                for (String command : quoted(cells[3])) {
                    printed.append(run(command));
                }
                System.out.println("Step " + step + "\n" + printed);
                assertThat(printed).as("step " + step).contains(quoted(cells[4]));
                if (step == rows.size()) {
                    assertThat(run("bodybox status --clear-fault --port /dev/ttyUSB0"))
                            .contains("none latched");
                }
                board.terminate();
                board.awaitExit();
            }
        }
    }

    /** With the parts of the steps so far. An open pin reads as a pressed button or an open door. */
    private void powerOn(int step) throws IOException {
        board.circuit().silenceAdc(step < 3);
        board.circuit().fitAmbientChip(step < 4 ? 0 : 0x60);
        bench.act(cabin -> {
            cabin.setStopPressed(step < 3);
            cabin.setDoorOpen(step < 9);
            cabin.setDefect(Defect.SHUTTER_STUCK_OPEN, step < 9);
        });
        board.start(Launch.plain());
        bench.act(cabin -> cabin.setDoorOpen(step < 5));
    }

    private String run(String command) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@../deploy/host.options",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        words.addAll(List.of(command.replace("bodybox ", "")
                .replace("/dev/ttyUSB0", board.port())
                .replace("--check", "--check --config ../deploy/bodybox.toml")
                .split(" ", -1)));
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        StringBuilder printed = new StringBuilder();
        try (Reader screen = process.inputReader(StandardCharsets.UTF_8);
                Writer keys = process.outputWriter(StandardCharsets.UTF_8)) {
            for (int c = screen.read(); c >= 0; c = screen.read()) {
                printed.append((char) c);
                obey(printed.toString(), keys);
            }
        }
        process.waitFor();
        return printed.toString();
    }

    /** Does what an engineer is told. */
    private void obey(String screen, Writer keys) throws IOException {
        if (screen.endsWith("Then press Enter.") || screen.endsWith("[y/n]")) {
            keys.write(screen.endsWith("]") ? "n\n" : "\n");
            keys.flush();
        } else if (screen.endsWith("in at once")) {
            bench.act(cabin -> cabin.tools().inject(50));
        } else if (screen.endsWith("closed, press the stop button")) {
            bench.act(cabin -> cabin.pressStopFor(0.5));
        } else if (screen.endsWith("closed, open the door")) {
            bench.act(cabin -> cabin.openDoorFor(0.5));
        }
    }

    private static List<String> quoted(String cell) {
        return QUOTED.matcher(cell).results().map(match -> match.group(1)).toList();
    }
}
