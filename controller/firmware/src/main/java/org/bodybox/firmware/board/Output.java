package org.bodybox.firmware.board;

import java.util.Locale;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.SampleFlags;

/**
 * The table of what the board switches. Every output is safe without current: it is so at start, on any fault, and
 * whenever an examination pauses or ends. The state of each travels as one of the {@link SampleFlags}.
 */
public enum Output {
    /** Safe when open. Only the guard may close it. First, so that it is released first. */
    SHUTTER(SampleFlags.SHUTTER_DRIVEN, false, 17),
    /** Safe when open. */
    VENT(SampleFlags.VENT_OPEN, true, 23),
    /** Safe when still. */
    PUMP(SampleFlags.PUMP_ON, false, 24),
    /** Safe when it gives room air. Only the gas guard may open it. */
    OXYGEN(SampleFlags.OXYGEN_ON, false, Output.NO_PIN),
    /** As for oxygen. */
    TEST_GAS(SampleFlags.TEST_GAS_ON, false, Output.NO_PIN);

    /** For an output that a cabin has only if its configuration names a pin. */
    public static final int NO_PIN = -1;

    private static final Output[] ALL = values();

    private final int flag;
    private final boolean flaggedWhenSafe;
    private final int usualPin;

    Output(int flag, boolean flaggedWhenSafe, int usualPin) {
        this.flag = flag;
        this.flaggedWhenSafe = flaggedWhenSafe;
        this.usualPin = usualPin;
    }

    public static Output valveOf(GasTest test) {
        return test == GasTest.WASHOUT ? OXYGEN : TEST_GAS;
    }

    /** Its name in the configuration's pins. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int usualPin() {
        return usualPin;
    }

    /** Whether these flags give it current. */
    public boolean energisedIn(int flags) {
        return SampleFlags.has(flags, flag) != flaggedWhenSafe;
    }

    /** These flags, changed to give it current or not. */
    public int energise(int flags, boolean on) {
        return on != flaggedWhenSafe ? flags | flag : flags & ~flag;
    }

    /** These flags, with every output in its safe state. */
    public static int allSafe(int flags) {
        int safe = flags;
        for (Output output : ALL) {
            safe = output.energise(safe, false);
        }
        return safe;
    }
}
