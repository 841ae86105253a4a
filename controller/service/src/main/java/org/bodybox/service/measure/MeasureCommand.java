package org.bodybox.service.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.bodybox.client.Client;
import org.bodybox.dsp.Settings;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.FinalResult;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.SaveJob;
import org.bodybox.host.terminal.MeasureFrontEnd;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.report.Report;
import org.bodybox.service.cli.BronchodilatorOptions;
import org.bodybox.service.cli.Interruption;
import org.bodybox.service.cli.PortOptions;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.ReportOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox measure}. */
@Command(
        name = "measure",
        description = "Lead an examination on a board and print its results. Ctrl-C aborts it and keeps what there is.",
        footer = {
            "  bodybox measure --port /dev/ttyUSB0 --out visit",
            "  bodybox measure --port COM3 --auto --set sex=F --set age_years=34 --set height_cm=168 --set weight_kg=61"
        })
public final class MeasureCommand extends Subcommand {
    @Mixin
    private PortOptions portOptions = new PortOptions();

    @Option(names = "--auto", description = "Run the standard examination with no key presses.")
    private boolean auto;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Keep recording.bdf, results.json and report.html here. Earlier ones are never overwritten.")
    private @Nullable Path folder;

    @Option(names = "--resume", description = "Go on with the examination that another host left.")
    private boolean resume;

    @Option(names = "--restart", description = "Abort the examination that another host left, and begin a new one.")
    private boolean restart;

    @Option(names = "--clear-fault", description = "Clear a latched fault first. Remove its cause before that.")
    private boolean clearFault;

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Mixin
    private BronchodilatorOptions bronchodilatorOptions = new BronchodilatorOptions();

    @Mixin
    private ReportOptions reportOptions = new ReportOptions();

    @Override
    public Integer call() throws IOException {
        Settings subject = settingOptions.settings();
        if (resume && (restart || !subject.equals(Settings.NONE))) {
            throw CommandException.badInput(
                    "--resume keeps the examination as it began; leave out --restart and --set");
        }
        if (reportOptions.wanted() && folder == null) {
            throw CommandException.badInput("the report's curves come from the recording; add --out DIR");
        }
        reportOptions.check(folder != null);
        Optional<Bronchodilator> given = bronchodilatorOptions.given();
        Scoring scoring = referenceOptions.scoring();
        try (Interruption interruption = Interruption.watch();
                Client client = portOptions.connect();
                HostLoop loop = new HostLoop(client);
                Terminal terminal = new Terminal(err(), loop.platform(), loop::stop, interruption::requested)) {
            SaveJob.Destination destination = folder == null
                    ? null
                    : new SaveJob.Destination(
                            OutputFolder.prepare(folder),
                            scoring,
                            given,
                            analyzed -> report(analyzed).html());
            Steering steering =
                    auto ? Steering.AUTOMATIC : Terminal.isInteractive() ? Steering.PERSON : Steering.SCRIPT;
            Takeover takeover = resume ? Takeover.RESUME : restart ? Takeover.RESTART : Takeover.REFUSE;
            MeasureFrontEnd frontEnd = new MeasureFrontEnd(
                    loop,
                    terminal,
                    new MeasureFrontEnd.Options(subject, steering, takeover, clearFault, scoring, destination));
            if (!auto) {
                terminal.readKeys(System.in);
            }
            FinalResult result = frontEnd.run().with(given);
            terminal.say("");
            terminal.flush();
            print(result);
            reportOptions.write(report(result.analyzed()));
            if (!frontEnd.problem().isEmpty()) {
                throw CommandException.badInput(frontEnd.problem());
            }
            boolean failed = !frontEnd.completed()
                    || (destination != null
                            && !Files.exists(destination.folder().recording()));
            return failed ? CommandException.FAILED : 0;
        }
    }

    private Report report(AnalyzedFile analyzed) {
        return reportOptions.report(analyzed.result(), analyzed.curves());
    }

    /** The results are printed whatever became of the files. */
    private void print(FinalResult result) throws IOException {
        if (json()) {
            Json.print(result.document(), out());
        } else {
            reportOptions.print(result.analyzed().result(), Map.of(), out());
            result.fault().ifPresent(latched -> out().println(Table.printable(FaultList.describe(latched))));
        }
        out().flush();
    }
}
