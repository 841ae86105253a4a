package org.bodybox.service.cli;

import static org.bodybox.recording.FormatException.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Phase;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.input.ProgressLine;
import org.bodybox.host.input.SignalInput;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.recording.Role;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.signal.ChannelChoice;
import org.bodybox.recording.signal.FileChoices;
import org.bodybox.recording.signal.SignalFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read another program's recording, as a picocli mixin. */
@SuppressWarnings("NullAway.Init") // picocli fills the spec
public final class FileOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--channel",
            paramLabel = "ROLE=COLUMN[:UNIT]",
            description = "Picks flow, volume, box, mouth, time, shutter, phase, n2, o2, co2, co or tracer"
                    + " by name or by number from 1, as in"
                    + " flow=2:mL/s. ROLE=none leaves one out. Repeat for more.")
    private List<String> channels = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second, for text without a time column.")
    private @Nullable String rate;

    @Option(
            names = "--phase",
            paramLabel = "PHASE",
            description = "For a file without a phase column: idle, tidal (default), p01, frc, svc, fvc, washout or"
                    + " transfer.")
    private @Nullable String phase;

    @Option(
            names = "--expiration-positive",
            description = "The file's flow is positive, or its volume rises, in expiration.")
    private boolean expirationPositive;

    @Option(names = "--block", paramLabel = "N", description = "One block of a LabChart export, from 1 (default: all).")
    private @Nullable Integer block;

    @Mixin
    private SheetOption sheet = new SheetOption();

    /** Analyses a recording of ours or of another program. One in an examination's folder gets that one's amendments. */
    AnalyzedFile analyze(Path file, FileChoices choices, TypedSettings typed, Scoring scoring, ProgressLine progress)
            throws IOException {
        if (!Recording.isOurs(file)) {
            try (SignalInput input = open(file, choices, typed, progress)) {
                return AnalyzedFile.of(input, scoring);
            }
        }
        refuseForOwnRecording(file, choices.sheet().isEmpty() ? wordsButSheet() : words());
        ExaminationFolder folder = ExaminationFolder.holding(file).orElse(null);
        return folder == null
                ? AnalyzedFile.ofRecording(file, typed.settings(), scoring)
                : folder.replay(folder.label(), typed.settings(), scoring);
    }

    /** Opens a file as samples for a service routine. {@code set} overrides the settings at the top of the file. */
    public SignalInput open(Path file, SettingOptions set) throws IOException {
        SignalInput input = openAtAnyRate(file, set);
        try {
            input.requireAnalysableRate();
            return input;
        } catch (IOException e) {
            input.close();
            throw e;
        }
    }

    /** As {@link #open}, for samples that can be resampled or need not be. */
    public SignalInput openAtAnyRate(Path file, SettingOptions set) throws IOException {
        return open(file, choices(), set.typed(List.of()), progress());
    }

    private SignalInput open(Path file, FileChoices choices, TypedSettings typed, ProgressLine progress)
            throws IOException {
        Optional<Phase> named = phase();
        SignalFile recording = SignalFiles.open(file, choices);
        try {
            return new SignalInput(recording, choices, named, typed, progress);
        } catch (IOException | RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    /** Refuses these options for a Bodybox recording, which describes itself: they would be ignored. */
    public void refuseForOwnRecording(Path file) {
        refuseForOwnRecording(file, words());
    }

    private static void refuseForOwnRecording(Path file, List<String> words) {
        if (!words.isEmpty()) {
            throw CommandException.badInput(
                    file + " is a Bodybox recording, which describes itself; leave out " + words.get(0));
        }
    }

    public ProgressLine progress() {
        return ProgressLine.on(spec.commandLine().getErr());
    }

    /** The options as they were given, to be passed on to another command. */
    public List<String> words() {
        List<String> words = wordsButSheet();
        words.addAll(sheet.name().isEmpty() ? List.of() : List.of("--sheet", sheet.name()));
        return words;
    }

    private List<String> wordsButSheet() {
        List<String> words = new ArrayList<>();
        channels.forEach(channel -> words.addAll(List.of("--channel", channel)));
        words.addAll(rate == null ? List.of() : List.of("--rate", rate));
        words.addAll(phase == null ? List.of() : List.of("--phase", phase));
        words.addAll(expirationPositive ? List.of("--expiration-positive") : List.of());
        words.addAll(block == null ? List.of() : List.of("--block", block.toString()));
        return words;
    }

    public FileChoices choices() {
        Map<Role, ChannelChoice> chosen = new EnumMap<>(Role.class);
        channels.forEach(channel -> choose(channel, chosen));
        if (chosen.containsKey(Role.FLOW) && chosen.containsKey(Role.VOLUME)) {
            throw CommandException.badInput("--channel volume stands in for flow; give one of the two");
        }
        double rateHz = rate == null ? Double.NaN : TypedValues.number("--rate", rate.replaceFirst("(?i) ?Hz$", ""));
        if (rateHz <= 0) {
            throw CommandException.badInput("--rate cannot be " + rate + "; give the samples a second");
        }
        if (block != null && block < 1) {
            throw CommandException.badInput("--block cannot be " + block + "; blocks are counted from 1");
        }
        return new FileChoices(chosen, rateHz, expirationPositive, block == null ? 0 : block, sheet.name());
    }

    private static void choose(String text, Map<Role, ChannelChoice> chosen) {
        String[] parts = text.split("=", 2);
        List<String> keys = Arrays.stream(Role.values()).map(Role::key).toList();
        Optional<Role> named = Arrays.stream(Role.values())
                .filter(role -> role.key().equalsIgnoreCase(parts[0].strip()))
                .findFirst();
        if (parts.length < 2 || parts[1].isBlank() || named.isEmpty()) {
            throw CommandException.badInput("--channel " + quote(text) + " is not ROLE=COLUMN[:UNIT]; write it as in"
                    + " flow=2:L/s, with a role out of " + String.join(", ", keys));
        }
        Role role = named.get();
        ChannelChoice choice = ChannelChoice.parse(parts[1]);
        if (choice.unit().filter(unit -> !role.takes(unit)).isPresent() || (choice.raw() && role != Role.BOX)) {
            throw CommandException.badInput("--channel " + quote(text) + " has a unit that does not suit " + role.key()
                    + (role.units().isEmpty() ? "; give none" : "; give one of " + role.units()));
        }
        if (chosen.put(role, choice) != null) {
            throw CommandException.badInput("--channel " + role.key() + " is given twice; keep one");
        }
    }

    Optional<Phase> phase() {
        if (phase != null && Phase.named(phase).isEmpty()) {
            throw CommandException.badInput(
                    "--phase cannot be " + quote(phase) + "; give one of " + String.join(", ", Phase.keys()));
        }
        return phase == null ? Optional.empty() : Phase.named(phase);
    }
}
