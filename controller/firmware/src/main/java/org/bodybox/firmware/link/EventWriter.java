package org.bodybox.firmware.link;

import java.util.Map;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.result.BreathView;
import org.bodybox.dsp.result.TrialView;
import org.bodybox.dsp.result.WashoutBreathView;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.wire.BeganEncoder;
import org.bodybox.protocol.wire.EndedEncoder;
import org.bodybox.protocol.wire.ExclusionEncoder;
import org.bodybox.protocol.wire.FaultEncoder;
import org.bodybox.protocol.wire.PromptEncoder;
import org.bodybox.protocol.wire.Role;
import org.bodybox.protocol.wire.WarningEncoder;
import org.bodybox.protocol.wire.WashoutBreathEncoder;
import org.bodybox.shutter.Fault;

/** Puts what the supervisor announces into the journal. Prompts, breaths, trials and faults allocate nothing. */
final class EventWriter implements FirmwareListener {

    private static final EnumWords<Prompt.State> STATES = new EnumWords<>(Prompt.State.values());

    private static final Fault[] FAULTS = Fault.values();

    private final Supervisor supervisor;
    private final Recorder recorder;
    private final EventJournal journal;
    private final double rateHz;
    private final Message message = new Message(Message.MAX_BYTES);
    private final BreathAndTrialWriter measured = new BreathAndTrialWriter();
    private final FindingsWriter findings;
    private final PromptEncoder promptOut = new PromptEncoder();
    private final FaultEncoder faultOut = new FaultEncoder();
    private final WashoutBreathEncoder washoutOut = new WashoutBreathEncoder();
    private final Utf8 utf8 = new Utf8();
    private long nextSample;
    private long firstSample;

    EventWriter(Supervisor supervisor, Recorder recorder, EventJournal journal) {
        this.supervisor = supervisor;
        this.recorder = recorder;
        this.journal = journal;
        rateHz = supervisor.loop().board().sensors().source().rateHz();
        findings = new FindingsWriter(journal, measured, message);
    }

    /**
     * For a host that cannot learn it from past events.
     *
     * @param clearedToo for a host that may have heard of a fault and missed its clearing
     */
    void presentState(boolean clearedToo) {
        onPrompt(supervisor.prompt());
        for (Fault fault : FAULTS) {
            boolean latched = supervisor.faults().latched(fault);
            if (latched || (clearedToo && supervisor.faults().occurrence(fault) != 0)) {
                onFault(fault, latched);
            }
        }
    }

    void review() {
        findings.write(supervisor.analysis().findings(), false);
    }

    void warn(String code, String text) {
        journal.append(
                message.end(message.begin(new WarningEncoder()).code(code).text(text)));
    }

    @Override
    public void onRawSample(SensorSample raw) {
        nextSample = raw.index + 1;
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        firstSample = nextSample;
        CalibrationStatus calibrationStatus = setup.calibrationStatus();
        BeganEncoder out = message.begin(new BeganEncoder())
                .sample(firstSample)
                .unixS(recorder.started().getEpochSecond())
                .calibrationAgeS(calibrationStatus.ageS().orElse(WireValues.UNKNOWN_AGE));
        Map<String, String> given = setup.settings().toMap();
        BeganEncoder.SettingsEncoder settings = out.settingsCount(given.size());
        given.forEach((key, value) -> settings.next().key(key).value(value));
        BeganEncoder.WarningsEncoder warnings =
                out.warningsCount(calibrationStatus.warnings().size());
        calibrationStatus.warnings().forEach(warning -> warnings.next().text(warning));
        out.recording(recorder.name())
                .fingerprint(calibrationStatus.calibration().fingerprint())
                .calibration(calibrationStatus.calibration().toText());
        journal.appendBeginning(message.end(out));
    }

    @Override
    public void onPrompt(Prompt prompt) {
        message.begin(promptOut)
                .timeS(supervisor.examining() ? (nextSample - firstSample) / rateHz : Double.NaN)
                .good(prompt.good())
                .wanted(prompt.wanted())
                .tries(prompt.tries())
                .state(STATES.of(prompt.state()))
                .phase(prompt.stage().key())
                .grade(grade(prompt.stage()))
                .cue(prompt.cue().key())
                .putText(utf8.bytes, 0, utf8.encode(prompt.cue().text()));
        journal.append(message.end(promptOut));
    }

    private String grade(Stage stage) {
        Phase kind = stage.graded();
        return kind == null || supervisor.analysis().trials(kind) == 0
                ? ""
                : supervisor.analysis().grade(kind).name();
    }

    @Override
    public void onBreath(BreathView breath) {
        journal.append(measured.breath(Role.FIRST, breath));
    }

    @Override
    public void onWashoutBreath(WashoutBreathView breath) {
        journal.append(message.end(message.begin(washoutOut)
                .number(breath.number())
                .expiredL(breath.expiredL())
                .turnover(breath.turnover())
                .endTidalPercent(breath.endTidalPercent())
                .remaining(breath.remaining())
                .normalisedSlope(breath.normalisedSlope())));
    }

    @Override
    public void onTrial(TrialView trial) {
        journal.append(measured.trial(Role.FIRST, trial));
    }

    @Override
    public void onTrialRevised(TrialView trial) {
        journal.append(measured.trial(Role.REVISED, trial));
    }

    @Override
    public void onExclusion(Exclusion exclusion) {
        journal.append(message.end(message.begin(new ExclusionEncoder())
                .afterSamples(exclusion.afterSamples())
                .trial(exclusion.trial())
                .excluded(WireValues.bit(exclusion.excluded()))
                .reason(exclusion.reason())));
    }

    @Override
    public void onFault(Fault fault, boolean latched) {
        message.begin(faultOut)
                .latched(WireValues.bit(latched))
                .occurrence(supervisor.faults().occurrence(fault))
                .code(fault.code())
                .putCause(utf8.bytes, 0, utf8.encode(fault.cause()))
                .putRemedy(utf8.bytes, 0, utf8.encode(fault.remedy()));
        journal.append(message.end(faultOut));
    }

    @Override
    public void onEnd(ExaminationOutcome outcome) {
        findings.write(outcome.findings(), true);
        journal.append(message.end(message.begin(new EndedEncoder())
                .aborted(WireValues.bit(outcome.aborted()))
                .samples(outcome.samples())
                .gaps(outcome.gaps())
                .overruns(outcome.overruns())));
    }
}
