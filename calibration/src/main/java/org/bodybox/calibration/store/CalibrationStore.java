package org.bodybox.calibration.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongSupplier;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.Sha256;
import org.bodybox.calibration.store.BoardClock.Marks;
import org.bodybox.calibration.store.CalibrationOverview.Due;
import org.bodybox.dsp.GasTest;
import org.jspecify.annotations.Nullable;

/**
 * The logbook in a folder. Any thread may call it; {@link #overview} and {@link #tellTime} never wait for the disk.
 * Opening never fails: a store that cannot be read means "uncalibrated", and service must still be possible.
 */
public final class CalibrationStore implements Logbook {
    private static final String CLOCK_FORMAT = "bodybox-calibration-clock";
    private static final byte[] NO_SIGNALS = {};

    private record InForce(
            int entry,
            Calibration calibration,
            Map<String, CheckState> checks,
            Map<String, String> outdated,
            @Nullable String damage,
            int lastGood) {}

    private final String serialNumber;
    private final CalibrationPolicy policy;
    private final AtomicWriter disk;
    private final Path clockFile;
    private final EntryFiles files;
    private final BoardClock clock;
    private volatile InForce inForce;
    private volatile List<Routine> routines = Routine.STANDARD;

    public CalibrationStore(Path folder, String serialNumber, CalibrationPolicy policy) {
        this(folder, serialNumber, policy, System::nanoTime, AtomicWriter.REAL);
    }

    CalibrationStore(
            Path folder, String serialNumber, CalibrationPolicy policy, LongSupplier nanos, AtomicWriter disk) {
        this.serialNumber = serialNumber;
        this.policy = policy;
        this.disk = disk;
        clockFile = folder.resolve("clock.json");
        files = new EntryFiles(folder, disk);
        Marks marks = readMarks(clockFile);
        inForce = load(files, marks.newestEntry(), serialNumber);
        long stamped =
                files.ifReadable(inForce.entry()).map(LogbookEntry::epochS).orElse(0L);
        boolean marksAreCurrent = marks.newestEntry() == inForce.entry() && !marks.equals(Marks.NONE);
        long latest = marksAreCurrent ? marks.latestEpochS() : Math.max(marks.latestEpochS(), stamped);
        clock = new BoardClock(nanos, latest, marks.setbacks());
    }

    private static Marks readMarks(Path file) {
        try {
            return StoreJson.read(CLOCK_FORMAT, Files.readString(file, StandardCharsets.UTF_8), Marks.class);
        } catch (IOException e) {
            return Marks.NONE; // the newest entry's time stands in
        }
    }

    private static InForce load(EntryFiles files, int newestKnown, String serialNumber) {
        int newest = newestKnown;
        try {
            files.scan();
            newest =
                    Math.max(newest, files.kinds().isEmpty() ? 0 : files.kinds().firstKey());
            if (newest == 0) {
                return new InForce(0, Calibration.IDENTITY, Map.of(), Map.of(), null, 0);
            }
            LogbookEntry entry = files.read(newest);
            if (!entry.serialNumber().equals(serialNumber)) {
                // Its values are not in force either, or the next routine would carry them into an entry of this cabin.
                String cause = "entry " + newest + " is of cabin " + entry.serialNumber() + ", but serial_number is "
                        + serialNumber + ": if the cabin is the same, correct that key or roll back to that entry";
                return new InForce(
                        newest, Calibration.IDENTITY, Map.of(), Map.of(), cause, lastGood(files, serialNumber));
            }
            return new InForce(
                    newest,
                    entry.calibration(),
                    entry.checks(),
                    OutdatedChecks.in(entry, files),
                    null,
                    lastGood(files, serialNumber));
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("; (?!update).*", "");
            return new InForce(newest, Calibration.IDENTITY, Map.of(), Map.of(), cause, lastGood(files, serialNumber));
        }
    }

    private static int lastGood(EntryFiles files, String serialNumber) {
        for (int number : files.kinds().keySet()) {
            if (files.ifReadable(number)
                    .filter(entry -> entry.serialNumber().equals(serialNumber)
                            && CalibrationOverview.complete(entry.calibration()))
                    .isPresent()) {
                return number;
            }
        }
        return 0;
    }

    /** Adds the routines of these tests to those that fall due. */
    public CalibrationStore withGasTests(Set<GasTest> tests) {
        routines = Routine.forCabinWith(tests);
        return this;
    }

    /** Takes a host's clock. Call {@link #saveClock} afterwards, on a thread that may wait for the disk. */
    public void tellTime(long epochS) {
        clock.tell(epochS, inForce.entry());
    }

    /** Empty until a host has told the time. */
    public OptionalLong timeNow() {
        return clock.now();
    }

