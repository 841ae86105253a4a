package org.bodybox.service.calibrate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.routine.Calibrator.Job;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.host.input.SignalInput;
import org.bodybox.host.terminal.CalibrateFrontEnd;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.terminal.TerminalEngineer;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.host.workshop.RoutineReports;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.report.certificate.Certificate;
import org.bodybox.report.print.Printed;
import org.bodybox.service.cli.CabinOptions;
import org.bodybox.service.cli.FileOptions;
import org.bodybox.service.cli.Interruption;
import org.bodybox.service.cli.NewFile;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox calibrate}. */
@Command(
        customSynopsis = "bodybox calibrate WHAT (--port PORT | --simulated | --from FILE) [OPTIONS]",
        description = {
            "Calibrate and check a cabin, and look after its stored calibration.",
            "",
            "  daily --verify    each morning: judge zero, flow, leak and box, and try the stop button and door",
            "  daily             calibrate those four afresh",
            "  all               commission a new cabin with these, in this order:",
            "  zero  mouth  flow  leak  box  shutter  switches  delay  thermal  lung  control",
            "  gas  gas-delay  transfer  washout   on a cabin with gases; part of all, and gas of daily",
            "",
            "  show [ENTRY]      the calibration in force, or one entry of the history",
            "  history           who measured what, and when",
            "  trends            a control chart of each value, and when a drift will reach its limit",
            "  rollback ENTRY    put an earlier calibration in force again",
            "  export FILE       save the calibration in force; 'import FILE' brings it back",
            "  signals ENTRY FILE  an entry's raw signals, as CSV for --from",
            "  certificate FILE  one HTML page that prints on A4",
            ""
        },
        footer = {
            "  bodybox calibrate all --simulated --certificate cabin.html",
            "  bodybox calibrate daily --verify --port /dev/ttyUSB0 --by AB --instrument \"syringe 1234\"",
            "  bodybox calibrate box --from pump.csv --set leak_tau_s=7.2"
        })
