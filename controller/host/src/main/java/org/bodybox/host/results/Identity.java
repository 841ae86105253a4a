package org.bodybox.host.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.TypedDates;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.recording.Text;

/**
 * Who was examined, by whom and for whom. It stays on the host. Each part may be empty.
 *
 * @param number the patient's number in the clinic
 * @param name written as "Surname, Forename" where another system needs the two apart
 * @param birthDate as 1978-03-14
 */
public record Identity(String number, String name, String birthDate, String operator, String referrer) {
    public static final Identity NONE = new Identity("", "", "", "", "");

    /** From typed text, with the date in any usual form. */
    public static Identity typed(String number, String name, String birthDate, String operator, String referrer) {
        String born = birthDate.isBlank()
                ? ""
                : TypedDates.parse("birth_date", birthDate.strip()).toString();
        return new Identity(number.strip(), name.strip(), born, operator.strip(), referrer.strip());
    }

    public static Identity in(JsonNode document) {
        return new Identity(
                document.path("number").asText(""),
                document.path("name").asText(""),
                document.path("birthDate").asText(""),
                document.path("operator").asText(""),
                document.path("referrer").asText(""));
    }

    public ObjectNode addTo(ObjectNode document) {
        document.put("number", number).put("name", name).put("birthDate", birthDate);
        return document.put("operator", operator).put("referrer", referrer);
    }

    /** Whether a number, name or birth date that both have differs. Case, accents and punctuation do not count in a name. */
    public boolean contradicts(Identity other) {
        return differ(number, other.number)
                || differ(Text.key(name), Text.key(other.name))
                || differ(birthDate, other.birthDate);
    }

    /** Whether the two are surely one person: by the number, or by the name with the birth date. A name alone is not enough. */
    public boolean isSamePersonAs(Identity other) {
        boolean byNumber = !number.isEmpty() && !other.number.isEmpty();
        boolean byBirth =
                Stream.of(name, birthDate, other.name, other.birthDate).noneMatch(String::isEmpty);
        return (byNumber || byBirth) && !contradicts(other);
    }

    /** The age on a day, as a setting. None without a birth date. */
    public Settings ageOn(LocalDate day) {
        TypedSettings dates = new TypedSettings();
        dates.put("birth_date", birthDate);
        dates.put("test_date", day.toString());
        return dates.settings();
    }

    /** As in "Doe, Jane, no. 4711, born 1978-03-14". */
    public String words() {
        String known = Stream.of(
                        name, number.isEmpty() ? "" : "no. " + number, birthDate.isEmpty() ? "" : "born " + birthDate)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return known.isEmpty() ? "no name" : known;
    }

    private static boolean differ(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
    }
}
