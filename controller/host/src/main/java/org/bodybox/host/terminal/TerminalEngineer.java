package org.bodybox.host.terminal;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome.Step;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.routine.Task;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Table;
import org.bodybox.host.workshop.Wording;

/** The dialogue of a service routine at a terminal. */
public final class TerminalEngineer implements Engineer {
    private static final int DOTS = 20;

    private final Terminal terminal;
    private final Runnable check;
    private final boolean watchesOnly;
    private final boolean acceptLargeChanges;
    private final Consumer<RoutineReport> reports;
    private String progressing = "";
    private int dots;

    /**
     * Talks through this terminal.
     *
     * @param check throws if the routine is void, and so ends the wait at a question
     * @param watchesOnly whether the tasks do themselves, as in a virtual cabin; it then asks nothing and never repeats
     * @param reports is given each routine's report, once all before it is on the screen
     */
    public TerminalEngineer(
            Terminal terminal,
            Runnable check,
            boolean watchesOnly,
            boolean acceptLargeChanges,
            Consumer<RoutineReport> reports) {
        this.terminal = terminal;
        this.check = check;
        this.watchesOnly = watchesOnly;
        this.acceptLargeChanges = acceptLargeChanges;
        this.reports = reports;
    }

    @Override
    public void begin(Routine routine) {
        say("");
        say(Wording.title(routine.key()));
    }

    @Override
    public void prepare(Task task) {
        if (watchesOnly) {
            cue(task);
        } else {
            ask("> " + task.text() + " Then press Enter.");
        }
    }

    @Override
    public void cue(Task task) {
        say("> " + task.text());
    }

    @Override
    public double manometerKpa() {
        while (true) {
            try {
                String typed = ask("> What does the manometer show, in kPa?");
                return TypedValues.number("The reading", typed.replaceFirst("(?i) ?kPa$", ""));
            } catch (SettingException e) {
                say(e.getMessage() + ".");
            }
        }
    }

    /** A growing row of dots, which reads as well in a log as on a screen. */
    @Override
    public void progress(String what, double done) {
        int wanted = (int) (done * DOTS);
        if (!what.equals(progressing) || wanted < dots) {
            endProgress();
            progressing = what;
            terminal.print("  " + Table.printable(what) + " ");
        }
        terminal.print(".".repeat(wanted - dots));
        dots = wanted;
    }

    @Override
    public void step(Step step) {
        say("  " + step.name() + ": " + step.found() + (step.passed() ? ": ok" : ": off"));
    }

    @Override
    public void note(String text) {
        say("  " + text);
    }

    @Override
    public boolean repeat(String why) {
        return !watchesOnly && agrees(why + " Repeat it?");
    }

    @Override
    public boolean confirm(String question) {
        return acceptLargeChanges || (!watchesOnly && agrees(question));
    }

    @Override
    public void end(RoutineReport report) {
        endProgress();
        terminal.flush();
        reports.accept(report);
    }

    /** There is no default, so that an Enter pressed too early confirms nothing. */
    private boolean agrees(String question) {
        while (true) {
            String answer = ask("> " + question + " [y/n]").toLowerCase(Locale.ROOT);
            if (answer.matches("y|yes|n|no")) {
                return answer.startsWith("y");
            }
        }
    }

    private String ask(String prompt) {
        endProgress();
        terminal.print(Table.printable(prompt) + " ");
        Optional<String> line = terminal.readLine(check);
        if (line.isEmpty()) {
            terminal.endLine();
            throw CommandException.badInput(
                    "the input ended at a question, so this step changed nothing; run the command at a terminal");
        }
        return line.get();
    }

    private void say(String text) {
        endProgress();
        terminal.say(text);
    }

    private void endProgress() {
        terminal.endLine();
        progressing = "";
        dots = 0;
    }
}
