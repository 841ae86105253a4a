package org.bodybox.host.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One correction of a finished examination.
 *
 * @param undoes the number, from 1, of the amendment that this one takes back; 0 for none
 */
public record Amendment(String by, Instant when, String why, List<Change> changes, int undoes) {
    static final String TRIAL = "trial ";
    static final String EXCLUDED = "excluded";
    static final String INCLUDED = "included";

    /**
     * One value, before and after. Empty means not given.
     *
     * @param key a setting, a part of the label, or {@code trial N}
     */
    public record Change(String key, String before, String after) {
        Change reversed() {
            return new Change(key, /* before= */ after, /* after= */ before);
        }

        public String words() {
            return key + " from " + (before.isEmpty() ? "nothing" : before) + " to "
                    + (after.isEmpty() ? "nothing" : after);
        }
    }

    public Amendment {
        changes = List.copyOf(changes);
    }

    /** What was changed, in one line. */
    public String words() {
        if (changes.isEmpty()) {
            return "analysed again";
        }
        return (undoes > 0 ? "undid amendment " + undoes + ": " : "")
                + changes.stream().map(Change::words).collect(Collectors.joining("; "));
    }

    static Amendment in(JsonNode node) {
        return new Amendment(
                node.path("by").asText(""),
                Instant.parse(node.path("when").asText()),
                node.path("why").asText(""),
                node.path("changes")
                        .valueStream()
                        .map(change -> new Change(
                                change.path("key").asText(""),
                                change.path("before").asText(""),
                                change.path("after").asText("")))
                        .toList(),
                node.path("undoes").asInt());
    }

    public void addTo(ObjectNode node) {
        node.put("by", by).put("when", when.toString()).put("why", why).put("undoes", undoes);
        ArrayNode all = node.putArray("changes");
        changes.forEach(change -> all.addObject()
                .put("key", change.key())
                .put("before", change.before())
                .put("after", change.after()));
    }
}
