package org.bodybox.service.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.recorder.RecordedBoard;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.input.SignalInput;
import org.bodybox.recording.text.CsvWriter;

/** Calibrated samples with their settings, in the plain form that {@code analyze} reads back without rounding. */
final class SignalCsv {
    private static final int DOUBTFUL = SampleFlags.OVERRUN
            | SampleFlags.INTERRUPTED
            | SampleFlags.DOOR_OPEN
            | SampleFlags.VENT_OPEN
            | SampleFlags.PUMP_ON;

    private final CsvWriter csv;
    private final Source source;
    private final boolean hasFlow;
    private final boolean hasBox;
    private long rows;
    private long clipped;
    private boolean doubtful;

    private SignalCsv(CsvWriter csv, Source source, boolean hasFlow, boolean hasBox, Settings settings)
            throws IOException {
        this.csv = csv;
        this.source = source;
        this.hasFlow = hasFlow;
        this.hasBox = hasBox;
        for (Map.Entry<String, String> setting : settings.toMap().entrySet()) {
            if (!setting.getKey().equals(Setting.BOX_ML_PER_UNIT.key())) {
                csv.setting(setting.getKey(), setting.getValue());
            }
        }
        csv.text("time_s");
        name(hasFlow, "flow_L_s");
        name(hasBox, source.hasBox() ? "box_mL" : "box");
        name(source.hasMouth(), "mouth_kPa");
        name(source.hasShutter(), "shutter");
        name(source.hasPhases(), "phase");
        csv.endRow();
    }

    /** Another program's recording. */
    static ExportSummary write(SignalInput input, CsvWriter csv) throws IOException {
        SignalCsv table = new SignalCsv(csv, input.source(), input.hasFlow(), input.hasBox(), input.settings());
        double boxScale = input.source().hasBox() ? input.boxMlPerUnit() : 1;
        while (input.next()) {
            table.row(input.flowLs(), input.box() * boxScale, input.mouthKpa(), input.flags());
        }
        return table.finish(input.warnings());
    }

    /** One of our own, under the calibration that is stored in it. */
    static ExportSummary write(Recording recording, Settings stronger, CsvWriter csv) throws IOException {
        Sensors sensors = recording.setup().sensors();
        Calibration calibration = recording.setup().standing().calibration();
        Settings settings = recording.setup().settings().overriddenBy(stronger);
        SignalCsv table = new SignalCsv(csv, sensors.source(), true, true, settings);
        Inputs raw = new Inputs();
        try (RecordedBoard board = recording.open()) {
            for (board.read(raw); raw.status != Inputs.Status.END; board.read(raw)) {
                table.row(
                        calibration.flowLs(raw.flow * sensors.flowLsPerUnit()),
                        calibration.boxMl(raw.box * sensors.boxMlPerUnit()),
                        calibration.mouthKpa(raw.mouth * sensors.mouthKpaPerUnit()),
                        raw.flags);
            }
        }
        List<String> warnings = new ArrayList<>(recording.warnings());
        warnings.addAll(recording.setup().standing().warnings());
        table.doubtful |= !recording.exclusions().isEmpty();
        return table.finish(warnings);
    }

    private void name(boolean present, String name) {
        if (present) {
            csv.text(name);
        }
    }

    private void row(double flowLs, double box, double mouthKpa, int flags) throws IOException {
        csv.number((double) rows++ / source.rateHz());
        cell(hasFlow, flowLs, flags, SampleFlags.FLOW_CLIPPED);
        cell(hasBox, box, flags, SampleFlags.BOX_CLIPPED);
        cell(source.hasMouth(), mouthKpa, flags, SampleFlags.MOUTH_CLIPPED);
        cell(source.hasShutter(), SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED) ? 1 : 0, flags, 0);
        name(source.hasPhases(), SampleFlags.phase(flags).key());
        csv.endRow();
        doubtful |= SampleFlags.has(flags, DOUBTFUL) && SampleFlags.phase(flags) != Phase.IDLE;
    }

    /** A clipped reading is not the true value, and a table has no other way to say so than an empty cell. */
    private void cell(boolean present, double value, int flags, int clipFlag) {
        if (present) {
            clipped += SampleFlags.has(flags, clipFlag) ? 1 : 0;
            csv.number(SampleFlags.has(flags, SampleFlags.GAP | clipFlag) ? Double.NaN : value);
        }
    }

    private ExportSummary finish(List<String> earlier) {
        List<String> warnings = new ArrayList<>(earlier);
        if (clipped > 0) {
            warnings.add(clipped + " readings were at the end of their range and are left empty; --all keeps them.");
        }
        if (doubtful) {
            warnings.add(
                    "The table does not show excluded trials, faults or an open cabin; analyse the recording itself.");
        }
        return new ExportSummary(rows, warnings);
    }
}
