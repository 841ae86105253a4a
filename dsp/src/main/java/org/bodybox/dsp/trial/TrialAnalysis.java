package org.bodybox.dsp.trial;

import java.util.Map;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.Sample;

/**
 * The analysis of one kind of test that is made of trials. It enters them in the {@link TrialLog}, grades them and
 * gives their results. Only {@link #reset} and {@link #summarize} may allocate.
 *
 * <p>The tests at the shutter share one search for closures, which enters their trials, so they need no samples here.
 */
public interface TrialAnalysis {
    Phase kind();

    /** Forgets everything, before the first sample of an examination. */
    default void reset(Source source, Settings settings) {}

    /** Takes the next sample, of any phase. */
    default void accept(Sample sample) {}

    /** The samples have ended: judges a manoeuvre that is still under way. */
    default void finish() {}

    /** The operator has excluded or included a trial: repeats any comparison between trials. */
    default void review() {}

    /** Adds its gas curves, by trial index. It may allocate. */
    default void draw(Map<Integer, GasCurve> into) {}

    /** The grade of the trials in the log now. */
    Grade grade();

    /**
     * Writes its results, or why there are none. It may be called more than once.
     *
     * @param asked whether any sample was marked with this phase
     */
    void summarize(ResultSheet sheet, boolean asked);
}
