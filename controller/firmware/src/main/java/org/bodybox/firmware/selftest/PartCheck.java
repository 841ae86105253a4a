package org.bodybox.firmware.selftest;

import java.util.List;

/**
 * One step of the self-test. It knows what the outputs did only from each sample's flags, so it is right however late
 * its orders take effect.
 */
interface PartCheck {
    /** Takes the next sample, in nominal units. Returns the findings once it has them, and until then none. */
    List<PartResult> accept(double flowLs, double boxMl, double mouthKpa, int flags);
}
