package org.bodybox.host.workshop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.store.ControlChart;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.ServiceLog.LoggedFault;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.host.text.Table;

/**
 * A cabin's past as its board or a support bundle tells it.
 *
 * @param entries of the calibration history, oldest first
 * @param log empty where the firmware keeps none
 * @param closeMaxMs the limit of the shutter's closing time
 */
public record ServiceHistory(List<LogbookEntry> entries, Optional<ServiceLog> log, double closeMaxMs) {
    /** A month of two checks a day. */
    public static final int RUNS_OF_EACH = 60;

    public static final String NO_LOG =
            "This board's firmware keeps no fault log and does not count closures; update it.";

    private static final String BARS = "▁▂▃▄▅▆▇█";
    private static final int RUNS_IN_A_LINE = 24;

    public static ServiceHistory of(Workshop workshop, boolean withSignals) throws IOException {
        return new ServiceHistory(
                workshop.logbook().history("", RUNS_OF_EACH),
                workshop.serviceLog(withSignals),
                workshop.logbook().overview().policy().limits().get(AcceptanceLimit.SHUTTER_CLOSE_MAX_MS));
    }

    public List<LoggedFault> faults() {
        return log.map(ServiceLog::faults).orElse(List.of());
    }

    public List<ControlChart> charts() {
        return ControlChart.all(
                entries, log.map(kept -> kept.shutter().examinations()).orElse(List.of()), closeMaxMs);
    }

    public List<String> warnings() {
        return charts().stream().flatMap(chart -> chart.warning().stream()).toList();
    }

    /** A sentence on how much the shutter has worked. */
    public String closures() {
        return log.map(kept -> "The shutter has closed " + kept.shutter().closures() + " times since the count began.")
                .orElse(NO_LOG);
    }

    public ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("closures", log.map(kept -> kept.shutter().closures()).orElse(null));
        json.set("warnings", StoreJson.tree(warnings()));
        ArrayNode charts = json.putArray("charts");
        for (ControlChart chart : charts()) {
            OptionalLong limit = chart.limitEpochS();
            charts.add(((ObjectNode) StoreJson.tree(chart))
                    .put("verdict", chart.verdict())
                    .put("rule", chart.brokenRule().orElse(null))
                    .put(
                            "reachesLimit",
                            limit.isPresent()
                                    ? Instant.ofEpochSecond(limit.getAsLong()).toString()
                                    : null));
        }
        return json;
    }

    public void print(PrintWriter out) {
        warnings().forEach(warning -> out.println("! " + warning + "."));
        List<ControlChart> charts = charts();
        if (charts.isEmpty()) {
            out.println(
                    "Nothing has been measured yet. Each 'bodybox calibrate daily --verify' adds a point to the charts.");
        } else {
            Table table = new Table("lrlllll");
            table.row("", "Latest", "", "Limits", "Between them, oldest first", "");
            charts.forEach(chart -> table.row(
                    chart.label(),
                    Wording.number(chart.latest().value()),
                    chart.unit(),
                    Wording.number(chart.min()) + " to " + Wording.number(chart.max()),
                    line(chart),
                    chart.verdict()));
            table.print(out);
        }
        out.println(closures());
    }

    private static String line(ControlChart chart) {
        StringBuilder line = new StringBuilder();
        for (ControlChart.Run run : chart.runs()
                .subList(
                        Math.max(0, chart.runs().size() - RUNS_IN_A_LINE),
                        chart.runs().size())) {
            double height = (run.value() - chart.min()) / (chart.max() - chart.min());
            line.append(height >= 0 && height <= 1 ? BARS.charAt((int) Math.round(height * (BARS.length() - 1))) : '!');
        }
        return line.toString();
    }
}
