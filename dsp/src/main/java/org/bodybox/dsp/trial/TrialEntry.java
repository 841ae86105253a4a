package org.bodybox.dsp.trial;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.result.TrialView;
import org.bodybox.dsp.signal.MeasuredEntry;
import org.jspecify.annotations.Nullable;

/** A trial in the {@link TrialLog}. Its quality follows from its reasons. */
public final class TrialEntry extends MeasuredEntry implements TrialView {
    /** The {@link SampleFlags} that spoil a manoeuvre measured by flow alone. */
    public static final int FLOW_FAULTS =
            SampleFlags.GAP | SampleFlags.FLOW_CLIPPED | SampleFlags.OVERRUN | SampleFlags.INTERRUPTED;

    private static final int[] SLOTS = slotsFor(Quantity.ALL);

    private Phase kind = Phase.FRC;
    private @Nullable TrialEntry linked;

    TrialEntry(int index) {
        super(index, SLOTS, SLOTS.length);
    }

    void begin(Phase kind, double startS, double endS) {
        begin(startS, endS);
        this.kind = kind;
        linked = null;
    }

    @Override
    public Phase kind() {
        return kind;
    }

    /** For a slow vital capacity, the FRC trial directly before it, if any. */
    public @Nullable TrialEntry linked() {
        return linked;
    }

    public void linkTo(@Nullable TrialEntry closure) {
        linked = closure;
    }
}
