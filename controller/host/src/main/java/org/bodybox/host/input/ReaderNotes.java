package org.bodybox.host.input;

import java.util.List;

/** Turns a file reader's notes into whole sentences, like the other warnings. */
public final class ReaderNotes {
    private ReaderNotes() {}

    /** Each with a full stop, and a capital unless it begins with a key or an option. */
    public static List<String> of(List<String> notes) {
        return notes.stream()
                .map(note -> note.matches("(?s)[a-z]+ .*")
                        ? Character.toUpperCase(note.charAt(0)) + note.substring(1)
                        : note)
                .map(note -> note.endsWith("?") ? note : note + ".")
                .toList();
    }
}
