package org.bodybox.service.calibrate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.LargeChanges;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.Gzip;
import org.bodybox.calibration.store.Logbook;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.host.workshop.Overviews;
import org.bodybox.host.workshop.RoutineReports;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Wording;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.recording.text.TextFile;
import org.bodybox.report.certificate.Certificate;
import org.bodybox.report.print.Printed;
import org.bodybox.service.cli.NewFile;

/** The actions of {@code calibrate} that work on the store and measure nothing. */
record StoreActions(Workshop workshop, PrintWriter out, boolean json) {
    private static final int LISTED_OF_EACH_KIND = 20;

    private Logbook logbook() {
        return workshop.logbook();
    }

    void show() throws IOException {
        CalibrationOverview overview = logbook().overview();
        if (json) {
            Json.print(Overviews.json(overview), out);
        } else {
            Overviews.printValues(overview, out);
            printChecks(overview);
        }
    }

    void show(int number) throws IOException {
        LogbookEntry entry = logbook().entry(number);
        RoutineOutcome outcome = entry.outcome();
        if (json) {
            Json.print(StoreJson.tree(entry), out);
            return;
        }
        out.println(Table.printable(Wording.title(entry.kind()) + " " + entry.remark())
                .strip());
        out.println(Table.printable(Wording.circumstances(entry)));
        if (outcome != null) {
            RoutineReports.print(new RoutineReport(outcome, Map.of(), number), out);
        }
        out.println("It left calibration " + entry.calibration().fingerprint() + " in force.");
    }

    void history() throws IOException {
        List<LogbookEntry> history = logbook().history("", LISTED_OF_EACH_KIND);
        if (json) {
            Json.print(JsonNodeFactory.instance.objectNode().set("entries", StoreJson.tree(history)), out);
            return;
        }
        Table table = new Table("rllllll");
        table.row("Entry", "When", "What", "", "Calibration", "By", "Values");
        for (LogbookEntry entry : history) {
            table.row(
                    Integer.toString(entry.number()),
                    Wording.time(entry.epochS()),
                    entry.kind(),
                    Wording.event(entry),
                    entry.calibration().fingerprint(),
                    entry.visit().engineer(),
                    Wording.figures(entry));
        }
        table.print(out);
        out.println("The newest " + LISTED_OF_EACH_KIND + " of each kind. 'calibrate show N' opens any entry.");
    }

    void trends() throws IOException {
        ServiceHistory history = ServiceHistory.of(workshop, false);
        if (json) {
            Json.print(history.json(), out);
        } else {
            history.print(out);
        }
    }

    void export(Path file) throws IOException {
        CalibrationOverview overview = logbook().overview();
        if (overview.entry() == 0 || overview.damage() != null) {
            throw CommandException.failed(overview.calibrationStatus().refusal().orElseThrow());
        }
        write(
                file,
                StoreJson.write(logbook()
                        .entry(overview.entry())
                        .withoutChecksOutdatedIn(overview)
                        .impersonal()));
    }

    void signals(int number, Path file) throws IOException {
        write(file, new String(Gzip.unpack(logbook().signals(number)), StandardCharsets.UTF_8));
    }

    void certificate(Path file) throws IOException {
        write(file, Printed.bytes(Certificate.html(workshop), file));
    }

    private void write(Path file, String text) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    private void write(Path file, byte[] bytes) throws IOException {
        NewFile.write(file, bytes);
        tell(JsonNodeFactory.instance.objectNode().put("file", file.toString()), "Wrote " + file + ".");
    }

    static LogbookEntry readExport(Path file) throws IOException {
        String text = TextFile.read(file);
        try {
            return StoreJson.readEntry(text);
        } catch (IOException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    void adopt(LogbookEntry exported, ServiceVisit visit, Engineer engineer) throws IOException {
        CalibrationOverview overview = logbook().overview();
        boolean foreign = !exported.serialNumber().equals(overview.serialNumber());
        String whose = "This calibration is of cabin " + exported.serialNumber() + ", not " + overview.serialNumber();
        confirm(engineer, foreign ? whose + ". " : "", overview.calibration(), exported.calibration());
        restored(logbook().adopt(exported, visit));
    }

    void rollBack(int number, ServiceVisit visit, Engineer engineer) throws IOException {
        confirm(
                engineer,
                "",
                logbook().overview().calibration(),
                logbook().entry(number).calibration());
        restored(logbook().rollBack(number, visit));
    }

    private static void confirm(Engineer engineer, String doubt, Calibration old, Calibration next) throws IOException {
        String jumps = String.join("; ", LargeChanges.between(old, next));
        String doubts = doubt + (jumps.isEmpty() ? "" : "This is a large change: " + jumps + ". ");
        if (!doubts.isEmpty() && !engineer.confirm(doubts + "Apply it?")) {
            throw CommandException.failed(doubts + "Nothing was changed; answer yes, or give --yes, to apply it");
        }
    }

    private void restored(LogbookEntry entry) throws IOException {
        CalibrationOverview overview = logbook().overview();
        tell(Overviews.json(overview), "Kept as entry " + entry.number() + ".");
        if (!json) {
            printChecks(overview);
        }
    }

    private void printChecks(CalibrationOverview overview) {
        Overviews.printChecks(overview, out);
        overview.calibrationStatus()
                .refusal()
                .ifPresent(why -> out.println(Table.printable("No examinations: " + why + ".")));
    }

    private void tell(JsonNode document, String sentence) throws IOException {
        if (json) {
            Json.print(document, out);
        } else {
            out.println(Table.printable(sentence));
        }
    }
}
