package org.bodybox.hil.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.bodybox.shutter.ShutterLimits;

/** A cabin, its board, a cable and at most one host program, on one thread. Everything in it follows from the seed. */
final class World implements AutoCloseable {
    static final int STEP_MS = 10;

    /** Ends a scenario that would never end. */
    private static final long LONGEST_MS = 3_600_000;

    interface Io {
        void run() throws IOException;
    }

    private record Appointment(long atMs, long number, Runnable action) {}

    private record Span(long fromMs, long toMs) {}

    final SplittableRandom random;
    final ShutterLimits limits;
    final Path folder;
    final SineCabin cabin;
    final Cable cable;
    final SafetyMonitor monitor;
    final BoardMachine board;

    /** Every host program so far. Only the last may still run. */
    final List<HostProgram> hosts = new ArrayList<>();

    /** How often each kind of thing has happened. */
    final Map<String, Integer> counts = new TreeMap<>();

    private final List<String> log = new ArrayList<>();
    private final List<VirtualProcess> processes = new CopyOnWriteArrayList<>();
    private final Queue<Runnable> jobs = new ArrayDeque<>();
    private final Queue<Appointment> agenda =
            new PriorityQueue<>(Comparator.comparingLong(Appointment::atMs).thenComparingLong(Appointment::number));
    private final Map<String, List<Runnable>> triggers = new HashMap<>();
    private final List<Span> disturbances = new ArrayList<>();
    private long appointments;
    private long nowMs;
    private long linkUpMs;

    World(long seed, ShutterLimits limits, int baud) throws IOException {
        this(seed, limits, baud, false);
    }

    World(long seed, ShutterLimits limits, int baud, boolean withGases) throws IOException {
        this.limits = limits;
        random = new SplittableRandom(seed);
        // In memory where the system has such a folder, since every save is synced.
        Path memory = Path.of("/dev/shm");
        folder = Files.isWritable(memory)
                ? Files.createTempDirectory(memory, "bodybox")
                : Files.createTempDirectory("bodybox");
        cabin = new SineCabin(this, withGases);
        cable = new Cable(this, baud);
        monitor = new SafetyMonitor(this);
        board = new BoardMachine(this, folder.resolve("board"));
    }

    static void io(Io action) {
        try {
            action.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long nowMs() {
        return nowMs;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    Optional<HostProgram> host() {
        return hosts.isEmpty()
                ? Optional.empty()
                : Optional.of(hosts.get(hosts.size() - 1)).filter(HostProgram::running);
    }

    /** For how long the cable has been in and the board up; negative until they are. */
    long linkUpForMs() {
        return nowMs - linkUpMs;
    }

    void linkDownUntil(long ms) {
        linkUpMs = Math.max(linkUpMs, ms);
        disturb(ms - nowMs);
    }

    /** The link or the host is gone from now on, for so long. */
    void disturb(long ms) {
        disturbances.add(new Span(nowMs, nowMs + ms));
    }

    /** Whether the link or the host was gone within half a second of this moment. */
    boolean disturbedNear(long ms) {
        return disturbances.stream().anyMatch(span -> span.fromMs() - 500 < ms && ms < span.toMs() + 500);
    }

    void after(long delayMs, Runnable action) {
        agenda.add(new Appointment(nowMs + delayMs, appointments++, action));
    }

    /** Once, this long after the next thing of this kind is {@linkplain #note noted}. */
    void afterNext(String kind, long delayMs, Runnable action) {
        triggers.computeIfAbsent(kind, unused -> new ArrayList<>()).add(() -> after(delayMs, action));
    }

    void note(String kind, String detail) {
        log.add(nowMs + " " + kind + " " + detail);
        counts.merge(kind, 1, Integer::sum);
        Optional.ofNullable(triggers.remove(kind)).ifPresent(waiting -> waiting.forEach(Runnable::run));
    }

    int count(String kind) {
        return counts.getOrDefault(kind, 0);
    }

    /** What happened, a line each, with the time in ms. */
    String log() {
        return String.join("\n", log).replace(folder.toString(), "");
    }

    void add(VirtualProcess process) {
        processes.add(process);
    }

    void remove(VirtualProcess process) {
        processes.remove(process);
    }

    /** The job begins once no other is under way. */
    void start(Runnable job) {
        jobs.add(job);
    }

    /** Steps, and runs jobs to their end. Not from within a job or an appointment. */
    void runUntil(BooleanSupplier condition) {
        while (!jobs.isEmpty() || !condition.getAsBoolean()) {
            Runnable job = jobs.poll();
            survive(job == null ? this::step : job);
        }
    }

    void runFor(long ms) {
        long endMs = nowMs + ms;
        runUntil(() -> nowMs >= endMs);
    }

    void step() {
        nowMs += STEP_MS;
        if (nowMs > LONGEST_MS) {
            throw new AssertionError("the scenario does not end");
        }
        board.step();
        processes.forEach(VirtualProcess::step);
        monitor.step();
        while (!agenda.isEmpty() && agenda.element().atMs() <= nowMs) {
            survive(agenda.remove().action());
        }
    }

    @Override
    public void close() throws IOException {
        hosts.forEach(HostProgram::release);
        board.close();
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).forEach(each -> io(() -> Files.delete(each)));
        }
    }

    @SuppressWarnings("EmptyCatch") // the work ends with its process, and the world goes on
    private static void survive(Runnable work) {
        try {
            work.run();
        } catch (VirtualProcess.Killed expected) {
        }
    }
}
