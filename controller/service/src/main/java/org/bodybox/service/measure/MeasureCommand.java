package org.bodybox.service.measure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.client.BoardInfo;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.client.RefusedException;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Curves;
import org.bodybox.host.replay.Analyzed;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.results.ResultsTable;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.Transcript;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.report.Report;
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
    private ReportOptions reportOptions = new ReportOptions();

    private @Nullable Fetch fetch;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings subject = settingOptions.settings();
        if (resume && (restart || !subject.equals(Settings.NONE))) {
            throw CommandException.badInput(
                    "--resume keeps the examination as it began; leave out --restart and --set");
        }
        if (reportOptions.wanted() && folder == null) {
            throw CommandException.badInput("the report's curves come from the recording; add --out DIR");
        }
        reportOptions.check(folder != null);
        Scoring scoring = referenceOptions.scoring();
        Narrator narrator = new Narrator(err());
        try (Interruption interruption = Interruption.watch();
                Client client = portOptions.connect()) {
            OutputFolder output = folder == null ? null : OutputFolder.prepare(folder);
            Conductor conductor = new Conductor(client, narrator, interruption);
            Operator operator = begin(client, conductor, subject, narrator, interruption);
            try {
                Transcript transcript = conductor.lead(
                        operator,
                        name -> fetch = output == null ? null : Fetch.start(client, name, output.recording()));
                List<String> notes = new ArrayList<>();
                if (fetch != null) {
                    fetch.finish(narrator, interruption).ifPresent(notes::add);
                } else {
                    narrator.say("The recording stays on the board as " + transcript.recording()
                            + "; 'bodybox recordings' fetches it.");
                }
                narrator.say("");
                ExaminationResult result = transcript
                        .result(scoring)
                        .orElseThrow(
                                () -> CommandException.failed("the board sent no findings; analyze the recording"));
                return conclude(result.withNotes(notes), conductor.fault(), output, scoring);
            } finally {
                if (fetch != null) {
                    fetch.cancel();
                }
            }
        }
    }

    private @Nullable Operator begin(
            Client client, Conductor conductor, Settings subject, Narrator narrator, Interruption interruption)
            throws IOException, InterruptedException {
        BoardInfo board = client.board();
        narrator.say("Cabin " + board.serial() + ", firmware " + board.firmware() + ", calibration "
                + board.fingerprint() + " (" + board.calibration() + ")");
        if (board.examining() && !resume && !restart) {
            throw CommandException.badInput("the board holds a paused examination, perhaps of another subject; give"
                    + " --resume to go on with it, or --restart to abort it");
        }
        if (resume && !board.examining()) {
            throw CommandException.badInput(
                    "the board has no examination to resume; 'bodybox recordings' fetches those that have ended");
        }
        conductor.catchUp();
        if (restart) {
            conductor.discard();
        }
        conductor.clearFaults(clearFault);
        Keyboard keyboard = auto ? null : Keyboard.read(System.in);
        try {
            if (resume) {
                client.resume();
            } else if (keyboard == null) {
                client.begin(subject.toMap());
            } else {
                boolean asks = Keyboard.isTerminal();
                client.beginStepwise(
                        (asks ? SubjectForm.complete(subject, keyboard, narrator, interruption) : subject).toMap());
            }
        } catch (RefusedException e) {
            throw CommandException.failed(
                    e.getMessage() + (conductor.fault().isPresent() && !clearFault ? " (give --clear-fault)" : ""));
        }
        if (keyboard == null) {
            return null;
        }
        narrator.say(Operator.KEYS);
        return new Operator(client, keyboard, narrator);
    }

    /** The results are printed whatever becomes of the files. */
    private int conclude(
            ExaminationResult fromBoard, Optional<Event.Fault> fault, @Nullable OutputFolder output, Scoring scoring)
            throws IOException {
        Analyzed checked = output == null
                ? new Analyzed(fromBoard, Curves.NONE)
                : Analyzed.checked(fromBoard, output.recording(), scoring);
        ExaminationResult result = checked.result();
        ObjectNode document = ResultsJson.of(result);
        fault.ifPresent(latched -> document.putObject("fault")
                .put("code", latched.code())
                .put("cause", latched.cause())
                .put("remedy", latched.remedy()));
        if (json()) {
            Json.print(document, out());
        } else {
            ResultsTable.print(result, out());
            fault.ifPresent(latched -> out().println(Table.printable(Narrator.describe(latched))));
        }
        out().flush();
        if (output != null) {
            output.writeResults(document);
            Report report = reportOptions.report(result, checked.curves());
            output.writeReport(report.html());
            reportOptions.write(report);
        }
        boolean incomplete = output != null && !Files.exists(output.recording());
        return result.outcome().aborted() || fault.isPresent() || incomplete ? CommandException.FAILED : 0;
    }
}
