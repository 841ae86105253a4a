package org.bodybox.service.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.result.Curves;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.ResultsTable;
import org.bodybox.host.text.CommandException;
import org.bodybox.report.PressureUnit;
import org.bodybox.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command shows an examination, on the terminal and in a report, as a picocli mixin. */
public final class ReportOptions {
    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 600,
            description = "Write the printable report, as .html or .pdf.")
    private @Nullable Path file;

    @Option(
            names = "--name",
            paramLabel = "TEXT",
            order = 601,
            description = "The subject's name. It stays on this computer.")
    private String name = "";

    @Option(names = "--comment", paramLabel = "TEXT", order = 602, description = "A comment for the report.")
    private String comment = "";

    @Option(
            names = {"--cmH2O", "--cmh2o"},
            order = 603,
            description = "Show the report's pressures and resistances in cmH2O, and TLCO in mL/min/mmHg.")
    private boolean cmH2O;

    @Option(
            names = "--all",
            order = 990,
            description = "Print every result and caveat, not only the reading and the main results.")
    private boolean all;

    /** Prints the results for a terminal. {@code truth} holds a model's true values, and may be empty. */
    public void print(ExaminationResult result, Map<String, Double> truth, PrintWriter out) {
        ResultsTable.print(result, truth, all, out);
    }

    /** Whether every result is to be printed. */
    public boolean all() {
        return all;
    }

    public boolean wanted() {
        return file != null;
    }

    /**
     * Call it before an examination, so that a wrong name is found before the subject has done the work.
     *
     * @param writtenAnyway whether the command keeps a report even without {@code --report}
     */
    public void check(boolean writtenAnyway) {
        if (file == null) {
            if (!writtenAnyway && (cmH2O || !name.isEmpty() || !comment.isEmpty())) {
                throw CommandException.badInput(
                        "--name, --comment and --cmH2O shape the report; add --report FILE.html");
            }
            return;
        }
        checkName(file);
    }

    public static void checkName(Path file) {
        // Requiring the ending also keeps swapped arguments from overwriting a recording.
        if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(html?|pdf)") || Files.isDirectory(file)) {
            throw CommandException.badInput(
                    "--report " + file + " is no HTML or PDF file; give a name that ends in .html or .pdf");
        }
        if (String.valueOf(file.getFileName()).equals(OutputFolder.REPORT)
                && Files.exists(file)
                && Files.exists(file.resolveSibling(OutputFolder.RESULTS))) {
            throw CommandException.badInput(file
                    + " is part of an examination's record; correct that with 'bodybox amend', or give another name");
        }
    }

    /** What was typed about the examination, with the parts of the identity that another mixin takes. */
    public ExaminationLabel label(Identity others, Optional<Bronchodilator> given) {
        Identity identity =
                new Identity(others.number(), name, others.birthDate(), others.operator(), others.referrer());
        return ExaminationLabel.of(identity, comment, given, "");
    }

    /** The report as these options shape it. */
    public Report report(ExaminationResult result, Curves curves, ExaminationLabel label) {
        return new Report(result, curves)
                .in(cmH2O ? PressureUnit.CM_H2O : PressureUnit.KPA)
                .about(label);
    }

    /** Writes it where {@code --report} says, if that was given. */
    public void write(Report report) throws IOException {
        if (file != null) {
            report.write(file);
        }
    }
}
