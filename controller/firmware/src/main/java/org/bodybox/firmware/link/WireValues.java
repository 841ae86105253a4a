package org.bodybox.firmware.link;

import java.nio.charset.StandardCharsets;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.ReplyEncoder;

/** Encodings that several of the link's writers share. */
final class WireValues {
    /** Sent where the age of the calibration is unknown. */
    static final long UNKNOWN_AGE = -1;

    private static final int MAX_REASON_CHARS = 1000;

    private WireValues() {}

    static short bit(boolean value) {
        return (short) (value ? 1 : 0);
    }

    /** A reply whose data is text; {@code into} holds at least 4 kB. */
    static Message reply(Message into, ReplyEncoder encoder, long id, Outcome outcome, String text) {
        into.begin(encoder).id(id).outcome(outcome);
        if (text.isEmpty()) {
            return into.end(encoder.putData(into.bytes(), 0, 0));
        }
        byte[] bytes =
                text.substring(0, Math.min(text.length(), MAX_REASON_CHARS)).getBytes(StandardCharsets.UTF_8);
        return into.end(encoder.putData(bytes, 0, bytes.length));
    }
}
