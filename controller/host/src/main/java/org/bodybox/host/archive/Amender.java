package org.bodybox.host.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Trial;
import org.bodybox.files.WholeFile;
import org.bodybox.host.input.Spelling;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;

/** Corrects a finished examination: replays its recording with the change, and keeps who, when, why and the old value. */
public final class Amender {
    /** What a replay cannot give, and the amended results keep. */
    private static final List<String> CARRIED_OVER = List.of("fault", "truth", "shutter");

    /**
     * What a person asks for.
     *
     * @param values new values by key, as typed. An empty one clears a part of the label
     * @param trials whether each trial, by its number from 1, is to be excluded
     * @param undo takes back the newest amendment that still stands, in place of the other two
     */
    public record Request(
            String by, String why, Map<String, String> values, Map<Integer, Boolean> trials, boolean undo) {}

    private final ExaminationFolder folder;
    private final Scoring scoring;
    private final BiFunction<AnalyzedFile, ExaminationLabel, String> report;

    public Amender(
            ExaminationFolder folder, Scoring scoring, BiFunction<AnalyzedFile, ExaminationLabel, String> report) {
        this.folder = folder;
        this.scoring = scoring;
        this.report = report;
    }

    /** The keys that are parts of the label. All others are settings. */
    public static List<String> labelKeys() {
        return ExaminationLabel.KEYS;
    }

    /** Gives the new results. A request with no change stores what today's analysis makes of the recording. */
    public AnalyzedFile amend(Request request) throws IOException {
        if (request.why().isBlank()) {
            throw new SettingException("why is missing; give the reason, which is kept with the change");
        }
        Path lockFile = folder.path().resolve(".lock");
        if (Files.notExists(lockFile)) {
            WholeFile.write(lockFile, new byte[0]);
        }
        try (FileChannel lock = FileChannel.open(lockFile, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            return amendLocked(request);
        } catch (OverlappingFileLockException e) {
            throw new IOException(folder.name() + " is being amended by someone else; try again in a moment", e);
        }
    }

    private AnalyzedFile amendLocked(Request request) throws IOException {
        ExaminationLabel before = folder.label();
        JsonNode stored = folder.document();
        int undone = request.undo() ? newestStanding(before.amendments()) : 0;
        List<Amendment.Change> changes = request.undo()
                ? before.amendments().get(undone - 1).changes().stream()
                        .map(Amendment.Change::reversed)
                        .toList()
                : changes(request, before, stored);
        List<Amendment> trail = new ArrayList<>(before.amendments());
        trail.add(new Amendment(
                request.by(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                request.why().strip(),
                changes,
                undone));
        Map<String, String> texts = before.texts();
        changes.forEach(change -> texts.replace(change.key(), change.after()));
        ExaminationLabel after = before.with(texts, trail);

        AnalyzedFile replayed = folder.replay(after, Settings.NONE, scoring);
        checkTrials(replayed, stored, trail);
        ObjectNode results = ResultsJson.of(replayed.result());
        CARRIED_OVER.stream().filter(stored::has).forEach(name -> results.set(name, stored.get(name)));
        folder.replace(after, results.put("amendments", trail.size()), report.apply(replayed, after));
        return replayed;
    }

    private static int newestStanding(List<Amendment> trail) {
        for (int number = trail.size(); number > 0; number--) {
            int candidate = number;
            Amendment amendment = trail.get(number - 1);
            if (amendment.undoes() == 0
                    && !amendment.changes().isEmpty()
                    && trail.stream().noneMatch(later -> later.undoes() == candidate)) {
                return number;
            }
        }
        throw new SettingException("there is no amendment to undo; without --undo, the command lists them");
    }

    private List<Amendment.Change> changes(Request request, ExaminationLabel label, JsonNode stored)
            throws IOException {
        Map<String, String> texts = label.texts();
        TypedSettings typed = new TypedSettings();
        request.values().forEach((key, text) -> {
            if (texts.replace(key.toLowerCase(Locale.ROOT), text) == null
                    && (text.isBlank() || !typed.put(key, text))) {
                throw new SettingException(
                        text.isBlank()
                                ? key + " cannot be cleared; give it a value"
                                : "there is no setting '" + key + "'; did you mean "
                                        + Spelling.nearest(
                                                key,
                                                Stream.concat(labelKeys().stream(), TypedSettings.keys().stream())
                                                        .toList())
                                        + "?");
            }
        });
        ExaminationLabel wanted = label.with(texts, List.of());
        boolean newBirthDate =
                !wanted.identity().birthDate().equals(label.identity().birthDate());
        Settings settings =
                (newBirthDate ? wanted.identity().ageOn(label.day()) : Settings.NONE).overriddenBy(typed.settings());

        List<Amendment.Change> changes = new ArrayList<>();
        addChanges(label.texts(), wanted.texts(), changes);
        addChanges(folder.results().settings().toMap(), settings.toMap(), changes);
        new TreeMap<>(request.trials()).forEach((number, excluded) -> {
            JsonNode trial = stored.path("trials").path(number - 1);
            if (trial.isMissingNode()) {
                throw new SettingException("there is no trial " + number + "; give one from 1 to "
                        + stored.path("trials").size());
            }
            String key = Amendment.TRIAL + number;
            addChanges(Map.of(key, state(trial.has("excludedBecause"))), Map.of(key, state(excluded)), changes);
        });
        if (changes.isEmpty()
                && !(request.values().isEmpty() && request.trials().isEmpty())) {
            throw new SettingException("the record says that already, so nothing was changed; check the value");
        }
        return changes;
    }

    private static void addChanges(
            Map<String, String> before, Map<String, String> after, List<Amendment.Change> changes) {
        after.forEach((key, text) -> {
            if (!text.equals(before.getOrDefault(key, ""))) {
                changes.add(new Amendment.Change(key, before.getOrDefault(key, ""), text));
            }
        });
    }

    private static String state(boolean excluded) {
        return excluded ? Amendment.EXCLUDED : Amendment.INCLUDED;
    }

    /** A trial is named by its number, which must still mean the same trial after the replay. */
    private static void checkTrials(AnalyzedFile replayed, JsonNode stored, List<Amendment> trail) throws IOException {
        Map<String, String> states = new HashMap<>();
        trail.forEach(amendment -> amendment.changes().forEach(change -> states.put(change.key(), change.after())));
        List<Trial> trials = replayed.result().findings().trials();
        for (int i = 0; i < stored.path("trials").size(); i++) {
            String state = states.get(Amendment.TRIAL + (i + 1));
            boolean holds = i < trials.size()
                    && Math.abs(trials.get(i).startS()
                                    - stored.path("trials")
                                            .path(i)
                                            .path("start")
                                            .asDouble())
                            < 1
                    && state(replayed.result().exclusion(trials.get(i)).isPresent())
                            .equals(state);
            if (state != null && !holds) {
                throw new IOException("a replay does not find trial " + (i + 1)
                        + " as it was, so nothing was changed; see 'bodybox analyze --all'");
            }
        }
    }
}