public final class CalibrateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "WHAT", hidden = true)
    private String what = "";

    @Parameters(index = "1..*", hidden = true)
    private List<String> operands = new ArrayList<>();

    @Mixin
    private CabinOptions cabin = new CabinOptions();

    @Option(names = "--from", paramLabel = "FILE", description = "Measure on a recording. Nothing is stored.")
    private @Nullable Path from;

    @Option(
            names = "--verify",
            description = "Let daily, zero, flow, leak or box judge the calibration in force and change nothing.")
    private boolean verify;

    @Option(names = "--yes", description = "Apply a large change without asking.")
    private boolean yes;

    @Option(names = "--certificate", paramLabel = "FILE", description = "Write the certificate after the routines.")
    private @Nullable Path certificate;

    @Mixin
    private ToolOptions tools = new ToolOptions();

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        what = what.toLowerCase(Locale.ROOT);
        List<Routine> routines = switch (what) {
            case "all" -> Routine.STANDARD;
            case "daily" -> verify ? Routine.VERIFICATION : Routine.DAILY;
            default -> Routine.named(what).stream().toList();
        };
        if (verify && !what.matches(from == null ? "daily|zero|flow|leak|box" : "flow")) {
            throw CommandException.badInput(
                    "only daily, zero, flow, leak and box can verify, and from a file only flow; leave --verify out");
        }
        if (routines.isEmpty()) {
            return housekeeping();
        }
        expect();
        return from == null ? live(routines) : fromFile(routines, from);
    }

    private int fromFile(List<Routine> routines, Path file) throws IOException {
        if (routines.size() > 1 || cabin.given() || certificate != null) {
            throw CommandException.badInput("--from takes one routine and stores nothing; for a chain of routines or a"
                    + " certificate use --port or --simulated in its place");
        }
        Routine routine = routines.get(0);
        FromFile.requireMeasurable(routine);
        ReferenceInstruments known = tools.tools(false);
        AcceptanceLimits limits = tools.limits();
        List<Double> manometerKpa = routine == Routine.MOUTH ? tools.manometerKpa() : List.of();
        RoutineReport report;
        try (SignalInput input = fileOptions.open(file, settings)) {
            report = new FromFile(file, input).measure(routine, known, limits, verify, manometerKpa);
        }
        print(report);
        return finish(List.of(report));
    }

    private int live(List<Routine> named) throws IOException, InterruptedException {
        if (named.get(0).ofGases()) {
            cabin.needGases();
        }
        tools.refuseFileOptions();
        Job job = new Job(tools.tools(cabin.simulated()), tools.visit(), settings.settings(), verify);
        if (certificate != null) {
            NewFile.check(certificate);
        }
        return cabin.with(!what.equals("all"), workshop -> {
            List<Routine> routines = workshop.onThisCabin(named);
            List<RoutineReport> reports = run(routines, job, workshop);
            conclude(routines, reports, workshop);
            if (certificate != null) {
                NewFile.write(certificate, Printed.bytes(Certificate.html(workshop), certificate));
                err().println(Table.printable("Wrote " + certificate + "."));
            }
            return finish(reports);
        });
    }

    private void conclude(List<Routine> routines, List<RoutineReport> reports, Workshop workshop) throws IOException {
        RoutineOutcome last = reports.get(reports.size() - 1).outcome();
        int next = routines.stream().map(Routine::key).toList().indexOf(last.routine()) + 1;
        if (!verify && !last.passed() && next < routines.size()) {
            err().println("Stopped before " + routines.get(next).key() + ".");
        }
        String failed = reports.stream()
                .map(RoutineReport::outcome)
                .filter(outcome -> !outcome.passed())
                .map(RoutineOutcome::routine)
                .collect(Collectors.joining(", "));
        if (what.equals("daily")) {
            err().println();
            err().println(
                            failed.isEmpty()
                                    ? "All " + reports.size() + " checks passed."
                                    : "FAILED: " + failed + ". 'bodybox diagnose' names the likely part.");
            ServiceHistory.of(workshop, false)
                    .warnings()
                    .forEach(warning -> err().println("! " + warning + "; see 'bodybox calibrate trends'."));
        }
    }

    private List<RoutineReport> run(List<Routine> routines, Job job, Workshop workshop) throws IOException {
        try (Interruption interruption = Interruption.watch();
                Terminal terminal = terminal(workshop, interruption::requested)) {
            return new CalibrateFrontEnd(workshop, terminal).run(routines, job, yes, this::print);
        }
    }

    private interface Question {
        void ask(Engineer engineer) throws IOException;
    }

    private void asking(StoreActions store, Question question) throws IOException {
        try (Terminal terminal = terminal(store.workshop(), () -> false)) {
            question.ask(
                    new TerminalEngineer(terminal, () -> {}, store.workshop().isVirtual(), yes, this::print));
        }
    }

    private Terminal terminal(Workshop workshop, BooleanSupplier interrupted) throws IOException {
        boolean virtual = workshop.isVirtual();
        Terminal terminal = new Terminal(err(), workshop.loop().platform(), workshop.loop()::stop, interrupted);
        if (!virtual) {
            terminal.readKeys(System.in);
        }
        return terminal;
    }

    /** With {@code --json} the engineer still has to see each verdict as it comes. */
    private void print(RoutineReport report) {
        if (!json() || from == null) {
            RoutineReports.print(report, json() ? err() : out());
        }
    }

    private int finish(List<RoutineReport> reports) throws IOException {
        if (json()) {
            Json.print(RoutineReports.json(reports), out());
        }
        return RoutineReports.passed(reports) ? 0 : CommandException.FAILED;
    }

    private interface Chore {
        void on(StoreActions store) throws IOException;
    }

    private int housekeeping() throws IOException, InterruptedException {
        Chore chore = chore();
        if (from != null || certificate != null) {
            throw CommandException.badInput("--from and --certificate go with a routine, not with " + what);
        }
        return cabin.with(true, workshop -> {
            chore.on(new StoreActions(workshop, out(), json()));
            return 0;
        });
    }

    /** The operands are checked before any port is opened. */
    private Chore chore() throws IOException {
        switch (what) {
            case "show" -> {
                if (operands.isEmpty()) {
                    return StoreActions::show;
                }
                int number = entry(expect("ENTRY"));
                return store -> store.show(number);
            }
            case "history" -> {
                expect();
                return StoreActions::history;
            }
            case "trends" -> {
                expect();
                return StoreActions::trends;
            }
            case "rollback" -> {
                int number = entry(expect("ENTRY"));
                return store -> asking(store, engineer -> store.rollBack(number, tools.visit(), engineer));
            }
            case "import" -> {
                LogbookEntry exported = StoreActions.readExport(Path.of(expect("FILE")));
                return store -> asking(store, engineer -> store.adopt(exported, tools.visit(), engineer));
            }
            case "export" -> {
                Path file = NewFile.check(Path.of(expect("FILE")));
                return store -> store.export(file);
            }
            case "signals" -> {
                int number = entry(expect("ENTRY", "FILE"));
                Path file = NewFile.check(Path.of(operands.get(1)));
                return store -> store.signals(number, file);
            }
            case "certificate" -> {
                Path file = NewFile.check(Path.of(expect("FILE")));
                return store -> store.certificate(file);
            }
            default ->
                throw CommandException.badInput(
                        "there is no routine '" + what + "'; 'bodybox calibrate --help' lists them");
        }
    }

    /** Gives the first operand, if any is expected. */
    private String expect(String... names) {
        if (operands.size() != names.length) {
            throw CommandException.badInput(
                    ("write it as: bodybox calibrate " + what + " " + String.join(" ", names)).strip()
                            + ", with --port, --simulated or --from FILE");
        }
        return operands.isEmpty() ? "" : operands.get(0);
    }

    private static int entry(String typed) {
        if (!typed.matches("[0-9]{1,9}")) {
            throw CommandException.badInput("'" + typed + "' is no entry's number; 'calibrate history' lists them");
        }
        return Integer.parseInt(typed);
    }
}
