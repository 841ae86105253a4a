package org.bodybox.host.workshop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.host.text.Table;

/** How routines ended, as JSON and as a table. */
public final class RoutineReports {
    private RoutineReports() {}

    /** The verdict, reasons and values of them all together, and each by itself under {@code routines}. */
    public static ObjectNode json(List<RoutineReport> reports) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("verdict", passed(reports) ? "pass" : "fail");
        ArrayNode reasons = json.putArray("reasons");
        ObjectNode values = json.putObject("values");
        ArrayNode warnings = json.putArray("warnings");
        ArrayNode routines = json.putArray("routines");
        for (RoutineReport report : reports) {
            report.outcome().failures().forEach(failure -> reasons.add(failure.code()));
            report.outcome().values().forEach(value -> values.put(value.key(), value.value()));
            report.outcome().notes().forEach(warnings::add);
            routines.add(json(report));
        }
        return json;
    }

    /** The outcome's own fields without its curves, and for each value the old one and its verdict. */
    public static ObjectNode json(RoutineReport report) {
        RoutineOutcome outcome = report.outcome();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("routine", outcome.routine()).put("verdict", outcome.passed() ? "pass" : "fail");
        if (report.entry() > 0) {
            json.put("entry", report.entry());
        }
        json.set("failures", StoreJson.tree(outcome.failures()));
        ArrayNode values = json.putArray("values");
        for (RoutineOutcome.Value value : outcome.values()) {
            values.add(((ObjectNode) StoreJson.tree(value))
                    .put("old", report.before().get(value.key()))
                    .put("passed", value.withinLimits()));
        }
        json.set("steps", StoreJson.tree(outcome.steps()));
        json.set("notes", StoreJson.tree(outcome.notes()));
        return json;
    }

    public static boolean passed(List<RoutineReport> reports) {
        return reports.stream().allMatch(report -> report.outcome().passed());
    }

    public static void print(RoutineReport report, PrintWriter out) {
        RoutineOutcome outcome = report.outcome();
        Table steps = new Table("lll");
        outcome.steps().forEach(step -> steps.row(step.name(), step.found(), Wording.verdict(step.passed())));
        steps.print(out);
        if (!outcome.values().isEmpty()) {
            out.println();
            Table values = new Table(Wording.ALIGNMENT);
            values.row(Wording.HEADINGS.toArray(String[]::new));
            outcome.values().forEach(value -> values.row(Wording.row(value, report.before())));
            values.print(out);
        }
        out.println();
        outcome.notes().forEach(note -> out.println(Table.printable("Note: " + note)));
        outcome.failures().forEach(failure -> out.println(Table.printable(failure.code() + ": " + failure.sentence())));
        out.println(
                Table.printable(outcome.routine() + ": " + Wording.verdict(outcome.passed()) + ". " + effect(report)));
        out.flush();
    }

    private static String effect(RoutineReport report) {
        if (report.entry() == 0) {
            return "Nothing was stored.";
        }
        return "Kept as entry " + report.entry()
                + (report.outcome().changes().isEmpty() ? ", with the calibration unchanged." : ", and applied.");
    }
}
