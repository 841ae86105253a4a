package org.bodybox.hil.emulated;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bodybox.hil.rig.Await;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Fixture;
import org.bodybox.simulator.CabinProperties;
import org.bodybox.simulator.VirtualCabin;

/** {@code bodybox run} in a process of its own, on a {@link Circuit}. */
public final class EmulatedBoard implements Fixture {
    /** For an ADC that outruns real time. */
    private static final int FASTEST_BAUD = 4_000_000;

    private final Bench bench;
    private final Path folder;
    private final ProcessBuilder java = Toolchain.java();
    private final List<String> javaCommand = List.copyOf(java.command());
    private final Circuit circuit;
    private final Pace pace = new Pace();
    private final int baud;
    private final NullModem cable;
    private final DeviceServer devices;
    private Process process;
    private BufferedReader out;
    private volatile long firstSampleMs;

    public EmulatedBoard(Bench bench, Path scratch) throws IOException {
        this(bench, scratch, FASTEST_BAUD);
    }

    /** On any line but the fastest, the ADC keeps real time. */
    public EmulatedBoard(Bench bench, Path scratch, int baud) throws IOException {
        this.baud = baud;
        cable = new NullModem(baud);
        this.bench = bench;
        folder = Files.createTempDirectory(scratch, "b");
        circuit = new Circuit(bench);
        devices = new DeviceServer(folder.resolve("rig"), bench, circuit, pace);
    }

    /** Returns once the firmware is ready, or has ended. After its end it can be started again. */
    public EmulatedBoard start(Launch launch) throws IOException {
        Path configuration = Files.writeString(folder.resolve("bodybox.toml"), launch.toml() + configuration());
        List<String> command = new ArrayList<>(javaCommand);
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xmx128m", "-Djava.io.tmpdir=" + folder));
        // The rig counts samples, not time, so warming up would only make each start longer.
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dbodybox.cold=true"));
        command.addAll(launch.javaOptions());
        command.addAll(List.of(
                "-cp", System.getProperty("java.class.path"), launch.main().getName()));
        command.addAll(List.of("run", "--config", configuration.toString()));
        command.addAll(launch.flags());
        java.environment().keySet().removeAll(List.of("NOTIFY_SOCKET", "WATCHDOG_USEC", "JOURNAL_STREAM"));
        java.environment().put("BODYBOX_RIG", folder.resolve("rig").toString());
        java.environment().put("BODYBOX_UART", cable.boardPort());
        java.environment().put("BODYBOX_BAUD", String.valueOf(baud));
        java.environment().put("BODYBOX_DISK_HANGS", folder.resolve("hangs").toString());
        java.environment().putAll(launch.environment());
        process = java.command(command)
                .redirectError(folder.resolve("stderr").toFile())
                .start();
        out = process.inputReader(StandardCharsets.UTF_8);
        Await.until(() -> log().contains("ready on ") || !process.isAlive(), () -> "the firmware to start\n" + log());
        return this;
    }

    /**
     * For a firmware that something else starts. The folder gets {@code devices.so}, the socket {@code rig} and
     * {@code bodybox.toml}, and {@link #log} reads its {@code stderr}.
     */
    public Path handOver() throws IOException {
        Files.copy(Path.of(java.environment().get("LD_PRELOAD")), folder.resolve("devices.so"));
        Files.writeString(folder.resolve("bodybox.toml"), configuration());
        Files.createFile(folder.resolve("stderr"));
        return folder;
    }

    /** Call it while no firmware runs: the next one counts its samples from now. */
    public void countAnew() {
        firstSampleMs = bench.nowMs();
    }

    /** The board's end of the cable. */
    public String boardPort() {
        return cable.boardPort();
    }

    /** The pins are left at their defaults, which must therefore be the reference board's. */
    private String configuration() {
        CabinProperties cabin = bench.ask(VirtualCabin::properties);
        return String.format(Locale.ROOT, """
                serial_number = "rig"
                link = { port = "%s", baud = %d }
                storage.folder = "state"
                realtime = { priority = 0, cpu = -1, lock_memory = false }
                cabin = { volume_L = %s, dead_space_L = %s }
                """, cable.boardPort(), baud, cabin.cabinL(), cabin.deadSpaceL());
    }

    public Circuit circuit() {
        return circuit;
    }

    public void failToOpen(String device, int errno) {
        devices.failToOpen(device, errno);
    }

    /** The sample thread hangs in its wait for the ADC. */
    public void stall(boolean stalled) {
        pace.hold(stalled);
    }

    public void cutCable(boolean cut) {
        cable.cut(cut);
    }

    /** No write to a file returns meanwhile. */
    public void hangDisk(boolean hung) throws IOException {
        if (hung) {
            Files.createFile(folder.resolve("hangs"));
        } else {
            Files.delete(folder.resolve("hangs"));
        }
    }

    public long bytesToHost() {
        return cable.bytesToHost();
    }

    public int portOpenings() {
        return devices.portOpenings.get();
    }

    /** How often the firmware has waited for its serial line to fall idle. */
    public int drains() {
        return devices.drains.get();
    }

    public long collections() throws IOException {
        tell("collections");
        return Long.parseLong(out.readLine());
    }

    public Path stateFolder() {
        return folder.resolve("state");
    }

    /** Gives an order to the {@link Probe}. */
    public void tell(String order) throws IOException {
        process.getOutputStream().write((order + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    public long allocatedBytes(String thread) throws IOException {
        tell("allocated " + thread);
        return Long.parseLong(out.readLine());
    }

    /** Sends SIGTERM. */
    public void terminate() {
        process.toHandle().destroy();
    }

    public int awaitExit() {
        Await.until(() -> !process.isAlive(), () -> "the firmware to end\n" + log());
        return process.exitValue();
    }

    @Override
    public String port() {
        return cable.hostPort();
    }

    @Override
    public int baud() {
        return baud;
    }

    @Override
    public boolean knowsTheCabin() {
        return true;
    }

    /** Half a count is 0.00012 mL of a shift volume of about 5 mL, and 0.0012 Pa of a P0.1 of about 100 Pa. */
    @Override
    public double replayTolerance() {
        return 1e-4;
    }

    @Override
    public void trouble(AdcTrouble trouble) {
        circuit.silenceAdc(trouble == AdcTrouble.SILENT);
        circuit.spoilFrames(trouble == AdcTrouble.CORRUPT ? Long.MAX_VALUE : 0);
    }

    @Override
    public void hostHasSeen(long sample) {
        if (baud == FASTEST_BAUD) {
            pace.hostHasSeen(firstSampleMs + sample);
        }
    }

    /** The firmware's standard error. */
    @Override
    public String log() {
        try {
            return new String(Files.readAllBytes(folder.resolve("stderr")), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
        devices.close();
        cable.close();
    }
}
