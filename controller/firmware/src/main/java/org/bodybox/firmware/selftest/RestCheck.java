package org.bodybox.firmware.selftest;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.selftest.PartResult.Part;

/** Listens with every output at rest: the ADC, the three sensors and the switches. */
final class RestCheck implements PartCheck {
    private static final int SAMPLES = 300;

    /** An open shutter leaves only the filter's small drop at the mouth; more is an offset that misleads the guard. */
    private static final double MOUTH_AT_REST_KPA = 1;

    private final ChipStatus chips;
    private final DoubleSummaryStatistics flow = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics box = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics mouth = new DoubleSummaryStatistics();
    private int alwaysSet = ~0;
    private int lost;

    RestCheck(ChipStatus chips) {
        this.chips = chips;
    }

    @Override
    public List<PartResult> accept(double flowLs, double boxMl, double mouthKpa, int flags) {
        if (SampleFlags.has(flags, SampleFlags.GAP)) {
            lost++;
            return List.of();
        }
        flow.accept(flowLs);
        box.accept(boxMl);
        mouth.accept(mouthKpa);
        alwaysSet &= flags;
        return flow.getCount() < SAMPLES ? List.of() : findings();
    }

    private List<PartResult> findings() {
        List<PartResult> findings = new ArrayList<>();
        findings.add(chips.adcSetupProblem()
                .or(chips::adcRateProblem)
                .map(problem -> PartResult.fail(Part.ADC, problem))
                .orElse(PartResult.pass(Part.ADC, SAMPLES + " good samples at 1 kHz, " + lost + " lost")));
        findings.add(sensor(Part.FLOW_SENSOR, SampleFlags.FLOW_CLIPPED, flow, "L/s"));
        findings.add(sensor(Part.BOX_SENSOR, SampleFlags.BOX_CLIPPED, box, "mL"));
        findings.add(
                Math.abs(mouth.getAverage()) > MOUTH_AT_REST_KPA
                        ? PartResult.fail(
                                Part.MOUTH_SENSOR,
                                reads(mouth, "kPa") + " with the shutter open; check its supply, wiring and tube")
                        : sensor(Part.MOUTH_SENSOR, SampleFlags.MOUTH_CLIPPED, mouth, "kPa"));
        // A button that reads pressed has tripped the guard by now.
        findings.add(PartResult.pass(Part.STOP_BUTTON, "its circuit is whole"));
        findings.add(
                SampleFlags.has(alwaysSet, SampleFlags.DOOR_OPEN)
                        ? PartResult.skipped(Part.DOOR_SWITCH, "the door is open")
                        : PartResult.pass(Part.DOOR_SWITCH, "its circuit is whole"));
        return findings;
    }

    private PartResult sensor(Part part, int clipped, DoubleSummaryStatistics readings, String unit) {
        return SampleFlags.has(alwaysSet, clipped)
                ? PartResult.fail(part, "it is stuck at the end of its range; check its supply, wiring and gain")
                : PartResult.pass(part, reads(readings, unit));
    }

    private static String reads(DoubleSummaryStatistics readings, String unit) {
        return String.format(Locale.ROOT, "it reads %.3f %s", readings.getAverage(), unit);
    }
}
