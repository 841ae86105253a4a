package org.bodybox.dsp.forced;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;

/** A flow signal put together from shapes whose indices are known in closed form. Expiration is positive. */
final class Flow {
    /** A blow's flow rises in a straight line for this long, and then decays exponentially. */
    static final double RISE_S = 0.06;

    private final double rateHz;
    private final List<Double> samples = new ArrayList<>();

    Flow(double rateHz) {
        this.rateHz = rateHz;
    }

    Flow shape(double seconds, DoubleUnaryOperator flowAt) {
        for (int i = 0; i < Math.round(seconds * rateHz); i++) {
            samples.add(flowAt.applyAsDouble((i + 0.5) / rateHz));
        }
        return this;
    }

    Flow rest(double seconds) {
        return shape(seconds, t -> 0);
    }

    Flow out(double litres, double seconds) {
        return shape(seconds, t -> litres * Math.PI / 2 / seconds * Math.sin(Math.PI * t / seconds));
    }

    Flow in(double litres, double seconds) {
        return out(-litres, seconds);
    }

    Flow breaths(int count, double litres) {
        for (int i = 0; i < count; i++) {
            in(litres, 1.5).out(litres, 2);
        }
        return this;
    }

    /** Left to run on, it would give {@code litres}. */
    Flow blow(double litres, double tauS, double seconds) {
        return shape(seconds, blowing(litres, tauS));
    }

    /** Three quiet breaths, a full inspiration, the blow, and the way back to the resting level. */
    Flow manoeuvre(double litres, double seconds, DoubleUnaryOperator flowAt) {
        return breaths(3, litres / 8)
                .in(0.7 * litres, 1.5)
                .shape(seconds, flowAt)
                .in(0.3 * litres, 1)
                .out(litres / 8, 2);
    }

    Flow manoeuvre(double litres) {
        return manoeuvre(litres, 6, blowing(litres, 0.5));
    }

    static DoubleUnaryOperator blowing(double litres, double tauS) {
        double peakLs = litres / (tauS + RISE_S / 2);
        return t -> t < RISE_S ? peakLs * t / RISE_S : peakLs * Math.exp(-(t - RISE_S) / tauS);
    }

    double[] samples() {
        return samples.stream().mapToDouble(Double::doubleValue).toArray();
    }

    Source source() {
        return new Source(rateHz, false, false, false, true);
    }

    Analysis analysed(Settings settings) {
        Analysis analysis = new Analysis(source(), settings, AnalysisListener.NONE);
        samples.forEach(flowLs -> analysis.accept(-flowLs, 0, 0, SampleFlags.of(Phase.FVC)));
        analysis.finish();
        return analysis;
    }

    Analysis analysed() {
        return analysed(Settings.NONE);
    }
}
