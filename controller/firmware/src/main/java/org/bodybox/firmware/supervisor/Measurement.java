package org.bodybox.firmware.supervisor;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.shutter.Fault;

/** From raw samples to an outcome. Live examinations and replays share it, which is why they give the same bits. */
final class Measurement {
    /** Between examinations the volume is only shown, and fades so that an offset cannot carry it away. */
    private static final double IDLE_VOLUME_TAU_S = 10;

    private final Sensors sensors;
    private final FirmwareListener listener;
    private final Analysis analysis;
    private final SensorSample calibrated = new SensorSample();
    private final List<Exclusion> exclusions = new ArrayList<>();

    private ExaminationSetup setup;
    private Calibration calibration = Calibration.IDENTITY;
    private volatile boolean active;
    private long samples;
    private long gaps;
    private long overruns;
    private double idleVolumeL;

    Measurement(Sensors sensors, FirmwareListener listener) {
        this.sensors = sensors;
        this.listener = listener;
        setup = new ExaminationSetup(sensors, Settings.NONE, CalibrationStatus.fresh(calibration));
        analysis = new Analysis(sensors.source(), Settings.NONE, listener);
    }

    void calibrate(Calibration inForce) {
        calibration = inForce;
    }

    void begin(ExaminationSetup next) {
        analysis.reset(next.sensors().source(), next.settings());
        setup = next;
        calibrate(next.calibrationStatus().calibration());
        exclusions.clear();
        samples = 0;
        gaps = 0;
        overruns = 0;
        active = true;
        listener.onBegin(next);
    }

    void accept(SensorSample raw) {
        int flags = raw.flags;
        listener.onRawSample(raw);
        sensors.calibrate(raw, calibration, calibrated);
        if (active) {
            samples++;
            gaps += SampleFlags.has(flags, SampleFlags.GAP) ? 1 : 0;
            overruns += SampleFlags.has(flags, SampleFlags.OVERRUN) ? 1 : 0;
            analysis.accept(calibrated);
        } else {
            double rateHz = sensors.source().rateHz();
            double flowLs = calibrated.get(Channel.FLOW);
            idleVolumeL += (flowLs - idleVolumeL / IDLE_VOLUME_TAU_S) / rateHz;
            listener.onSample(
                    raw.index / rateHz,
                    flowLs,
                    idleVolumeL,
                    calibrated.get(Channel.BOX),
                    calibrated.get(Channel.MOUTH),
                    0,
                    flags);
        }
    }

    /** False if there is no such trial. */
    boolean exclude(int trial, boolean excluded, String reason) {
        if (!analysis.exclude(trial, excluded)) {
            return false;
        }
        Exclusion exclusion = new Exclusion(samples, trial, excluded, reason);
        exclusions.add(exclusion);
        listener.onExclusion(exclusion);
        return true;
    }

    ExaminationOutcome end(Set<Fault> faults, boolean aborted) {
        analysis.finish();
        active = false;
        ExaminationOutcome outcome = new ExaminationOutcome(
                setup, analysis.findings(), exclusions, faults, aborted, samples, gaps, overruns);
        listener.onEnd(outcome);
        return outcome;
    }

    boolean active() {
        return active;
    }

    long samples() {
        return samples;
    }

    /** The latest sample, calibrated and no more. The object is reused. */
    SensorSample calibrated() {
        return calibrated;
    }

    Analysis analysis() {
        return analysis;
    }
}
