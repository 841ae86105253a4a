package org.bodybox.host.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.RawSignals;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Curves;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.recorder.RecordedBoard;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.firmware.supervisor.Replay;
import org.bodybox.host.input.SignalInput;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Origin;
import org.bodybox.host.scoring.Scoring;

/** The results and curves of a recording, as the firmware's own analysis gives them. */
public record AnalyzedFile(ExaminationResult result, Curves curves) {
    public AnalyzedFile with(Optional<Bronchodilator> given) {
        return new AnalyzedFile(result.with(given), curves);
    }

    private static final double PREVIEW_S = 30;
    private static final double CLOSURES_WITHIN_S = 900;

    /** Another program's recording. */
    public static AnalyzedFile of(SignalInput input, Scoring scoring) throws IOException {
        input.requireFlow();
        input.requirePossibleRate();
        try (ReadAheadBoard samples = new ReadAheadBoard(new FileBoard(input))) {
            return of(input, samples, scoring);
        }
    }

    private static AnalyzedFile of(SignalInput input, Board samples, Scoring scoring) {
        boolean seeksDelays = FoundDelays.wanted(input.source(), input.settings());
        PreviewedBoard file = new PreviewedBoard(samples, seeksDelays ? CLOSURES_WITHIN_S : PREVIEW_S);
        RawSignals preview = file.preview();
        TrueRates rates = TrueRates.of(preview);
        FoundDelays delays = FoundDelays.of(preview, input.source(), input.settings(), rates);
        Replay replay = new Replay(
                ResampledBoard.of(file),
                delays.settings().overriddenBy(input.settings()),
                CalibrationStatus.fresh(Calibration.IDENTITY));
        ExaminationOutcome outcome = replay.run();
        ExaminationResult result =
                new ExaminationResult(outcome.with(rates.limit(outcome.findings())), Origin.UNKNOWN, scoring);
        return new AnalyzedFile(
                result.withNotes(input.warnings()).withNotes(rates.notes()).withNotes(delays.notes()), replay.curves());
    }

    /** One of our own recordings. With no {@code changes} it gives the very bits that the examination gave. */
    public static AnalyzedFile ofRecording(Path file, Settings changes, Scoring scoring) throws IOException {
        return ofRecording(file, changes, List.of(), scoring);
    }

    /** With exclusions that were made after the examination. */
    public static AnalyzedFile ofRecording(Path file, Settings changes, List<Exclusion> later, Scoring scoring)
            throws IOException {
        Recording recording = Recording.read(file);
        Settings recorded = recording.setup().settings();
        Settings settings = recorded.overriddenBy(changes);
        List<String> notes = new ArrayList<>(recording.warnings());
        if (!settings.only(setting -> !setting.ofBlood()).equals(recorded.only(setting -> !setting.ofBlood()))) {
            notes.add("Analysed with other settings than were recorded: " + changes);
        }
        if (changes.has(Setting.BOX_ML_PER_UNIT)) {
            notes.add("box_mL_per_unit was not used, as the recording holds the box channel's calibration");
        }
        try (RecordedBoard samples = recording.open()) {
            Replay replay = new Replay(samples, settings, recording.setup().calibrationStatus());
            ExaminationOutcome outcome = replay.run(
                    Stream.concat(recording.exclusions().stream(), later.stream())
                            .toList(),
                    recording.faults(),
                    recording.aborted());

            return new AnalyzedFile(
                    new ExaminationResult(outcome, Origin.of(recording), scoring).withNotes(notes), replay.curves());
        }
    }

    /** Replays the recording, for the report's curves and to see that it gives the board's findings. */
    public static AnalyzedFile checked(ExaminationResult fromBoard, Path recording, Scoring scoring) {
        if (!Files.exists(recording)) {
            return new AnalyzedFile(fromBoard, Curves.NONE);
        }
        String why;
        try {
            AnalyzedFile replayed = ofRecording(recording, fromBoard.settings().only(Setting::ofBlood), scoring);
            if (replayed.result().findings().confirms(fromBoard.findings())) {
                return new AnalyzedFile(fromBoard, replayed.curves());
            }
            why = String.join(". ", replayed.result().notes());
        } catch (IOException e) {
            why = String.valueOf(e.getMessage());
        }
        String note = "These are the board's results; a replay of the recording on this machine does not give the same";
        return new AnalyzedFile(fromBoard.withNotes(List.of(why.isEmpty() ? note : note + ". " + why)), Curves.NONE);
    }
}
