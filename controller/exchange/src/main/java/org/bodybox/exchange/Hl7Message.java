package org.bodybox.exchange;

import java.nio.charset.StandardCharsets;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.results.Identity;

/** HL7 v2.5.1: an ORU^R01 in UTF-8, with an OBX for each result and one for the PDF. Its status is preliminary. */
public final class Hl7Message {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmmssxx", Locale.ROOT);

    private final StringBuilder message = new StringBuilder();
    private int observations;

    private Hl7Message() {}

    public static byte[] of(ExportedExamination examination, ZonedDateTime now) {
        Hl7Message out = new Hl7Message();
        Identity who = examination.identity();
        String order = examination.id("report").toString().replace("-", "").substring(0, 20);
        String control =
                examination.id(TIME.format(now)).toString().replace("-", "").substring(0, 20);
        // MSH-1 is the separator itself, so each of its fields stands one place earlier than its number.
        out.segment(
                "MSH",
                Map.of(
                        1,
                        "^~\\&",
                        2,
                        "BODYBOX",
                        6,
                        TIME.format(now),
                        8,
                        "ORU^R01^ORU_R01",
                        9,
                        control,
                        10,
                        "P",
                        11,
                        "2.5.1",
                        17,
                        "UNICODE UTF-8"));
        out.segment(
                "PID",
                Map.of(
                        1,
                        "1",
                        3,
                        text(who.number()),
                        5,
                        text(examination.surname()) + "^" + text(examination.forename()),
                        7,
                        who.birthDate().replace("-", ""),
                        8,
                        examination.sex().isEmpty() ? "U" : examination.sex().equals("male") ? "M" : "F"));
        out.segment(
                "OBR",
                Map.of(
                        1,
                        "1",
                        3,
                        order + "^BODYBOX",
                        4,
                        "81458-2^Body plethysmography^LN",
                        7,
                        TIME.format(examination.started()),
                        16,
                        who.referrer().isEmpty() ? "" : "^" + text(who.referrer()),
                        24,
                        "PF",
                        25,
                        "P",
                        34,
                        who.operator().isEmpty() ? "" : "&" + text(who.operator())));
        int number = 0;
        for (String note : examination.notes()) {
            out.note(++number, note);
        }
        examination.observations().forEach(out::observation);
        out.segment(
                "OBX",
                Map.of(
                        1,
                        Integer.toString(++out.observations),
                        2,
                        "ED",
                        3,
                        "PDF^Report^L",
                        5,
                        "^application^pdf^Base64^" + Base64.getEncoder().encodeToString(examination.pdf()),
                        11,
                        "P"));
        return out.message.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void observation(Observation result) {
        Quantity quantity = result.quantity();
        String name = "^" + text(quantity.printedName()) + "^";
        String range = Double.isNaN(result.uln())
                ? ""
                : (Double.isNaN(result.lln()) ? "<" : Observation.plain(result.lln()) + "-")
                        + Observation.plain(result.uln());
        segment(
                "OBX",
                Map.of(
                        1,
                        Integer.toString(++observations),
                        2,
                        "NM",
                        3,
                        result.loinc().map(code -> code + name + "LN").orElse(quantity.key() + name + "L"),
                        5,
                        Observation.plain(result.value()),
                        6,
                        text(result.ucum()) + "^^UCUM",
                        7,
                        range,
                        8,
                        result.flag(),
                        11,
                        "P"));
        if (!result.remark().isEmpty()) {
            note(1, result.remark());
        }
    }

    private void note(int number, String note) {
        segment("NTE", Map.of(1, Integer.toString(number), 3, text(note)));
    }

    /** The fields are given by their numbers in the standard. */
    private void segment(String name, Map<Integer, String> fields) {
        message.append(name);
        IntStream.rangeClosed(1, Collections.max(fields.keySet()))
                .forEach(number -> message.append('|').append(fields.getOrDefault(number, "")));
        message.append('\r');
    }

    /** Escapes the delimiters. A line break or other control character is written by its code. */
    private static String text(String typed) {
        StringBuilder escaped = new StringBuilder();
        typed.chars().forEach(c -> {
            int delimiter = "|^~\\&".indexOf(c);
            if (delimiter >= 0) {
                escaped.append('\\').append("FSRET".charAt(delimiter)).append('\\');
            } else {
                escaped.append(c < ' ' ? String.format(Locale.ROOT, "\\X%02X\\", c) : Character.toString(c));
            }
        });
        return escaped.toString();
    }
}
