package org.bodybox.service;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Supplier;
import org.bodybox.firmware.Version;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Errors;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code bodybox} command. */
@Command(
        name = "bodybox",
        mixinStandardHelpOptions = true,
        usageHelpWidth = 100,
        description = "Whole-body plethysmograph firmware and its host tools. Not a certified medical device.",
        footerHeading = "%nExample:%n",
        footer = "  bodybox demo --subject asthma")
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        System.exit(run(out, err, args));
    }

    /** Runs one command line and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commandLine(args);
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, given) -> badUsage(error, err))
                .setExecutionExceptionHandler((error, command, parsed) -> Errors.report(error, err));
        try {
            return line.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (OutOfMemoryError | LinkageError e) {
            return Errors.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The commands, or where these arguments name one, that one alone. */
    public static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Main());
        Map<String, Supplier<Subcommand>> all = Subcommands.all();
        boolean named = args.length > 0 && all.containsKey(args[0]);
        all.forEach((name, command) -> {
            if (!named || name.equals(args[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        line.getCommandSpec().version("bodybox " + Version.current());
        return line;
    }

    private static int badUsage(ParameterException error, PrintWriter err) {
        String remedy = "see '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (error instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            remedy = "did you mean " + unmatched.getSuggestions().get(0) + "? Else " + remedy;
        }
        Errors.print(error.getMessage() + "; " + remedy, err);
        return CommandException.BAD_INPUT;
    }
}
