package org.bodybox.hil.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.client.SimulatedClients;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every examination ends up saved once, under its own name. */
class SavingTest extends ScriptedScenarios {
    private List<Path> folders() throws IOException {
        try (Stream<Path> folders = Files.list(ConsoleProgram.archive(world))) {
            return folders.toList();
        }
    }

    private boolean collected() throws IOException {
        return world.board.recordings().list().get(0).collected();
    }

    @Test
    void theNameOfABeginThatFailedGoesToNobodyElse() throws IOException {
        ConsoleProgram console = console();
        world.cable.cut(40_000);
        assertThat(console.begin(ANNA)).isFalse();
        world.board.beginWithoutHost(BEN);
        world.runUntil(() -> console.loop.examination().isPresent());
        world.runFor(1000);
        assertThat(console.send("abort")).isTrue();
        world.runFor(5000);
        assertThat(folders()).singleElement().satisfies(folder -> {
            assertThat(folder.resolve("results.json")).content().contains("\"weight_kg\": 82");
            assertThat(folder.resolve("subject.json")).content().doesNotContain(ANNA.name());
            assertThat(folder.resolve("report.html")).content().doesNotContain(ANNA.name());
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theNextConsoleFinishesAnExaminationThatWasKilledWhileSaving(int filesWritten) throws IOException {
        ConsoleProgram killed = console();
        killed.begin(ANNA);
        world.runFor(20_000);
        world.afterNext("end", 0, killed::kill);
        world.after(0, () -> killed.send("finish"));
        finish(killed);
        world.runFor(1000);
        assertThat(collected()).isFalse();

        // A save takes no virtual time, so the states within it are laid out by hand.
        Path folder = folders().get(0);
        if (filesWritten > 0) {
            Files.copy(
                    world.folder.resolve("board/recordings").resolve(world.board.last().recording),
                    folder.resolve("recording.bdf"));
        }
        if (filesWritten > 1) {
            Files.writeString(folder.resolve("report.html"), "from the board's results");
        }
        ConsoleProgram next = console();
        world.runUntil(() -> !next.loop.saving());

        assertThat(next.listed().findValuesAsText("name")).containsExactly(ANNA.name());
        assertThat(next.listed().findValues("problem")).isEmpty();
        assertThat(folder.resolve("report.html")).content().contains(ANNA.name(), "before it had saved");
        assertThat(folder.toFile().list()).contains("recording.bdf", "results.json");
        assertThat(collected()).isTrue();
        if (filesWritten == 0) {
            assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".part"));
        }
    }

    @Test
    void anExaminationThatCannotBeFinishedIsListedWithItsProblem() throws IOException {
        world.board.fillDisk(60_000);
        ConsoleProgram console = console();
        console.begin(ANNA);
        world.runFor(5000);
        world.board.restart();
        world.runFor(5000);
        assertThat(console.listed().findValuesAsText("problem"))
                .singleElement()
                .asString()
                .contains("not saved to the end");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCutOf35SecondsIsNoRestart(boolean commandUnderWay) throws IOException {
        MeasureProgram measure = measure(Steering.PERSON, Takeover.REFUSE);
        world.after(10_000, () -> {
            world.cable.cut(35_000);
            measure.type(commandUnderWay ? "s" : "");
        });
        world.after(50_000, measure::clear);
        world.after(55_000, () -> measure.type("f"));
        finish(measure);
        assertThat(measure.failure).isEmpty();
        assertThat(measure.screen).contains("The board is back", "host-lost is cleared");
        assertThat(measure.folder.resolve("results.json")).content().doesNotContain("restarted");
        assertThat(measure.folder.toFile().list()).containsOnly("recording.bdf", "results.json", "report.html");
        assertThat(collected()).isTrue();
    }

    @Test
    void aClientWhoseFetchWaitedThroughALongCutKeepsItsSession() throws Exception {
        VirtualProcess process = new VirtualProcess(world);
        Client client = SimulatedClients.open(world.cable.hostEnd(process), Duration.ofSeconds(5), process);
        client.begin(ANNA.settings());
        world.after(5000, () -> world.cable.cut(35_000));
        assertThatThrownBy(() -> client.fetch(world.board.last().recording, world.folder.resolve("copy"), bytes -> {}))
                .hasMessageContaining("silent for 30 s");
        world.runFor(10_000);
        List<Event> events = new ArrayList<>();
        while (client.next(Duration.ZERO).filter(events::add).isPresent()) {
            assertThat(events).doesNotContain(Event.Link.RESTARTED);
        }
        assertThat(events).contains(Event.Link.RESTORED);
    }

    @Test
    void aRestartOfTheBoardLeavesWhatItHadRecorded() {
        MeasureProgram measure = measure(Steering.AUTOMATIC, Takeover.REFUSE);
        world.after(70_000, world.board::restart);
        finish(measure);
        assertThat(measure.folder.resolve("results.json")).content().contains("The board restarted", "\"VT\"");
    }
}
