package org.bodybox.service.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.recorder.RecordedBoard;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.input.SignalInput;
import org.bodybox.recording.text.TableWriter;

/** Calibrated samples with their settings, in the plain form that {@code analyze} reads back without rounding. */
final class SignalCsv {
    private static final int DOUBTFUL = SampleFlags.OVERRUN
            | SampleFlags.INTERRUPTED
            | SampleFlags.DOOR_OPEN
            | SampleFlags.VENT_OPEN
            | SampleFlags.PUMP_ON;

    private final TableWriter csv;
    private final Source source;
    private final List<Channel> channels;
    private long rows;
    private long clipped;
    private boolean doubtful;

    private SignalCsv(TableWriter csv, Source source, List<Channel> channels, Settings settings) throws IOException {
        this.csv = csv;
        this.source = source;
        this.channels = channels;
        for (Map.Entry<String, String> setting : settings.toMap().entrySet()) {
            if (!setting.getKey().equals(Setting.BOX_ML_PER_UNIT.key())) {
                csv.setting(setting.getKey(), setting.getValue());
            }
        }
        csv.text("time_s");
        for (Channel channel : channels) {
            boolean unitUnknown = channel.equals(Channel.BOX) && !source.hasBox();
            csv.text(unitUnknown ? channel.key() : channel.column());
        }
        name(source.hasShutter(), "shutter");
        name(source.hasPhases(), "phase");
        csv.endRow();
    }

    /** Another program's recording. */
    static ExportSummary write(SignalInput input, TableWriter csv) throws IOException {
        List<Channel> channels = new ArrayList<>();
        if (input.hasFlow()) {
            channels.add(Channel.FLOW);
        }
        if (input.hasBox()) {
            channels.add(Channel.BOX);
        }
        if (input.source().hasMouth()) {
            channels.add(Channel.MOUTH);
        }
        channels.addAll(input.source().optional());
        SignalCsv table = new SignalCsv(csv, input.source(), channels, input.settings());
        SensorSample sample = new SensorSample();
        double boxScale = input.source().hasBox() ? input.boxMlPerUnit() : 1;
        while (input.next()) {
            sample.set(Channel.FLOW, input.flowLs());
            sample.set(Channel.BOX, input.box() * boxScale);
            sample.set(Channel.MOUTH, input.mouthKpa());
            sample.flags = input.flags();
            input.readGases(sample);
            table.row(sample);
        }
        return table.finish(input.warnings());
    }

    /** One of our own, under the calibration that is stored in it. */
    static ExportSummary write(Recording recording, Settings stronger, TableWriter csv) throws IOException {
        Sensors sensors = recording.setup().sensors();
        Calibration calibration = recording.setup().calibrationStatus().calibration();
        Settings settings = recording.setup().settings().overriddenBy(stronger);
        SignalCsv table = new SignalCsv(csv, sensors.source(), sensors.source().channels(), settings);
        SensorSample calibrated = new SensorSample();
        Inputs raw = new Inputs();
        try (RecordedBoard board = recording.open()) {
            for (board.read(raw); raw.status != Inputs.Status.END; board.read(raw)) {
                sensors.calibrate(raw, calibration, calibrated);
                table.row(calibrated);
            }
        }
        List<String> warnings = new ArrayList<>(recording.warnings());
        warnings.addAll(recording.setup().calibrationStatus().warnings());
        table.doubtful |= !recording.exclusions().isEmpty();
        return table.finish(warnings);
    }

    private void name(boolean present, String name) {
        if (present) {
            csv.text(name);
        }
    }

    private void row(SensorSample sample) throws IOException {
        int flags = sample.flags;
        csv.number((double) rows++ / source.rateHz());
        for (Channel channel : channels) {
            cell(sample.get(channel), flags, channel.clippedFlag());
        }
        if (source.hasShutter()) {
            cell(SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED) ? 1 : 0, flags, 0);
        }
        name(source.hasPhases(), SampleFlags.phase(flags).key());
        csv.endRow();
        Phase phase = SampleFlags.phase(flags);
        int openCabin = phase.usesGases() ? SampleFlags.DOOR_OPEN | SampleFlags.VENT_OPEN : 0;
        doubtful |= SampleFlags.has(flags, DOUBTFUL & ~openCabin) && phase != Phase.IDLE;
    }

    /** A clipped reading is not the true value, and a table has no other way to say so than an empty cell. */
    private void cell(double value, int flags, int clipFlag) {
        clipped += SampleFlags.has(flags, clipFlag) ? 1 : 0;
        csv.number(SampleFlags.has(flags, SampleFlags.GAP | clipFlag) ? Double.NaN : value);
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