    /** Returns false if the disk refused; the clock then still holds until the next restart. */
    public synchronized boolean saveClock() {
        try {
            String marks = StoreJson.write(CLOCK_FORMAT, clock.marks(inForce.entry()));
            disk.writeAtomically(clockFile, marks.getBytes(StandardCharsets.UTF_8));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public CalibrationOverview overview() {
        InForce now = inForce;
        List<Due> dues = new ArrayList<>();
        for (Routine routine : routines) {
            CheckState check = now.checks().getOrDefault(routine.key(), CheckState.NEVER);
            Long passed = check.passedEpochS();
            OptionalLong age = passed == null ? OptionalLong.empty() : clock.age(passed, check.entry());
            dues.add(new Due(
                    routine.key(),
                    check,
                    age.isPresent() ? age.getAsLong() : null,
                    policy.intervalS(routine),
                    now.outdated().get(routine.key())));
        }
        return new CalibrationOverview(
                serialNumber, now.entry(), now.calibration(), dues, now.damage(), now.lastGood(), policy);
    }

    @Override
    public synchronized List<LogbookEntry> history(String wanted, int ofEachKind) {
        List<LogbookEntry> entries = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        files.kinds().forEach((number, kind) -> {
            if ((wanted.isEmpty() || wanted.equals(kind)) && counts.merge(kind, 1, Integer::sum) <= ofEachKind) {
                files.ifReadable(number).map(LogbookEntry::brief).ifPresent(entries::add);
            }
        });
        Collections.reverse(entries);
        return entries;
    }

    @Override
    public synchronized LogbookEntry entry(int number) throws IOException {
        return files.read(number);
    }

    @Override
    public synchronized byte[] signals(int number) throws IOException {
        return files.signals(number);
    }

    @Override
    public synchronized LogbookEntry record(RoutineOutcome outcome, ServiceVisit visit, byte[] signals)
            throws IOException {
        String kind = Routine.named(outcome.routine())
                .orElseThrow(() -> new IOException("the board has no routine '" + outcome.routine() + "'; update it"))
                .key();
        Map<String, CheckState> checks = new HashMap<>(inForce.checks());
        checks.put(
                kind,
                outcome.passed()
                        ? checks.getOrDefault(kind, CheckState.NEVER).passed(now(), inForce.entry() + 1, outcome)
                        : checks.getOrDefault(kind, CheckState.NEVER)
                                .withFailure(outcome.failures().get(0).code()));
        return append(kind, "", visit, outcome, inForce.calibration().with(outcome.changes()), checks, signals);
    }

    @Override
    public synchronized LogbookEntry rollBack(int number, ServiceVisit visit) throws IOException {
        LogbookEntry earlier = files.read(number);
        if (!earlier.serialNumber().equals(serialNumber)) {
            return adopt(earlier, visit);
        }
        return restore("rollback", "to entry " + number, visit, earlier.calibration(), earlier.checks());
    }

    @Override
    public synchronized LogbookEntry adopt(LogbookEntry exported, ServiceVisit visit) throws IOException {
        Map<String, CheckState> checks = new HashMap<>();
        if (exported.serialNumber().equals(serialNumber)) {
            exported.checks()
                    .forEach((key, old) ->
                            checks.put(key, new CheckState(old.passedEpochS(), 0, old.failure(), old.uncertainties())));
        }
        String remark = "entry " + exported.number() + " of cabin " + exported.serialNumber();
        return restore("import", remark, visit, exported.calibration(), checks);
    }

    /** A check that is failing now stays failing: restoring older values does not repair the cabin. */
    private LogbookEntry restore(
            String kind, String remark, ServiceVisit visit, Calibration calibration, Map<String, CheckState> earlier)
            throws IOException {
        Map<String, CheckState> checks = new HashMap<>(earlier);
        inForce.checks()
                .forEach((key, check) -> Optional.ofNullable(check.failure())
                        .ifPresent(cause -> checks.put(
                                key, earlier.getOrDefault(key, CheckState.NEVER).withFailure(cause))));
        return append(kind, remark, visit, null, calibration, checks, NO_SIGNALS);
    }

    private LogbookEntry append(
            String kind,
            String remark,
            ServiceVisit visit,
            @Nullable RoutineOutcome outcome,
            Calibration calibration,
            Map<String, CheckState> checks,
            byte[] signals)
            throws IOException {
        int number = inForce.entry() + 1;
        String checksum = signals.length == 0 ? "" : Sha256.hex(signals);
        LogbookEntry entry = new LogbookEntry(
                number, now(), serialNumber, kind, remark, visit, outcome, calibration, checks, checksum);
        files.append(entry, signals);
        int lastGood = CalibrationOverview.complete(calibration) ? number : inForce.lastGood();
        inForce = new InForce(number, calibration, entry.checks(), OutdatedChecks.in(entry, files), null, lastGood);
        saveClock();
        return entry;
    }

    private long now() throws IOException {
        return clock.now().orElseThrow(() -> new IOException("the board was not told the time; connect again"));
    }
}
