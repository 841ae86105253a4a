package org.bodybox.firmware.selftest;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.selftest.PartResult.Part;
import org.bodybox.firmware.selftest.PartResult.Verdict;
import org.bodybox.firmware.supervisor.Controls;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Refusal;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Fault;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Runs the checks in turn on the supervisor's thread. A fault cuts them short, and clearing it starts them again. */
public final class SelfTest {
    private final ChipStatus chips;
    private final Deque<PartCheck> checks = new ArrayDeque<>();
    private final Map<Part, PartResult> found = new EnumMap<>(Part.class);

    private BreathListener breath = new BreathListener();
    private volatile boolean sensorsChecked;

    /** Null while the checks run. */
    private volatile @Nullable Results report;

    private record Results(
            List<PartResult> findings, @Nullable Fault cutShortBy) {}

    public SelfTest(ChipStatus chips) {
        this.chips = chips;
    }

    /** Starts with the supervisor's first poll. */
    public void attachTo(Supervisor supervisor) {
        Sensors sensors = supervisor.loop().board().sensors();
        start(supervisor);
        supervisor.listen(new FirmwareListener() {
            @Override
            public void onRawSample(SensorSample raw) {
                // Samples from under a fault may still be in the ring when the checks start again.
                if (report == null && !SampleFlags.has(raw.flags, SampleFlags.INTERRUPTED)) {
                    accept(
                            sensors.nominal(Channel.FLOW, raw),
                            sensors.nominal(Channel.BOX, raw),
                            sensors.nominal(Channel.MOUTH, raw),
                            raw.flags);
                }
            }
        });
        supervisor.attach(() -> watchFaults(supervisor));
    }

    /** Any thread. */
    public boolean finished() {
        return report != null;
    }

    /** Whether all that does not move has been checked, or the test is over. Any thread. */
    public boolean sensorsChecked() {
        return sensorsChecked || finished();
    }

    /** One for each part, or none while the checks run. The ambient sensor is judged as it is now. Any thread. */
    public List<PartResult> findings() {
        return findings(report);
    }

    /** Why no examination may begin. Any thread. */
    public Optional<String> refusal() {
        Results last = report;
        if (last == null) {
            return Optional.of(Controls.SELF_TESTING);
        }
        Optional<Fault> fault = Optional.ofNullable(last.cutShortBy);
        return findings(last).stream()
                .filter(finding -> finding.verdict() == Verdict.FAIL)
                .findFirst()
                .map(failed ->
                        "the self-test failed on the " + failed.part().key().replace('_', ' ') + ": "
                                + failed.detail()
                                + (failed.part() == Part.AMBIENT_SENSOR || fault.isPresent() ? "" : ", then restart"))
                .or(() -> fault.map(by -> "the self-test was cut short by " + by.code() + ". " + by.remedy()));
    }

    private List<PartResult> findings(@Nullable Results of) {
        if (of == null) {
            return List.of();
        }
        List<PartResult> findings = new ArrayList<>(of.findings);
        findings.set(
                Part.AMBIENT_SENSOR.ordinal(),
                chips.ambientProblem()
                        .map(problem -> PartResult.fail(Part.AMBIENT_SENSOR, problem))
                        .orElseGet(() -> PartResult.pass(Part.AMBIENT_SENSOR, reads(chips.ambient()))));
        return findings;
    }

    private static String reads(Settings air) {
        return String.format(
                Locale.ROOT,
                "it reads %.1f kPa, %.1f C and %.0f%% humidity",
                air.number(Setting.AMBIENT_KPA),
                air.number(Setting.TEMPERATURE_C),
                air.number(Setting.HUMIDITY_PERCENT));
    }

    private void start(Supervisor supervisor) {
        report = null;
        supervisor.controls().selfTesting(true);
        found.clear();
        breath = new BreathListener();
        checks.add(new RestCheck(chips));
        checks.add(new ShutterCheck(
                supervisor.controls(), supervisor.loop().guard().limits(), breath));
        checks.add(new AirCheck(supervisor.controls(), breath::someoneBreathes));
    }

    private void accept(double flowLs, double boxMl, double mouthKpa, int flags) {
        if (!SampleFlags.has(flags, SampleFlags.GAP)) {
            breath.accept(flowLs);
        }
        try {
            List<PartResult> findings = checks.element().accept(flowLs, boxMl, mouthKpa, flags);
            if (findings.isEmpty()) {
                return;
            }
            findings.forEach(finding -> found.put(finding.part(), finding));
            checks.remove();
            // Nothing moves unless the ADC is sound, since the guard counts its time in samples.
            if (checks.isEmpty() || findings.get(0).verdict() == Verdict.FAIL) {
                finish(null, "an earlier part failed");
            }
            sensorsChecked = true;
        } catch (Refusal underAFault) {
            // The end of this poll sees the fault and cuts the checks short.
        }
    }

    private void watchFaults(Supervisor supervisor) {
        int faults = supervisor.loop().guard().faults();
        Results last = report;
        if (last == null && faults != 0) {
            for (Fault fault : Fault.values()) {
                if ((faults & fault.bit()) != 0) {
                    blame(fault);
                }
            }
            supervisor.controls().pump(false);
            supervisor.controls().vent(true);
            Fault worst = Fault.mostUrgent(faults);
            finish(worst, worst.code() + " was latched");
        } else if (last != null && last.cutShortBy != null && faults == 0) {
            start(supervisor);
        }
        supervisor.controls().selfTesting(!finished());
    }

    private void blame(Fault fault) {
        String words = fault.cause() + ". " + fault.remedy();
        switch (fault) {
            case ADC_SILENT, ADC_CORRUPT ->
                fail(Part.ADC, chips.adcSetupProblem().orElse(words));
            case SHUTTER_STUCK_OPEN, SHUTTER_STUCK_CLOSED -> fail(Part.SHUTTER, words);
            case STOP_BUTTON ->
                fail(Part.STOP_BUTTON, "it reads pressed; release it or mend its wire, and clear the fault");
            case OVERPRESSURE ->
                fail(Part.MOUTH_SENSOR, "it reads past the limit; check its wiring, and clear the fault");
            default -> {}
        }
    }

    private void fail(Part part, String detail) {
        found.put(part, PartResult.fail(part, detail));
    }

    private void finish(@Nullable Fault cutShortBy, String whySkipped) {
        checks.clear();
        List<PartResult> findings = new ArrayList<>();
        for (Part part : Part.values()) {
            findings.add(found.getOrDefault(part, PartResult.skipped(part, whySkipped)));
        }
        Results made = new Results(List.copyOf(findings), cutShortBy);
        for (PartResult finding : findings(made)) {
            String line = "self-test " + finding.part().key() + ": "
                    + finding.verdict().key() + ", " + finding.detail();
            if (finding.verdict() == Verdict.FAIL) {
                Logger.error(line);
            } else {
                Logger.info(line);
            }
        }
        report = made;
    }
}
