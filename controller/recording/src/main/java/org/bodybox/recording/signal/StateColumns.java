package org.bodybox.recording.signal;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.bodybox.dsp.Phase;
import org.bodybox.recording.ChannelRequest;

/** What the shutter column and the phase column may hold. */
final class StateColumns {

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
                Arrays.stream(Phase.values()).collect(Collectors.toMap(Phase::key, Phase::number)),
                "one of " + String.join(", ", Phase.keys()) + "; correct it, or pass --channel phase=none");
    }
}
