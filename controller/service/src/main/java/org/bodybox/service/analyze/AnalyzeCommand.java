package org.bodybox.service.analyze;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.report.Report;
import org.bodybox.service.cli.BronchodilatorOptions;
import org.bodybox.service.cli.FileOptions;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.ReportOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox analyze}. */
@Command(
        name = "analyze",
        description = "Replay a recording through the firmware: our own, delimited text, EDF, BDF or LabChart text.",
        footer = {
            "  bodybox analyze visit/recording.bdf",
            "  bodybox analyze after/recording.bdf --before before/recording.bdf --report response.html",
            "  bodybox analyze breaths.csv --rate 200 --channel flow=Flow:L/s --set weight_kg=78"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class AnalyzeCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The recording.")
    private Path file;

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Mixin
    private BronchodilatorOptions bronchodilatorOptions = new BronchodilatorOptions();

    @Mixin
    private ReportOptions reportOptions = new ReportOptions();

    @Option(
            names = "--before",
            paramLabel = "FILE",
            order = 604,
            description = "An earlier recording to overlay in the report. It is read with the same options.")
    private @Nullable Path before;

    @Override
    public Integer call() throws IOException {
        reportOptions.check(false);
        if (before != null && !reportOptions.wanted()) {
            throw CommandException.badInput("--before overlays a report; add --report FILE.html, or use compare");
        }
        ExaminationLabel label =
                labelOf(file).overriddenBy(reportOptions.label(Identity.NONE, bronchodilatorOptions.given()));
        Scoring scoring = referenceOptions.scoring();
        AnalyzedFile analyzed = analyze(file, scoring).with(label.bronchodilator());
        Report report = reportOptions.report(analyzed.result(), analyzed.curves(), label);
        if (before != null) {
            AnalyzedFile earlier = analyze(before, scoring);
            report = report.over(
                    earlier.result(), earlier.curves(), labelOf(before).identity(), scoring);
        }
        if (json()) {
            Json.print(ResultsJson.of(analyzed.result()), out());
        } else {
            reportOptions.print(analyzed.result(), Map.of(), out());
        }
        reportOptions.write(report);
        return 0;
    }

    private static ExaminationLabel labelOf(Path recording) throws IOException {
        Optional<ExaminationFolder> folder = ExaminationFolder.holding(recording);
        return folder.isEmpty() ? ExaminationLabel.NONE : folder.get().label();
    }

    /** A recording in an examination's folder is replayed with that examination's amendments. */
    private AnalyzedFile analyze(Path recording, Scoring scoring) throws IOException {
        ExaminationFolder folder = ExaminationFolder.holding(recording).orElse(null);
        if (folder == null || !Recording.isOurs(recording)) {
            return fileOptions.analyze(recording, settingOptions, scoring);
        }
        fileOptions.refuseForOwnRecording(recording);
        return folder.replay(folder.label(), settingOptions.settings(), scoring);
    }
}
