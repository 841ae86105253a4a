package org.bodybox.dsp.gas;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;

/** One well-mixed space behind a dead space with plug flow, so that every result has a closed form. */
final class OneCompartment {
    static final double BEFORE_L = 0.03;
    static final double AFTER_L = 0.02;
    static final double DELAY_S = 0.313;
    static final double LAG_S = 0.04;
    static final int RATE_HZ = 1000;

    final double airwayL;
    final double[] alveolar = new double[2];

    /** Of the first gas, in 1/s. */
    double uptake;

    double mouthKpa;
    double volumeL;

    private final Phase phase;
    private final List<double[]> rows = new ArrayList<>();
    private double[] inDeadSpace = new double[2];

    OneCompartment(Phase phase, double alveolarL, double airwayL, double firstGas) {
        this.phase = phase;
        this.airwayL = airwayL;
        volumeL = alveolarL;
        alveolar[0] = firstGas;
    }

    double deadL() {
        return airwayL + BEFORE_L + AFTER_L;
    }

    void breathe(int breaths, double litres, double supplied) {
        for (int i = 0; i < breaths; i++) {
            inspire(litres, 1.5, supplied, 0);
            expire(litres, 2);
        }
    }

    void inspire(double litres, double seconds, double... supply) {
        double[] rebreathed = alveolar.clone();
        for (int gas = 0; gas < 2; gas++) {
            alveolar[gas] += (supply[gas] - alveolar[gas]) * (litres - deadL()) / (volumeL + litres);
        }
        volumeL += litres;
        inDeadSpace = supply;
        move(litres, seconds, AFTER_L, rebreathed, supply);
    }

    void hold(double seconds) {
        move(0, seconds, 0, inDeadSpace, inDeadSpace);
    }

    void expire(double litres, double seconds) {
        volumeL -= litres;
        move(-litres, seconds, airwayL + BEFORE_L, inDeadSpace, alveolar);
    }

    /** At an even flow. The gas at the sampling point changes once this volume has moved. */
    private void move(double litres, double seconds, double frontL, double[] first, double[] then) {
        long samples = Math.round(seconds * RATE_HZ);
        double stepL = Math.abs(litres) / samples;
        for (int i = 0; i < samples; i++) {
            alveolar[0] *= Math.exp(-uptake / RATE_HZ);
            double share = stepL == 0 ? 1 : Math.max(0, Math.min(1, i + 1 - frontL / stepL));
            rows.add(new double[] {
                litres / seconds,
                mouthKpa,
                first[0] + share * (then[0] - first[0]),
                first[1] + share * (then[1] - first[1])
            });
        }
    }

    static Settings settings(Channel... channels) {
        Settings settings = Settings.NONE
                .with(Setting.DEAD_SPACE_BEFORE_SAMPLING_L, BEFORE_L)
                .with(Setting.DEAD_SPACE_AFTER_SAMPLING_L, AFTER_L);
        for (Channel channel : channels) {
            settings = settings.with(Setting.named(channel.key() + "_delay_s").orElseThrow(), DELAY_S)
                    .with(Setting.named(channel.key() + "_tau_s").orElseThrow(), LAG_S);
        }
        return settings;
    }

    /** Through analysers with a delay and a lag, whose readings {@code sensor} may spoil. */
    Analysis analyse(Settings settings, DoubleUnaryOperator sensor, Channel... channels) {
        List<Channel> sorted =
                Channel.OPTIONAL.stream().filter(List.of(channels)::contains).toList();
        Analysis analysis =
                new Analysis(new Source(RATE_HZ, false, true, true, true, sorted), settings, AnalysisListener.NONE);
        SensorSample sample = new SensorSample();
        sample.flags = SampleFlags.of(phase);
        double[] lagged = {rows.get(0)[2], rows.get(0)[3]};
        for (int i = 0; i < rows.size(); i++) {
            sample.set(Channel.FLOW, rows.get(i)[0]);
            sample.set(Channel.MOUTH, rows.get(i)[1] - 0.05 * rows.get(i)[0]);
            double[] sampled = rows.get((int) Math.max(0, i - Math.round(DELAY_S * RATE_HZ)));
            for (int gas = 0; gas < channels.length; gas++) {
                lagged[gas] += (sampled[2 + gas] - lagged[gas]) / (LAG_S * RATE_HZ + 1);
                sample.set(channels[gas], sensor.applyAsDouble(lagged[gas]));
            }
            analysis.accept(sample);
        }
        analysis.finish();
        return analysis;
    }
}
