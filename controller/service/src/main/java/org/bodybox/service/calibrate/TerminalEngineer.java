package org.bodybox.service.calibrate;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome.Step;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.Report;
import org.bodybox.calibration.routine.Task;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Table;
import org.bodybox.host.workshop.Wording;
import org.jspecify.annotations.Nullable;

/** The dialogue at a terminal. With no keyboard it only tells what happens, and never repeats. */
final class TerminalEngineer implements Engineer {
    private static final int DOTS = 20;

    private final @Nullable BufferedReader keys;
    private final PrintWriter screen;
    private final boolean acceptJumps;
    private final Consumer<Report> reports;
    private String progressing = "";
    private int dots;

    TerminalEngineer(@Nullable BufferedReader keys, PrintWriter screen, boolean acceptJumps, Consumer<Report> reports) {
        this.keys = keys;
        this.screen = screen;
        this.acceptJumps = acceptJumps;
        this.reports = reports;
    }

    @Override
    public void begin(Routine routine) {
        say("");
        say(Wording.title(routine.key()));
    }

    @Override
    public void prepare(Task task) throws IOException {
        if (keys == null) {
            cue(task);
        } else {
            ask(keys, "> " + task.text() + " Then press Enter.");
        }
    }

    @Override
    public void cue(Task task) {
        say("> " + task.text());
    }

    @Override
    public double manometerKpa() throws IOException {
        while (true) {
            try {
                String typed = ask(keys, "> What does the manometer show, in kPa?");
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
            screen.print("  " + Table.printable(what) + " ");
        }
        screen.print(".".repeat(wanted - dots));
        dots = wanted;
        screen.flush();
    }

    @Override
    public void step(Step step) {
        say("  " + step.name() + ": " + step.found() + (step.passed() ? ": ok" : ": off"));
    }

    @Override
    public boolean repeat(String why) throws IOException {
        return keys != null && agrees(why + " Repeat it?");
    }

    @Override
    public boolean confirm(String question) throws IOException {
        return acceptJumps || (keys != null && agrees(question));
    }

    @Override
    public void end(Report report) {
        endProgress();
        reports.accept(report);
    }

    /** There is no default, so that an Enter pressed too early confirms nothing. */
    private boolean agrees(String question) throws IOException {
        while (true) {
            String answer = ask(keys, "> " + question + " [y/n]").toLowerCase(Locale.ROOT);
            if (answer.matches("y|yes|n|no")) {
                return answer.startsWith("y");
            }
        }
    }

    private String ask(@Nullable BufferedReader from, String prompt) throws IOException {
        endProgress();
        screen.print(Table.printable(prompt) + " ");
        screen.flush();
        String line = from == null ? null : from.readLine();
        if (line == null) {
            screen.println();
            throw CommandException.badInput(
                    "the input ended at a question, so this step changed nothing; run the command at a terminal");
        }
        return line.strip();
    }

    private void say(String text) {
        endProgress();
        screen.println(Table.printable(text));
        screen.flush();
    }

    private void endProgress() {
        if (!progressing.isEmpty()) {
            screen.println();
            screen.flush();
        }
        progressing = "";
        dots = 0;
    }
}
