package org.bodybox.recording.signal;

import java.util.Optional;
import org.bodybox.recording.Unit;

/**
 * A user's choice of channel for a role.
 *
 * @param column a name, a number from 1, or {@code none}
 * @param raw whether the box channel is to be taken in raw units, whatever the file says
 */
public record ChannelChoice(String column, Optional<Unit> unit, boolean raw) {
    /** Reads {@code COLUMN[:UNIT]}. A name may hold a colon itself. */
    public static ChannelChoice parse(String text) {
        int colon = text.lastIndexOf(':');
        String suffix = text.substring(colon + 1).strip();
        Optional<Unit> unit = colon < 0 ? Optional.empty() : Unit.named(suffix);
        boolean raw = colon >= 0 && suffix.equalsIgnoreCase("raw");
        return new ChannelChoice((unit.isPresent() || raw ? text.substring(0, colon) : text).strip(), unit, raw);
    }

    boolean isNone() {
        return column.equalsIgnoreCase("none");
    }
}
