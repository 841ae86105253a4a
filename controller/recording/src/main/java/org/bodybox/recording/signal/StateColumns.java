package org.bodybox.recording.signal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bodybox.recording.ChannelRequest;

/** What the shutter column and the phase column may hold. */
public final class StateColumns {
    /** In the order of their numbers. */
    public static final List<String> PHASES = List.of("idle", "tidal", "p01", "frc", "svc", "fvc");

    /** A spreadsheet writes truth values in its own language. */
    private static final Map<String, Integer> SHUTTER = Map.of(
            "open", 0, "false", 0, "no", 0, "falsch", 0, "faux", 0, "closed", 1, "true", 1, "yes", 1, "wahr", 1, "vrai",
            1);

    private StateColumns() {}

    static ChannelRequest shutter(int channel) {
        return new ChannelRequest(
                channel,
                ChannelRequest.Reading.STATE,
                SHUTTER,
                "0 (open) or 1 (closed); correct it, or pass --channel shutter=none");
    }

    static ChannelRequest phase(int channel) {
        return new ChannelRequest(
                channel,
                ChannelRequest.Reading.WORDS,
                PHASES.stream().collect(Collectors.toMap(phase -> phase, PHASES::indexOf)),
                "one of " + String.join(", ", PHASES) + "; correct it, or pass --channel phase=none");
    }
}
