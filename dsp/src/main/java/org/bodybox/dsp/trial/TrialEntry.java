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

    /** For a slow vital capacity, how far the end-expiratory level moved across it; NaN if that could not be seen. */
    public double levelShiftL;
    /** For an FRC trial, how far the box signal was ahead of mouth pressure; NaN without even efforts. */
    public double boxLeadS;
    /** For a blow, the air that would still have come if its last flow had died away by itself. */
    public double leftL;

    private Phase kind = Phase.FRC;
    private @Nullable TrialEntry linked;

    TrialEntry(int index) {
        super(index, SLOTS, SLOTS.length);
    }

    void begin(Phase kind, double startS, double endS) {
        begin(startS, endS);
        this.kind = kind;
        linked = null;
        leftL = 0;
        levelShiftL = Double.NaN;
        boxLeadS = Double.NaN;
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
