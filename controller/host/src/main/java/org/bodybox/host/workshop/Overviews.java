package org.bodybox.host.workshop;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Instant;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.CalibrationOverview.Due;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.host.text.Table;

/** The calibration in force and its checks, as JSON and as tables. */
public final class Overviews {
    private Overviews() {}

    public static ObjectNode json(CalibrationOverview overview) {
        CalibrationStatus calibrationStatus = overview.calibrationStatus();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("entry", overview.entry())
                .put("fingerprint", overview.calibration().fingerprint())
                .put(
                        "ageS",
                        calibrationStatus.ageS().isPresent()
                                ? Long.valueOf(calibrationStatus.ageS().getAsLong())
                                : null)
                .put("refusal", calibrationStatus.refusal().orElse(null));
        json.set("warnings", StoreJson.tree(calibrationStatus.warnings()));
        json.set("failing", StoreJson.tree(overview.failures()));
        ObjectNode values = json.putObject("values");
        overview.calibration().measured().forEach((coefficient, value) -> values.put(coefficient.key(), value));
        ObjectNode checks = json.putObject("checks");
        for (Due due : overview.checks()) {
            Long passed = due.check().passedEpochS();
            checks.putObject(due.routine())
                    .put(
                            "passed",
                            passed == null
                                    ? null
                                    : Instant.ofEpochSecond(passed).toString())
                    .put("ageS", due.ageS())
                    .put(
                            "due",
                            due.dueEpochS().isPresent()
                                    ? Instant.ofEpochSecond(due.dueEpochS().getAsLong())
                                            .toString()
                                    : null)
                    .put("intervalS", due.intervalS())
                    .put("problem", due.problem().orElse(null));
        }
        return json;
    }

    public static void printValues(CalibrationOverview overview, PrintWriter out) {
        Table table = new Table("lrl");
        overview.calibration()
                .measured()
                .forEach((coefficient, value) ->
                        table.row(coefficient.label(), Wording.number(value), coefficient.unit()));
        table.print(out);
    }

    public static void printChecks(CalibrationOverview overview, PrintWriter out) {
        out.println("Calibration " + overview.calibration().fingerprint() + ", entry " + overview.entry());
        Table table = new Table("ll");
        for (Due due : overview.checks()) {
            Long ageS = due.ageS();
            String holds = "passed " + NumberText.span(ageS == null ? 0 : ageS) + " ago, due " + Wording.due(due);
            table.row(due.routine(), due.problem().orElse(holds));
        }
        table.print(out);
    }
}
