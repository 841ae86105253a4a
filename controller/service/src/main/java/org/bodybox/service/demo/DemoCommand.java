package org.bodybox.service.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.Version;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.Origin;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.report.Report;
import org.bodybox.service.cli.BronchodilatorOptions;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.ReportOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.service.cli.SubjectOptions;
import org.bodybox.shutter.Fault;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.FaultDrill;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualSite;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox demo}. */
@Command(
        name = "demo",
        description = "Run a whole examination on the virtual cabin, faster than real time.",
        footer = {
            "  bodybox demo --subject asthma --seed 3",
            "  bodybox demo --with all --out visit",
            "  bodybox demo --fault stop-button"
        })
public final class DemoCommand extends Subcommand {
    @Mixin
    private SubjectOptions who = new SubjectOptions();

    @Option(names = "--imperfect", description = "The cabin differs from its calibration as a real one does.")
    private boolean imperfect;

    @Option(
            names = "--fault",
            paramLabel = "NAME",
            description = "Inject a fault during an FRC closure: stop-button, door-open, overpressure, adc-silent, "
                    + "adc-corrupt, loop-stall, loop-crash, shutter-stuck-open, shutter-stuck-closed or host-lost.")
    private @Nullable String faultName;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Keep recording.bdf, results.json and report.html here. Earlier ones are never overwritten.")
    private @Nullable Path folder;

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
        Fault fault = faultName == null ? null : fault(faultName);
        Scoring scoring = referenceOptions.scoring();
        reportOptions.check(folder != null);
        VirtualCabin cabin = who.cabin(imperfect ? Equipment.IMPERFECT : Equipment.CALIBRATED);
        Optional<Bronchodilator> given = bronchodilatorOptions
                .given()
                .or(() -> Bronchodilator.typed(who.bronchodilator() ? "after" : "", "", "", ""));
        Settings settings = VirtualSite.subject(cabin, who.subject())
                .overriddenBy(who.gasTests())
                .overriddenBy(settingOptions.settings());
        VirtualExamination examination = new VirtualExamination(cabin);

        OutputFolder output = folder == null ? null : OutputFolder.prepare(folder);
        Recorder recorder = output == null ? null : examination.record(RecordingTarget.file(output.recording()));
        FaultDrill.Verdict drill = null;
        try (recorder) {
            if (fault == null) {
                examination.run(settings);
            } else {
                drill = new FaultDrill(examination).run(settings, fault);
            }
        }
        List<String> unrecorded = Stream.ofNullable(recorder == null ? null : recorder.takeWarning())
                .toList();

        ExaminationResult result = new ExaminationResult(
                        examination.outcome(), origin(unrecorded.isEmpty() ? output : null), scoring)
                .withNotes(unrecorded)
                .with(given);
        Map<String, Double> truth = cabin.truth();
        if (json()) {
            Json.print(document(result, truth, drill), out());
        } else {
            out().println("Virtual cabin: " + who.subject().key() + ", seed " + who.seed()
                    + ". Truth is the model's own value.");
            reportOptions.print(result, truth, out());
            if (drill != null) {
                print(drill);
            }
        }
        ExaminationLabel label = reportOptions.label(Identity.NONE, given);
        Report report =
                reportOptions.report(result, examination.supervisor().analysis().curves(), label);
        if (output != null) {
            output.writeResults(document(result, truth, drill));
            output.writeReport(report.html());
        }
        reportOptions.write(report);
        return result.outcome().aborted() || !unrecorded.isEmpty() ? CommandException.FAILED : 0;
    }

    /** What the recording says, so that a replay agrees. Without one there is no date, and a seed always prints the same. */
    private static Origin origin(@Nullable OutputFolder output) throws IOException {
        return output == null
                ? new Origin(Origin.VIRTUAL.device(), Optional.of(Version.current()), Optional.empty())
                : Origin.of(Recording.read(output.recording()));
    }

    private static ObjectNode document(
            ExaminationResult result, Map<String, Double> truth, FaultDrill.@Nullable Verdict drill) {
        ObjectNode document = ResultsJson.of(result);
        truth.forEach(document.putObject("truth")::put);
        if (drill != null) {
            ResultsJson.putFault(document, drill.fault());
            ObjectNode shutter = document.putObject("shutter");
            shutter.put("closedAtFault", drill.closedAtFault()).putNull("openAfterFaultMs");
            drill.openAfterFaultMs().ifPresent(ms -> shutter.put("openAfterFaultMs", ms));
            shutter.put("openAtEnd", drill.openAtEnd());
        }
        return document;
    }

    private void print(FaultDrill.Verdict drill) {
        Fault fault = drill.fault();
        out().println();
        out().println("FAULT " + fault.code() + ": " + fault.cause() + ". " + fault.remedy() + ".");
        if (!drill.closedAtFault()) {
            out().println("The shutter never closed.");
        } else if (drill.openAfterFaultMs().isPresent()) {
            out().println("The shutter was fully open "
                    + drill.openAfterFaultMs().getAsLong() + " ms after the fault.");
        }
        if (!drill.openAtEnd()) {
            out().println("The shutter is STILL CLOSED.");
        }
    }

    private static Fault fault(String name) {
        return Fault.coded(name.toLowerCase(Locale.ROOT))
                .filter(FaultDrill.FAULTS::contains)
                .orElseThrow(() -> CommandException.badInput("there is no fault '" + name + "' to inject; give one of "
                        + FaultDrill.FAULTS.stream().map(Fault::code).collect(Collectors.joining(", "))));
    }
}
