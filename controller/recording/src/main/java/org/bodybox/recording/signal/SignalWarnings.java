package org.bodybox.recording.signal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bodybox.recording.Frames;
import org.bodybox.recording.Role;
import org.bodybox.recording.Text;

/** Collects warnings about a file's samples: its gaps, and the first impossible value of each channel. */
final class SignalWarnings {
    private final Map<Role, String> implausible = new EnumMap<>(Role.class);

    private long gaps;
    private boolean inGap;
    private String firstGap = "";

    /** Counts a sample. True if it begins the first gap; the caller then calls {@link #describeFirstGap}. */
    boolean count(boolean gap) {
        boolean first = gap && !inGap && gaps++ == 0;
        inGap = gap;
        return first;
    }

    void describeFirstGap(String place) {
        firstGap = place;
    }

    void implausible(Role role, double value, String unit, Frames frames) {
        if (!implausible.containsKey(role)) {
            implausible.put(
                    role,
                    role.key() + " reaches " + Text.number(value) + " " + unit + " at " + frames.place()
                            + ", which no person does; check its unit");
        }
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(implausible.values());
        if (gaps > 0) {
            notes.add("the file has " + (gaps == 1 ? "a gap, at " : gaps + " gaps, the first at ") + firstGap);
        }
        return notes;
    }
}
