package org.bodybox.dsp.signal;

import java.util.Arrays;
import java.util.List;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.result.Measured;
import org.bodybox.dsp.result.Reason;

/** The times, values and rejection reasons of one breath or trial. The logs allocate their entries once. */
public abstract class MeasuredEntry implements Measured {
    private final int index;
    private final int[] slots;
    private final double[] values;
    private double startS;
    private double endS;
    private long reasons;

    /** {@code slots} comes from {@link #slotsFor}, and is shared by all entries of a class. */
    protected MeasuredEntry(int index, int[] slots, int kept) {
        this.index = index;
        this.slots = slots;
        this.values = new double[kept];
    }

    /** Where an entry that keeps only these quantities stores each one, by its ordinal; -1 for the others. */
    protected static int[] slotsFor(List<Quantity> kept) {
        return Quantity.ALL.stream().mapToInt(kept::indexOf).toArray();
    }

    protected final void begin(double startS, double endS) {
        this.startS = startS;
        this.endS = endS;
        reasons = 0;
        Arrays.fill(values, Double.NaN);
    }

    protected final void copyFrom(MeasuredEntry other) {
        System.arraycopy(other.values, 0, values, 0, values.length);
        reasons = other.reasons;
    }

    public final void put(Quantity quantity, double value) {
        values[slots[quantity.ordinal()]] = Double.isFinite(value) ? value : Double.NaN;
    }

    public final void add(Reason reason) {
        reasons |= reason.bit();
    }

    /** Gives it this reason, or takes the reason away. */
    public final void mark(Reason reason, boolean applies) {
        reasons = applies ? reasons | reason.bit() : reasons & ~reason.bit();
    }

    /** Adds the reasons that these {@link SampleFlags} stand for. Pass only those that bear on the measurement. */
    public final void addFlagged(int flags) {
        addIf(flags, SampleFlags.GAP, Reason.GAP);
        addIf(flags, SampleFlags.FLOW_CLIPPED | SampleFlags.BOX_CLIPPED | SampleFlags.MOUTH_CLIPPED, Reason.CLIPPED);
        addIf(flags, SampleFlags.OVERRUN, Reason.OVERRUN);
        addIf(flags, SampleFlags.INTERRUPTED, Reason.INTERRUPTED);
        // An interruption opens the vent itself, so the advice to seal the cabin would mislead.
        int vent = SampleFlags.has(flags, SampleFlags.INTERRUPTED) ? 0 : SampleFlags.VENT_OPEN;
        addIf(flags, SampleFlags.DOOR_OPEN | vent | SampleFlags.PUMP_ON, Reason.CABIN_OPEN);
    }

    private void addIf(int flags, int anyOf, Reason reason) {
        if (SampleFlags.has(flags, anyOf)) {
            add(reason);
        }
    }

    @Override
    public final int index() {
        return index;
    }

    @Override
    public final double startS() {
        return startS;
    }

    @Override
    public final double endS() {
        return endS;
    }

    @Override
    public final long reasonBits() {
        return reasons;
    }

    @Override
    public final double value(Quantity quantity) {
        int slot = slots[quantity.ordinal()];
        return slot < 0 ? Double.NaN : values[slot];
    }
}
