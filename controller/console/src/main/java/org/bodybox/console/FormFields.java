package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.Client;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.results.Identity;

/** Reads what was typed into the page's forms, by the rules of the command line. */
final class FormFields {
    private FormFields() {}

    static String text(JsonNode command, String key) throws Rejection {
        String text = command.path(key).asText("").replaceAll("\\p{Cc}", " ").strip();
        if (text.length() > Client.MAX_TEXT) {
            throw new Rejection(
                    Rejection.BAD_REQUEST,
                    "the " + key + " is too long; use at most " + Client.MAX_TEXT + " characters");
        }
        return text;
    }

    static Settings settings(JsonNode command) throws Rejection {
        TypedSettings typed = new TypedSettings();
        for (Map.Entry<String, JsonNode> field : command.path("settings").properties()) {
            if (!typed.put(field.getKey(), field.getValue().asText())) {
                throw new Rejection(Rejection.BAD_REQUEST, "there is no setting " + field.getKey() + "; leave it out");
            }
        }
        return typed.settings();
    }

    static Identity identity(JsonNode form) throws Rejection {
        return Identity.typed(
                text(form, "number"),
                text(form, "name"),
                text(form, "birth_date"),
                text(form, "operator"),
                text(form, "referrer"));
    }

    /** The settings of a new examination. A birth date gives the age, and wins over one that was typed. */
    static Settings subject(JsonNode form) throws Rejection {
        return settings(form).overriddenBy(identity(form).ageOn(LocalDate.now(ZoneId.systemDefault())));
    }

    static List<Routine> routines(JsonNode command) throws Rejection {
        String name = text(command, "routine");
        return switch (name) {
            case "all" -> Routine.STANDARD;
            case "verify" -> Routine.VERIFICATION;
            case "daily" -> Routine.DAILY;
            default ->
                List.of(Routine.named(name)
                        .orElseThrow(() -> new Rejection(Rejection.BAD_REQUEST, "there is no such routine")));
        };
    }

    static Calibrator.Job job(JsonNode command) throws Rejection {
        ReferenceInstruments usual = ReferenceInstruments.USUAL;
        ReferenceInstruments tools = new ReferenceInstruments(
                number(command, "syringe_L", usual.syringeL()),
                number(command, "pump_mL", usual.pumpMl()),
                number(command, "flask_L", usual.flaskL()),
                !text(command, "flask").equals("empty"),
                number(command, "resistor_kPa_s_L", usual.resistorKpaSL()));
        ServiceVisit visit = new ServiceVisit(
                text(command, "engineer"), text(command, "instrument"), text(command, "person"), Map.of());
        return new Calibrator.Job(
                tools,
                visit,
                settings(command),
                text(command, "verify").equals("yes")
                        || text(command, "routine").equals("verify"));
    }

    private static double number(JsonNode command, String key, double otherwise) throws Rejection {
        String typed = text(command, key);
        return typed.isEmpty() ? otherwise : TypedValues.number(key, typed);
    }
}
