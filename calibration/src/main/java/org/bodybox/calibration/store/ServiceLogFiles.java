package org.bodybox.calibration.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bodybox.calibration.store.ServiceLog.LastSecond;
import org.bodybox.calibration.store.ServiceLog.LoggedFault;
import org.bodybox.calibration.store.ServiceLog.ShutterUse;
import org.bodybox.calibration.store.ServiceLog.Travel;
import org.bodybox.files.PrivateFiles;
import org.jspecify.annotations.Nullable;

/** The {@link ServiceLog} in a folder: {@code 000012-door-open.json} for a fault, and {@code shutter.json}. Any thread that may wait. */
public final class ServiceLogFiles {
    /** Of each code, so that the stops of every morning's check never push out a rare fault. */
    static final int FAULTS_OF_EACH_CODE = 20;

    static final int EXAMINATIONS = 500;

    private static final String FAULT_FORMAT = "bodybox-fault";
    private static final String SHUTTER_FORMAT = "bodybox-shutter-use";
    private static final Pattern NAME = Pattern.compile("([0-9]{6,9})-([a-z0-9-]+)\\.json");

    private final Path folder;

    public ServiceLogFiles(Path folder) {
        this.folder = folder;
    }

    /** A damaged file is left out. */
    public synchronized ServiceLog read() throws IOException {
        List<LoggedFault> faults = new ArrayList<>();
        for (MatchResult name : names()) {
            ifReadable(name.group(), FAULT_FORMAT, LoggedFault.class).ifPresent(faults::add);
        }
        return new ServiceLog(faults, shutter());
    }

    public synchronized void addFault(
            @Nullable Long epochS, int afterEntry, String code, String stage, LastSecond signals) throws IOException {
        List<MatchResult> names = names();
        int number = names.isEmpty()
                ? 1
                : Integer.parseInt(names.get(names.size() - 1).group(1)) + 1;
        write(
                String.format(Locale.ROOT, "%06d-%s.json", number, code),
                FAULT_FORMAT,
                new LoggedFault(number, epochS, afterEntry, code, stage, signals));
        List<MatchResult> earlier =
                names.stream().filter(name -> name.group(2).equals(code)).toList();
        for (int i = 0; i <= earlier.size() - FAULTS_OF_EACH_CODE; i++) {
            Files.deleteIfExists(folder.resolve(earlier.get(i).group()));
        }
    }

    public synchronized void addClosures(long closures, List<Travel> examinations) throws IOException {
        ShutterUse old = shutter();
        List<Travel> all = Stream.concat(old.examinations().stream(), examinations.stream())
                .toList();
        write(
                "shutter.json",
                SHUTTER_FORMAT,
                new ShutterUse(
                        old.closures() + closures, all.subList(Math.max(0, all.size() - EXAMINATIONS), all.size())));
    }

    private ShutterUse shutter() {
        return ifReadable("shutter.json", SHUTTER_FORMAT, ShutterUse.class).orElse(new ShutterUse(0, List.of()));
    }

    private List<MatchResult> names() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .map(Matcher::toMatchResult)
                    .sorted(Comparator.comparingInt(name -> Integer.parseInt(name.group(1))))
                    .toList();
        }
    }

    private <T> Optional<T> ifReadable(String name, String format, Class<T> type) {
        try {
            return Optional.of(
                    StoreJson.read(format, Files.readString(folder.resolve(name), StandardCharsets.UTF_8), type));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private void write(String name, String format, Object content) throws IOException {
        AtomicWriter.REAL.writeAtomically(
                PrivateFiles.createDirectories(folder).resolve(name),
                StoreJson.write(format, content).getBytes(StandardCharsets.UTF_8));
    }
}
