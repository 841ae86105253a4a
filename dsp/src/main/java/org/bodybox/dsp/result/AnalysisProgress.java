package org.bodybox.dsp.result;

import org.bodybox.dsp.Phase;

/** How far an examination has come. No query allocates; ask on the thread that feeds the analysis. */
public interface AnalysisProgress {
    /** Complete breaths of every phase. */
    int breaths();

    /** Breaths in the latest set. A set is one unbroken stretch of quiet breathing. */
    int breathsInSet();

    /** Accepted breaths in the latest set. The count falls if later breaths show an earlier one to be an outlier. */
    int acceptedInSet();

    /** Sets with at least five accepted breaths, the latest included. */
    int acceptableSets();

    /** The subject's usual tidal volume; NaN before the first breath. */
    double tidalVolumeL();

    /** Whether four quiet breaths have ended at a steady level since the last long closure, deep breath or gap. */
    boolean levelStable();

    /** Trials of this kind, rejected ones too. */
    int trials(Phase kind);

    int acceptableTrials(Phase kind);

    WashoutProgress washout();

    /** The grade so far. P0.1 has A with five acceptable trials, which it needs for a result, and else F. */
    Grade grade(Phase kind);
}
