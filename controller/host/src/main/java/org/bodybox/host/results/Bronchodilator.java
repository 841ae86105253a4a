package org.bodybox.host.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import org.bodybox.dsp.SettingException;

/**
 * Where an examination stands in a bronchodilator test. It is kept on the host only. Each text may be empty.
 *
 * @param givenAt the local time of day, as 09:40
 */
public record Bronchodilator(boolean after, String drug, String dose, String givenAt) {
    private static final String KEY = "bronchodilator";

    /** From typed text. A drug, dose or time alone means "after". Empty if all four are. */
    public static Optional<Bronchodilator> typed(String timing, String drug, String dose, String givenAt) {
        if ((timing + drug + dose + givenAt).isBlank()) {
            return Optional.empty();
        }
        if (!timing.matches("(?i)before|after|")) {
            throw new SettingException("the timing cannot be '" + timing + "'; give before or after");
        }
        try {
            String time = givenAt.isBlank()
                    ? ""
                    : LocalTime.parse(
                                    givenAt.strip().replace('.', ':'), DateTimeFormatter.ofPattern("H:mm", Locale.ROOT))
                            .toString();
            return Optional.of(
                    new Bronchodilator(!timing.equalsIgnoreCase("before"), drug.strip(), dose.strip(), time));
        } catch (DateTimeParseException e) {
            throw new SettingException("the dose's time cannot be '" + givenAt + "'; write it as in 09:40");
        }
    }

    public static Optional<Bronchodilator> in(JsonNode document) {
        return Optional.of(document.path(KEY))
                .filter(JsonNode::isObject)
                .map(node -> new Bronchodilator(
                        node.path("timing").asText().equals("after"),
                        node.path("drug").asText(""),
                        node.path("dose").asText(""),
                        node.path("givenAt").asText("")));
    }

    public void addTo(ObjectNode document) {
        document.putObject(KEY)
                .put("timing", after ? "after" : "before")
                .put("drug", drug)
                .put("dose", dose)
                .put("givenAt", givenAt);
    }

    /** As in "after salbutamol 400 µg, given at 09:40". */
    public String words() {
        return (after ? "after " : "before ")
                + (drug.isEmpty() ? "a bronchodilator" : drug)
                + (dose.isEmpty() ? "" : " " + dose)
                + (givenAt.isEmpty() ? "" : ", given at " + givenAt);
    }
}
