package org.bodybox.hil.bench;

import org.bodybox.calibration.Calibration;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.firmware.board.Sensors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** All that the analysis does for one quiet breath: each of its samples, then its loop and its verdict. */
@State(Scope.Thread)
public class BreathBenchmark {
    private final QuietBreathing breathing = new QuietBreathing();
    private final Analysis analysis =
            new Analysis(breathing.sensors.source(), breathing.settings, new AnalysisListener() {});
    private int sample;

    @Benchmark
    public int breath() {
        Calibration calibration = breathing.calibration;
        Sensors sensors = breathing.sensors;
        int before = analysis.breaths();
        while (analysis.breaths() == before) {
            if (++sample == QuietBreathing.SAMPLES) {
                analysis.reset(sensors.source(), breathing.settings);
                sample = 0;
                before = 0;
            }
            analysis.accept(
                    calibration.flowLs(breathing.flow[sample] * sensors.perUnit(Channel.FLOW)),
                    calibration.boxMl(breathing.box[sample] * sensors.perUnit(Channel.BOX)),
                    calibration.mouthKpa(breathing.mouth[sample] * sensors.perUnit(Channel.MOUTH)),
                    SampleFlags.of(Phase.TIDAL));
        }
        return sample;
    }
}
