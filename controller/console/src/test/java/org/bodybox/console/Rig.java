package org.bodybox.console;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bodybox.client.Client;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Settings;
import org.bodybox.exchange.GdtFolder;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.protocol.port.MemoryLine;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualGases;
import org.bodybox.virtual.VirtualSite;
import org.bodybox.virtual.VirtualWorkshop;
import org.jspecify.annotations.Nullable;

/** A simulated board with its console. Not started yet, so that a test can add to the board. */
final class Rig implements AutoCloseable {
    /** For tests in which a busy machine must not count as a page that has gone. */
    static final Duration PATIENT = Duration.ofMinutes(5);

    final Path examinations;
    volatile SimulatedBoard board;
    Optional<GdtFolder> gdt = Optional.empty();

    private final VirtualCabin cabin;
    private final Subject subject;
    private final Equipment equipment;
    private final double speed;
    private final Path state;
    private final Settings person;
    private volatile BooleanSupplier held = () -> false;
    private volatile boolean slowed;
    private long steppedNanos;
    private @Nullable Client client;
    private @Nullable Console console;

    Rig(Path scratch, Subject subject, double speed) throws IOException {
        this(scratch, subject, speed, Equipment.CALIBRATED);
    }

    Rig(Path scratch, Subject subject, double speed, Equipment equipment, GasTest... gasTests) throws IOException {
        this.subject = subject;
        this.equipment = equipment;
        this.speed = speed;
        cabin = VirtualGases.fit(new VirtualCabin(subject, 1, equipment), Set.of(gasTests), 1);
        state = scratch.resolve("board");
        person = VirtualSite.subject(cabin, subject);
        examinations = scratch.resolve("examinations");
        board = build(site -> SimulatedBoard.inMemory(cabin, site, state, speed));
    }

    private SimulatedBoard build(Function<Installation, SimulatedBoard> on) throws IOException {
        SimulatedBoard built =
                new VirtualWorkshop(cabin, subject, state, equipment == Equipment.CALIBRATED, on).board();
        built.holdWhile(() -> held.getAsBoolean() || (speed > 1 && waitsInRealTime()));
        return built;
    }

    /** The old firmware says no goodbye, and a new one comes up on its cable and its files. Once only. */
    void restartBoard() throws IOException {
        MemoryLine line = board.line();
        line.cut(true);
        board.close();
        board = build(site -> new SimulatedBoard(cabin, site, state, speed, line.boardEnd()));
        board.start();
        line.cut(false);
    }

    /** While the board waits for its operator, time goes no faster than the clock. */
    private boolean waitsInRealTime() {
        boolean waiting = board.supervisor().prompt().state() != Prompt.State.RUNNING
                && !board.link().capturing();
        if ((waiting || slowed) && System.nanoTime() - steppedNanos < 1_000_000) {
            return true;
        }
        steppedNanos = System.nanoTime();
        return false;
    }

    /** Stops the cabin's time while this holds. It is asked on the board's thread. */
    void holdWhile(BooleanSupplier condition) {
        held = condition;
    }

    void slowToRealTime(boolean slow) {
        slowed = slow;
    }

    URI start(Duration patience) throws IOException {
        board.start();
        return connect(patience);
    }

    /** A console for a board that runs already. */
    URI connect(Duration patience) throws IOException {
        if (client != null) {
            client.close();
        }
        client = board.connect();
        console = new Console(client, new Console.Options(examinations, Scoring.builtIn(), 0, person, patience, gdt));
        return console.address();
    }

    String state() {
        return board.withCabin(unused -> board.supervisor().prompt().state().name());
    }

    boolean shutterClosed() {
        return board.withCabin(VirtualCabin::shutterSwitchClosed);
    }

    List<Path> kept() throws IOException {
        try (Stream<Path> folders = Files.list(examinations)) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    /** The console goes without a word to the board. */
    void killConsole() {
        if (client != null) {
            client.close();
        }
        closeConsole();
    }

    void closeConsole() {
        if (console != null) {
            console.close();
            console = null;
        }
    }

    @Override
    public void close() {
        closeConsole();
        if (client != null) {
            client.close();
        }
        board.close();
    }
}
