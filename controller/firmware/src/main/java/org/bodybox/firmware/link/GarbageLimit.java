package org.bodybox.firmware.link;

import java.util.function.BooleanSupplier;
import org.bodybox.firmware.supervisor.Refusal;

/**
 * Keeps a host's requests from causing a collection during an examination, which would lose samples. Until it is
 * enforced it allows everything, as suits a board that does not run in real time.
 */
public final class GarbageLimit {
    private volatile BooleanSupplier examining = () -> false;
    private volatile BooleanSupplier roomForSummary = () -> true;

    GarbageLimit() {}

    /** Any thread may ask the first, and only the supervisor's asks the second. */
    public void enforce(BooleanSupplier whileExamining, BooleanSupplier whetherASummaryFits) {
        examining = whileExamining;
        roomForSummary = whetherASummaryFits;
    }

    /** Whether requests that take megabytes must wait. */
    public boolean inForce() {
        return examining.getAsBoolean();
    }

    /** Call it before such a request. */
    public void admitLargeRequest() {
        if (inForce()) {
            throw new Refusal("an examination is running, and this could cost it samples; ask again when it has ended");
        }
    }

    void admitSummary() {
        if (!roomForSummary.getAsBoolean()) {
            throw new Refusal("the board has no memory for another summary; the findings come as the examination ends");
        }
    }
}
