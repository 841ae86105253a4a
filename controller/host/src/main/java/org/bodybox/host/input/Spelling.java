package org.bodybox.host.input;

import java.util.Collection;
import java.util.Comparator;
import org.bodybox.recording.Text;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
    private static final int LONGEST = 64;

    private Spelling() {}

    /** The nearest of the names; one that begins with what was typed comes first. */
    public static String nearest(String typed, Collection<String> names) {
        String key = Text.key(typed);
        return names.stream()
                .min(Comparator.comparing((String name) ->
                                key.length() < 3 || !Text.key(name).startsWith(key))
                        .thenComparingInt(name -> distance(typed, name)))
                .orElseThrow();
    }

    /** Levenshtein's distance, case and punctuation aside. */
    static int distance(String typed, String name) {
        String a = Text.key(typed.substring(0, Math.min(typed.length(), LONGEST)));
        String b = Text.key(name);
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int changed = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
