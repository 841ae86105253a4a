package org.bodybox.service.status;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.ServiceLog.LoggedFault;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.host.workshop.Overviews;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Wording;
import org.bodybox.service.cli.CabinOptions;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox status}. */
@Command(
        description = {
            "Show a board's self-test, calibration, readings, faults, link, loop and supply.",
            "The exit status is 1 if no examination could begin, or a check is failing."
        },
        footer = "  bodybox status --port /dev/ttyUSB0")
public final class StatusCommand extends Subcommand {
    private static final List<Map.Entry<String, String>> HEADINGS = List.of(
            Map.entry("selftest", "Self-test"),
            Map.entry("loop", "Sample loop"),
            Map.entry("link", "Link"),
            Map.entry("pi", "Raspberry Pi"));

    private static final int FAULTS_SHOWN = 8;

    @Mixin
    private CabinOptions cabin = new CabinOptions();

    @Option(names = "--clear-fault", description = "Clear the latched faults first. One whose cause remains returns.")
    private boolean clearFault;

    @Override
    public Integer call() throws IOException, InterruptedException {
        return cabin.with(true, workshop -> {
            BoardSnapshot snapshot = BoardSnapshot.take(workshop, true, clearFault);
            if (json()) {
                Json.print(snapshot.json(), out());
            } else {
                print(snapshot);
            }
            return snapshot.problems().isEmpty() ? 0 : CommandException.FAILED;
        });
    }

    private void print(BoardSnapshot snapshot) {
        String state = snapshot.problems().isEmpty() ? "ready" : "NOT READY";
        line("Cabin " + snapshot.board().serial() + ", firmware "
                + snapshot.board().firmware() + ": " + state
                + (snapshot.board().examining() ? ", with an examination open" : ""));
        snapshot.problems().forEach(problem -> line("  ! " + problem));
        snapshot.warnings().stream()
                .filter(warning ->
                        !snapshot.overview().calibrationStatus().warnings().contains(warning))
                .forEach(warning -> line("  ! " + warning));
        line("Faults: "
                + (snapshot.faults().isEmpty()
                        ? "none latched"
                        : snapshot.faults().size() + " latched"));
        snapshot.log().ifPresentOrElse(this::printLog, () -> line(ServiceHistory.NO_LOG));
        line("Readings: " + snapshot.live().map(StatusCommand::readings).orElse("none arrive from the converter"));
        Overviews.printChecks(snapshot.overview(), out());
        Map<String, String> left = new LinkedHashMap<>(snapshot.facts());
        HEADINGS.forEach(heading -> printGroup(heading.getValue(), heading.getKey(), left));
        printGroup("Other", "", left);
    }

    private void printLog(ServiceLog log) {
        List<LoggedFault> faults = log.faults();
        line("Fault log: " + (faults.isEmpty() ? "empty" : faults.size() + " kept; the newest:"));
        faults.subList(Math.max(0, faults.size() - FAULTS_SHOWN), faults.size())
                .forEach(fault -> line("  " + fault.code() + " " + Wording.when(fault)));
        line("Shutter: " + log.shutter().closures() + " closures");
    }

    private static String readings(BoardSnapshot.Live live) {
        return String.format(
                Locale.ROOT,
                "flow %.3f L/s, box %.1f mL, mouth %.3f kPa; shutter %s, door %s, vent %s, pump %s%s",
                live.flowLs(),
                live.boxMl(),
                live.mouthKpa(),
                live.shutterClosed() ? "closed" : "open",
                live.doorOpen() ? "open" : "closed",
                live.ventOpen() ? "open" : "closed",
                live.pumpOn() ? "on" : "off",
                live.stopPressed() ? ", stop button pressed" : "");
    }

    /** Prints the facts whose keys begin so, and takes them out of {@code left}. */
    private void printGroup(String heading, String group, Map<String, String> left) {
        String summary = left.remove(group);
        String prefix = group.isEmpty() ? "" : group + ".";
        List<String> keys =
                left.keySet().stream().filter(key -> key.startsWith(prefix)).toList();
        line(heading + (summary != null ? ": " + summary : keys.isEmpty() ? ": not reported by this board" : ""));
        Table table = new Table("ll");
        keys.forEach(key ->
                table.row(key.substring(prefix.length()).replaceAll("[_.]", " "), String.valueOf(left.remove(key))));
        table.print(out());
    }

    private void line(String text) {
        out().println(Table.printable(text));
    }
}
