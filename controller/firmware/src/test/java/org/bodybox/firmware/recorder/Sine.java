package org.bodybox.firmware.recorder;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Coefficient;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.result.Findings;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;

/** An examination in closed form, told to a recorder: 0.5 L/s at its peak, once in 3 s, sampled at 100 Hz. */
final class Sine {
    static final int RATE_HZ = 100;
    static final double TIDAL_VOLUME_L = 0.5 * 3 / Math.PI;
    static final Instant START = Instant.parse("2027-03-04T05:06:07Z");
    static final InstantSource CLOCK = InstantSource.fixed(START);
    static final ExaminationSetup SETUP = new ExaminationSetup(
            Sensors.ofFullScale(
                    Source.cabin(RATE_HZ), channel -> channel.range().usual()),
            Settings.NONE.with(Setting.WEIGHT_KG, 78.1).with(Setting.SEX, "female"),
            new CalibrationStatus(
                    Calibration.IDENTITY.with(Coefficient.FLOW_OFFSET, 0.1 / 3),
                    OptionalLong.of(90_000),
                    List.of("The leak check is overdue = läck"),
                    Optional.empty()));

    private Sine() {}

    /** Flow, box, mouth and flags. The two pressures sweep the whole 24-bit range in the first samples. */
    static int[] sample(int index) {
        double flowLs = 0.1 / 3 + 0.5 * StrictMath.sin(2 * Math.PI * index / (3 * RATE_HZ));
        return new int[] {
            (int) Math.round(flowLs / SETUP.sensors().perUnit(Channel.FLOW)),
            index == 0 ? -(1 << 23) : -index,
            index == 0 ? (1 << 23) - 1 : index,
            SampleFlags.of(Phase.TIDAL)
        };
    }

    static void feed(Recorder recorder, int from, int to) {
        for (int i = from; i < to; i++) {
            int[] sample = sample(i);
            SensorSample raw = new SensorSample();
            raw.set(Channel.FLOW, sample[0]);
            raw.set(Channel.BOX, sample[1]);
            raw.set(Channel.MOUTH, sample[2]);
            raw.set(BenchBoard.OXYGEN, 7 * i);
            raw.flags = sample[3];
            recorder.onRawSample(raw);
        }
    }

    static void end(Recorder recorder) {
        Findings none = new Findings(Map.of(), Map.of(), List.of(), List.of(), List.of(), Optional.empty(), List.of());
        recorder.onEnd(new ExaminationOutcome(SETUP, none, List.of(), Set.of(), false, 0, 0, 0));
    }

    static void examine(Recorder recorder, int samples) {
        recorder.onBegin(SETUP);
        feed(recorder, 0, samples);
        end(recorder);
    }
}
