package org.bodybox.dsp.result;

/** Receives live results on the thread that feeds the analysis. A view is valid only during its call. */
public interface AnalysisListener {
    AnalysisListener NONE = new AnalysisListener() {};

    /**
     * One aligned and corrected sample, for live curves.
     *
     * @param shiftMl without the thermal term and the drift, as far as the breaths so far tell them
     * @param levelL the end-expiratory level, on the scale of {@code volumeL}
     */
    default void onSample(
            double timeS, double flowLs, double volumeL, double shiftMl, double mouthKpa, double levelL, int flags) {}

    /** A breath is complete: the next inspiration has been recognised. */
    default void onBreath(BreathView breath) {}

    /** A breath of oxygen is complete. It comes later than {@link #onBreath}, by the analysers' delay. */
    default void onWashoutBreath(WashoutBreathView breath) {}

    /** A trial is complete: the shutter has opened, or the vital capacity or blow has ended. */
    default void onTrial(TrialView trial) {}

    /** An earlier trial's reasons have changed: it was excluded or included, or later data cast doubt on it. */
    default void onTrialRevised(TrialView trial) {}
}
