package org.bodybox.service.inspect;

import static org.bodybox.firmware.recorder.Recording.isOurs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.HeaderSettings;
import org.bodybox.host.input.ProgressLine;
import org.bodybox.host.input.ReaderNotes;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.signal.FileChoices;
import org.bodybox.recording.signal.FileSurvey;
import org.bodybox.recording.signal.SignalFiles;
import org.bodybox.service.cli.FileOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows what a file holds. */
@Command(
        description = "Show what a recording holds, and the analyze command that fits it.",
        footer = "  bodybox inspect breathing.edf")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "Delimited text, a LabChart text export, EDF or BDF.")
    private Path file;

    @Mixin
    private FileOptions fileOptions;

    @Mixin
    private SettingOptions settingOptions;

    @Override
    public Integer call() throws IOException {
        Inspection inspection = inspect();
        if (json()) {
            InspectionJson.print(inspection, out());
        } else {
            InspectionTable.print(inspection, out());
        }
        return 0;
    }

    private Inspection inspect() throws IOException {
        boolean ours = isOurs(file);
        if (ours) {
            fileOptions.refuseForOwnRecording(file);
        }
        FileChoices choices = fileOptions.choices();
        try (SignalFile recording = SignalFiles.open(file, choices);
                ProgressLine progress = fileOptions.progress()) {
            List<String> warnings = new ArrayList<>();
            Settings settings = HeaderSettings.read(recording, settingOptions.typed(List.of()), warnings);
            String format = recording.format();
            FileSurvey survey = new FileSurvey(recording, choices, progress);
            warnings.addAll(survey.notes());
            List<String> given = new ArrayList<>(fileOptions.words());
            given.addAll(settingOptions.words());
            SuggestedCommand suggestion =
                    ours ? SuggestedCommand.plain(file, given) : SuggestedCommand.of(file, given, survey, settings);
            return new Inspection(
                    file,
                    ours ? "Bodybox recording, " + format : format,
                    survey,
                    settings,
                    suggestion,
                    ReaderNotes.of(warnings));
        }
    }
}
