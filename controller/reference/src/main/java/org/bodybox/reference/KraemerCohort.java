package org.bodybox.reference;

import java.util.List;

/** What the two Kraemer papers share: their cabins, and equations that take the subject's own breathing. */
final class KraemerCohort {
    static final String LOG_UNITS = "The Kraemer papers do not say in which units the standard error of an exponential "
            + "equation is given. It is taken in log units.";

    /**
     * By definition sWOB = sReff · (area of the flow-volume loop). The papers' predictions of the two do not satisfy
     * this at their own mean breathing patterns, so a correct measurement of a healthy subject scores low.
     */
    static final String HIGH_WORK = "the predicted work is 1.3 to 1.4 times (in infants 4 times) what the paper's own "
            + "predicted sReff implies, so healthy subjects score low";

    /*
     * Neither paper gives the range of VT/FRC. Their mean tidal volumes over the usual FRC come to 0.3 in adults and
     * 0.45 in infants, so these bounds are ours, and earn a note rather than a refusal.
     */
    private static final double LEAST_VT_FRC = 0.2;
    private static final double MOST_VT_FRC = 0.55;
    private static final List<String> UNUSUAL_DEPTH =
            List.of("VT/FRC is outside 0.2 to 0.55, so the prediction is probably an extrapolation");

    static final String WORK_OFFSET = "the prediction is too high, so that healthy people score low";

    private KraemerCohort() {}

    static List<String> depthNotes(ReferenceSubject subject) {
        double depth = Term.VT_FRC.of(subject);
        return depth < LEAST_VT_FRC || depth > MOST_VT_FRC ? UNUSUAL_DEPTH : List.of();
    }
}
