package org.bodybox.service.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.bodybox.client.Client;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.FinalResult;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.LiveExamination;
import org.bodybox.host.session.SaveJob;
import org.bodybox.host.terminal.MeasureFrontEnd;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.host.terminal.OperatorKeys;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.report.Report;
import org.bodybox.service.cli.ArchiveOptions;
import org.bodybox.service.cli.BronchodilatorOptions;
import org.bodybox.service.cli.GasOptions;
import org.bodybox.service.cli.Interruption;
import org.bodybox.service.cli.PortOptions;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.ReportOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.virtual.SimulatedBoard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox measure}. */
@Command(
        name = "measure",
        description = {
            "Lead an examination on a board and print its results. Ctrl-C aborts it and keeps what there is.",
            "It is kept in the archive if it is led from a terminal, or has a --number, a --name or a --folder.",
            "%nEnter starts the next phase. " + OperatorKeys.HELP + "%n"
        },
        footer = {
            "  bodybox measure --port /dev/ttyUSB0 --out visit",
            "  bodybox measure --port COM3 --auto --set sex=F --set age_years=34 --set height_cm=168 --set weight_kg=61"
        })
public final class MeasureCommand extends Subcommand {
    private static final String BIRTH_DATE = "birth_date";

    @Mixin
    private PortOptions portOptions = new PortOptions();

    @Option(names = "--auto", description = "Run the standard examination with no key presses.")
    private boolean auto;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Keep recording.bdf, results.json and report.html here. Earlier ones are never overwritten.")
    private @Nullable Path folder;

    @Mixin
    private ArchiveOptions archiveOptions = new ArchiveOptions();

    @Option(
            names = "--number",
            paramLabel = "TEXT",
            description = "The patient's number. Give the birth date with --set birth_date=.")
    private String number = "";

    @Option(names = "--operator", paramLabel = "TEXT", description = "Who leads the examination.")
    private String operator = "";

    @Option(names = "--referrer", paramLabel = "TEXT", description = "Who asked for it.")
    private String referrer = "";

    @Option(names = "--resume", description = "Go on with the examination that another host left.")
    private boolean resume;

    @Option(names = "--restart", description = "Abort the examination that another host left, and begin a new one.")
    private boolean restart;

    @Option(names = "--clear-fault", description = "Clear a latched fault first. Remove its cause before that.")
    private boolean clearFault;

    @Mixin
    private GasOptions gasOptions = new GasOptions();

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Mixin
    private BronchodilatorOptions bronchodilatorOptions = new BronchodilatorOptions();

    @Mixin
    private ReportOptions reportOptions = new ReportOptions();

    /** What is known of the examination, and where it is kept. The host loop's thread sets both as it begins. */
    private volatile ExaminationLabel label = ExaminationLabel.NONE;

    private volatile @Nullable Path kept;

    @Override
    public Integer call() throws IOException {
        String born = settingOptions.others(List.of(BIRTH_DATE)).getOrDefault(BIRTH_DATE, "");
        label = reportOptions.label(
                Identity.typed(number, "", born, operator, referrer), bronchodilatorOptions.given());
        Settings subject =
                gasOptions.settings().overriddenBy(settingOptions.settingsOn(LocalDate.now(ZoneId.systemDefault())));
        if (resume && (restart || !subject.equals(Settings.NONE))) {
            throw CommandException.badInput(
                    "--resume keeps the examination as it began; leave out --restart, --with and --set");
        }
        if (folder != null && archiveOptions.given()) {
            throw CommandException.badInput("--out and --folder both say where the examination goes; give one of them");
        }
        Steering steering = auto ? Steering.AUTOMATIC : Terminal.isInteractive() ? Steering.PERSON : Steering.SCRIPT;
        boolean named = !(number + label.identity().name()).isEmpty();
        boolean keeps = folder != null || archiveOptions.given() || named || steering == Steering.PERSON;
        if (reportOptions.wanted() && !keeps) {
            throw CommandException.badInput("the report's curves come from the recording; add --out DIR");
        }
        reportOptions.check(keeps);
        Scoring scoring = referenceOptions.scoring();

        try (Interruption interruption = Interruption.watch();
                Client client = portOptions.connect();
                HostLoop loop = new HostLoop(client);
                Terminal terminal = new Terminal(err(), loop.platform(), loop::stop, interruption::requested)) {
            Archive archive =
                    new Archive(archiveOptions.root(client.board().serial().equals(SimulatedBoard.SERIAL)));
            if (folder != null) {
                OutputFolder.prepare(folder);
            } else if (keeps) {
                archive.requireWritable();
            }
            Takeover takeover = resume ? Takeover.RESUME : restart ? Takeover.RESTART : Takeover.REFUSE;
            MeasureFrontEnd frontEnd = new MeasureFrontEnd(
                    loop,
                    terminal,
                    new MeasureFrontEnd.Options(
                            label.identity(),
                            subject,
                            keeps && folder == null ? archive.list() : List.of(),
                            steering,
                            takeover,
                            clearFault,
                            scoring,
                            keeps ? (begun, identity) -> open(archive, begun, identity, scoring) : null));
            if (!auto) {
                terminal.readKeys(System.in);
            }
            FinalResult result = frontEnd.run().with(label.bronchodilator());
            Path place = kept;
            terminal.say(folder == null && place != null ? "Kept in " + place + "." : "");
            terminal.flush();
            print(result);
            reportOptions.write(report(result.analyzed()));
            if (!frontEnd.problem().isEmpty()) {
                throw CommandException.badInput(frontEnd.problem());
            }
            boolean failed =
                    !frontEnd.completed() || (place != null && !Files.exists(place.resolve(OutputFolder.RECORDING)));
            return failed ? CommandException.FAILED : 0;
        }
    }

    /** An examination that is resumed keeps the label that its first host gave it. */
    private SaveJob.Destination open(Archive archive, LiveExamination begun, Identity identity, Scoring scoring)
            throws IOException {
        ExaminationLabel typed = label.with(identity).begun(begun.started(), begun.recording());
        Path place = folder != null ? folder : archive.begin(typed).path();
        label = ExaminationFolder.label(place, typed);
        kept = place;
        return new SaveJob.Destination(
                OutputFolder.unfinished(place),
                scoring,
                label.bronchodilator(),
                analyzed -> report(analyzed).html());
    }

    private Report report(AnalyzedFile analyzed) {
        return reportOptions.report(analyzed.result(), analyzed.curves(), label);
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
