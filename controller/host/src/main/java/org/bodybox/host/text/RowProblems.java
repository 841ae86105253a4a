package org.bodybox.host.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gathers what went wrong in many rows or files, so that one mistake gets one line however often it recurs. */
public final class RowProblems {
    private static final int MOST_KINDS = 30;

    /** What differs between two cases of one mistake: a quoted cell, or a number that is not part of a name. */
    private static final Pattern PARTICULARS = Pattern.compile("(?<=be )'[^']*'|(?<![\\p{L}\\d])-?\\d[\\d.,]*");

    private final String noun;
    private final Map<String, String> firsts = new LinkedHashMap<>();
    private final Map<String, Long> counts = new HashMap<>();
    private long unlisted;

    /** {@code noun} is what is counted, in the singular. */
    public RowProblems(String noun) {
        this.noun = noun;
    }

    /** {@code place} is the start of the line, with its colon or comma. */
    public void add(String place, String cause) {
        String kind = PARTICULARS.matcher(cause).replaceAll("");
        if (firsts.size() < MOST_KINDS || firsts.containsKey(kind)) {
            firsts.putIfAbsent(kind, place + cause);
            counts.merge(kind, 1L, Long::sum);
        } else {
            unlisted++;
        }
    }

    public boolean isEmpty() {
        return firsts.isEmpty();
    }

    /** The first case of each kind, with the number of others. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        firsts.forEach((kind, first) -> {
            long others = counts.getOrDefault(kind, 1L) - 1;
            lines.add(first
                    + (others == 0 ? "" : " (likewise in " + others + " more " + noun + (others == 1 ? ")" : "s)")));
        });
        if (unlisted > 0) {
            lines.add(unlisted + " more are not listed here");
        }
        return lines;
    }
}
