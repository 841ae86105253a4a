package org.bodybox.service.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.bodybox.dsp.Settings;
import org.bodybox.files.ScratchFolder;
import org.bodybox.firmware.config.Configuration;
import org.bodybox.firmware.config.Configuration.Scheduling;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.firmware.linux.RealTime;
import org.bodybox.firmware.timing.Scheduler;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.service.cli.GasOptions;
import org.bodybox.service.cli.Interruption;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.virtual.bench.BenchFigures;
import org.bodybox.virtual.bench.BenchRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox bench}. */
@Command(
        description = {
            "Time the firmware on this machine, and say whether the machine is fit to run a cabin.",
            "It examines a virtual subject in real time at 1 kHz, with closures, link and recorder, and touches no"
                    + " device. Stop the bodybox service first. Ctrl-C ends it early, with the figures so far."
        },
        footer = "  sudo bodybox bench --seconds 600 --config /etc/bodybox/bodybox.toml")
public final class BenchCommand extends Subcommand {
    private static final int LONGEST_SECONDS = 86_400;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long to measure, after the warm-up (${DEFAULT-VALUE}).")
    int seconds = 60;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Take the [realtime] settings of this configuration.")
    @Nullable
    Path file;

    @Option(
            names = "--priority",
            paramLabel = "N",
            description =
                    "Of the sample thread: 1 to 98, or 0 for ordinary scheduling (" + Scheduling.USUAL_PRIORITY + ").")
    @Nullable
    Integer priority;

    @Option(names = "--cpu", paramLabel = "N", description = "The sample thread's processor, or -1 for any (the last).")
    @Nullable
    Integer cpu;

    @Option(
            names = "--summaries",
            paramLabel = "N",
            description =
                    "Let the host ask for the findings so far every N seconds, or 0 for never (${DEFAULT-VALUE}).")
    int summarySeconds;

    @Mixin
    GasOptions gases = new GasOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        within("--seconds", seconds, 1, LONGEST_SECONDS);
        within("--summaries", summarySeconds, 0, LONGEST_SECONDS);
        Settings gasTests = gases.settings();
        Scheduler scheduler = new Scheduler(new RealTime(Libc.system()), scheduling());
        try (Interruption interruption = Interruption.watch();
                ScratchFolder scratch = new ScratchFolder()) {
            if (!json()) {
                err().println("Warming up, then measuring for " + seconds + " s.");
            }
            BenchFigures figures = new BenchRun(scheduler, scratch.path(), gasTests, Duration.ofSeconds(summarySeconds))
                    .measure(Duration.ofSeconds(seconds), interruption::requested, this::print);
            return figures.reasons().isEmpty() ? 0 : CommandException.FAILED;
        }
    }

    private void print(BenchFigures figures) throws IOException {
        if (figures.samples() == 0) {
            throw CommandException.failed("the run ended before its first sample; let it run for some seconds");
        }
        if (json()) {
            Json.print(FiguresOutput.json(figures), out());
        } else {
            FiguresOutput.print(figures, out());
        }
        out().flush();
    }

    private Scheduling scheduling() throws IOException {
        Scheduling base = file == null
                ? new Scheduling(Scheduling.USUAL_PRIORITY, Runtime.getRuntime().availableProcessors() - 1, true)
                : Configuration.load(file).scheduling();
        return new Scheduling(
                priority == null ? base.priority() : within("--priority", priority, 0, Scheduling.HIGHEST_PRIORITY),
                cpu == null ? base.cpu() : within("--cpu", cpu, -1, Scheduling.LAST_CPU),
                base.lockMemory());
    }

    private static int within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw CommandException.badInput(option + " cannot be " + value + "; give " + least + " to " + most);
        }
        return value;
    }
}
