package org.bodybox.hil.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.bodybox.calibration.Routine;
import org.bodybox.console.ConsoleWithoutServer;

/** {@code bodybox console} with one page, which reads the feed and gives commands as the real one does. */
final class ConsoleProgram extends HostProgram {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The console's patience with a page, and then the time for its pause or the board's host-lost. */
    private static final int BLIND_MS = 4500;

    private final Supplier<TestSubject> nextSubject;
    private ConsoleWithoutServer console;
    private JsonNode status = JSON.createObjectNode();
    private JsonNode routine = JSON.createObjectNode();
    private long drawnMs;
    private boolean commandUnderWay;
    private boolean emptyCabin;

    ConsoleProgram(World world, Supplier<TestSubject> nextSubject) {
        super(world);
        this.nextSubject = nextSubject;
        drawnMs = world.nowMs();
        world.note("console", "");
        process.start("main", () -> {
            try {
                console = new ConsoleWithoutServer(connect(), archive(world), SCORING);
                loop = console.loop();
                drawnMs = world.nowMs();
                every(250, this::draw);
            } catch (IOException e) {
                fail(e);
                end();
            }
        });
    }

    static Path archive(World world) {
        return world.folder.resolve("host");
    }

    /** The folders that the page lists, each with its name or its problem. */
    JsonNode listed() throws IOException {
        return console.list();
    }

    boolean begin(TestSubject subject) {
        ObjectNode command = command("begin").put("name", subject.name());
        subject.settings().forEach(command.putObject("settings")::put);
        return send(command);
    }

    boolean send(String action) {
        return send(command(action));
    }

    void calibrate(Routine chosen) {
        ObjectNode command = command("calibrate").put("routine", chosen.key()).put("person", "P1");
        TestSubject.CONTROL.settings().forEach(command.putObject("settings")::put);
        if (send(command)) {
            emptyCabin = !chosen.needsPerson();
            world.monitor.routineBegan();
        }
    }

    @Override
    void stop() {
        if (console != null && !interrupted) {
            world.monitor.stopTyped(this);
            execute(command("stop"));
        }
    }

    @Override
    void clear() {
        if (!commandUnderWay) {
            world.monitor.personClears();
            send(command("clear").put("faultMark", status.path("faultMark").asLong()));
        }
    }

    /** It closes once the routine's job is over, because a wait within that job would keep it from ending. */
    @Override
    void interrupt() {
        if (console == null || interrupted) {
            return;
        }
        interrupted = true;
        execute(command("cancel"));
        process.start("close", () -> {
            super.interrupt();
            console.close().ifPresent(fault -> world.monitor.shown(this, fault.code()));
            end();
        });
    }

    @Override
    boolean unattendedTooLong() {
        return world.nowMs() - drawnMs > BLIND_MS && !(emptyCabin && !world.board.examining());
    }

    @Override
    void operate() {
        String state = status.path("prompt").path("state").asText();
        if (outputBlocked()) {
            return;
        } else if (routine.has("question")) {
            int number = routine.path("question").path("number").asInt();
            send(command("answer").put("question", number).put("answer", world.chance(0.3) ? "yes" : "no"));
        } else if (!status.path("faults").isEmpty() && world.chance(0.5)) {
            clear();
        } else if (state.equals("paused") && world.chance(0.6)) {
            send(world.chance(0.95) ? "resume" : "abort");
        } else if (state.equals("waiting")) {
            send(
                    world.chance(0.2)
                            ? command("proceed")
                            : command("start").put("phase", world.chance(0.7) ? "p01" : "frc"));
        } else if (state.equals("idle") && !routine.path("running").asBoolean()) {
            if (world.chance(0.75)) {
                begin(nextSubject.get());
            } else {
                calibrate(Scenario.anyRoutine(world));
            }
        } else if (world.chance(0.03)) {
            send(List.of("finish", "finish", "abort", "pause", "skip", "resume").get(world.between(0, 5)));
        }
    }

    private void draw() {
        if (outputBlocked()) {
            return;
        }
        drawnMs = world.nowMs();
        console.news()
                .forEach((topic, json) -> World.io(() -> {
                    if (json.contains("internal error")) {
                        throw new AssertionError(json);
                    } else if (topic.equals("routine")) {
                        routine = JSON.readTree(json);
                    } else if (topic.equals("station")) {
                        show(JSON.readTree(json));
                    }
                }));
        World.io(() -> console.execute(command("beat")));
    }

    private void show(JsonNode changed) {
        boolean news = !changed.path("faultMark").equals(status.path("faultMark"));
        status = changed;
        if (news) {
            for (String code : changed.path("faults").findValuesAsText("code")) {
                world.note("alarm", code);
                world.monitor.shown(this, code);
            }
        }
    }

    /** One at a time, as on the page. Returns whether it was carried out. */
    private boolean send(ObjectNode command) {
        if (console == null || commandUnderWay || interrupted) {
            return false;
        }
        commandUnderWay = true;
        try {
            return execute(command);
        } finally {
            commandUnderWay = false;
        }
    }

    private boolean execute(ObjectNode command) {
        world.note(
                "click",
                command.path("action").asText() + " " + command.path("name").asText());
        try {
            console.execute(command);
            return true;
        } catch (IOException e) {
            world.note("refused", e.getMessage());
            return false;
        }
    }

    private static ObjectNode command(String action) {
        return JSON.createObjectNode().put("page", "one").put("action", action);
    }
}
