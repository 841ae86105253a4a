package org.bodybox.service;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.bodybox.service.amend.AmendCommand;
import org.bodybox.service.analyze.AnalyzeCommand;
import org.bodybox.service.bench.BenchCommand;
import org.bodybox.service.calibrate.CalibrateCommand;
import org.bodybox.service.challenge.ChallengeCommand;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.service.compare.CompareCommand;
import org.bodybox.service.console.ConsoleCommand;
import org.bodybox.service.demo.DemoCommand;
import org.bodybox.service.diagnose.DiagnoseCommand;
import org.bodybox.service.examinations.ExaminationsCommand;
import org.bodybox.service.export.ExportCommand;
import org.bodybox.service.inspect.InspectCommand;
import org.bodybox.service.measure.MeasureCommand;
import org.bodybox.service.ports.PortsCommand;
import org.bodybox.service.predict.PredictCommand;
import org.bodybox.service.recordings.RecordingsCommand;
import org.bodybox.service.run.RunCommand;
import org.bodybox.service.simulate.SimulateCommand;
import org.bodybox.service.status.StatusCommand;
import org.bodybox.service.status.SupportBundleCommand;
import org.bodybox.service.tables.TablesCommand;
import org.bodybox.service.trend.TrendCommand;

/** Every command by name, in the order of the help. Each is made only on demand, which keeps start-up short. */
final class Subcommands {
    private Subcommands() {}

    static Map<String, Supplier<Subcommand>> all() {
        Map<String, Supplier<Subcommand>> all = new LinkedHashMap<>();
        all.put("demo", DemoCommand::new);
        all.put("analyze", AnalyzeCommand::new);
        all.put("console", ConsoleCommand::new);
        all.put("measure", MeasureCommand::new);
        all.put("examinations", ExaminationsCommand::new);
        all.put("amend", AmendCommand::new);
        all.put("trend", TrendCommand::new);
        all.put("simulate", SimulateCommand::new);
        all.put("ports", PortsCommand::new);
        all.put("recordings", RecordingsCommand::new);
        all.put("predict", PredictCommand::new);
        all.put("tables", TablesCommand::new);
        all.put("compare", CompareCommand::new);
        all.put("challenge", ChallengeCommand::new);
        all.put("inspect", InspectCommand::new);
        all.put("run", RunCommand::new);
        all.put("export", ExportCommand::new);
        all.put("calibrate", CalibrateCommand::new);
        all.put("status", StatusCommand::new);
        all.put("diagnose", DiagnoseCommand::new);
        all.put("support-bundle", SupportBundleCommand::new);
        all.put("bench", BenchCommand::new);
        return all;
    }
}
