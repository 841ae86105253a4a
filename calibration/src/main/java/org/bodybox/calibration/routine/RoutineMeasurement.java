package org.bodybox.calibration.routine;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.store.Gzip;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;

/** An outcome with the raw signals behind it, in parts; there are none for an examination, which has a recording. */
record RoutineMeasurement(RoutineOutcome outcome, List<RawSignals> parts) {
    RoutineMeasurement(RoutineOutcome outcome, RawSignals signals) {
        this(outcome, List.of(signals));
    }

    /**
     * Gzipped text that {@code calibrate --from} reads. Only the routine's own channels cross the line again. A file has
     * no place for a flow curve, so the routines that work on calibrated signals keep them so; the entry's calibration
     * undoes that.
     */
    byte[] packedSignals(Routine routine, Settings settings, Calibration calibration) {
        if (parts.isEmpty()) {
            return new byte[0];
        }
        boolean calibrated = routine == Routine.THERMAL || routine == Routine.LUNG || routine == Routine.GAS_DELAY;
        RawSignals signals = RawSignals.join(parts).calibrated(calibrated ? calibration : Calibration.IDENTITY);
        boolean boxAlone = routine == Routine.LEAK || routine == Routine.BOX;
        boolean flow = !boxAlone && routine != Routine.MOUTH;
        boolean box =
                routine != Routine.FLOW && routine != Routine.MOUTH && routine != Routine.SHUTTER && !routine.ofGases();
        boolean mouth = !boxAlone && routine != Routine.THERMAL && !routine.ofGases();
        List<Channel> gases = Channel.OPTIONAL.stream()
                .filter(gas -> routine.ofGases() && signals.gases().containsKey(gas))
                .toList();
        StringBuilder text = new StringBuilder();
        settings.toMap().forEach((key, value) -> text.append("# " + key + ": " + value + "\n"));
        text.append("time_s" + (flow ? ",flow_L_s" : "") + (box ? (calibrated ? ",box_mL" : ",box") : "")
                + (mouth ? ",mouth_kPa" : ""));
        gases.forEach(gas -> text.append(',').append(gas.column()));
        text.append(",shutter,flags\n");
        for (int i = 0; i < signals.size(); i++) {
            int flags = signals.flags()[i];
            text.append(NumberText.of(i / signals.rateHz(), 8));
            cell(text, flow, signals.flow()[i], 1e4, flags);
            cell(text, box, signals.box()[i], 1e3, flags);
            cell(text, mouth, signals.mouth()[i], 1e4, flags);
            for (Channel gas : gases) {
                cell(text, true, signals.gas(gas)[i], 1e3, flags);
            }
            text.append(SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED) ? ",1," : ",0,");
            text.append(flags).append('\n');
        }
        return Gzip.pack(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Rounded to well under the sensors' noise. */
    private static void cell(StringBuilder text, boolean wanted, double value, double perUnit, int flags) {
        if (wanted) {
            text.append(',');
            text.append(
                    SampleFlags.has(flags, SampleFlags.GAP)
                            ? ""
                            : NumberText.of(Math.rint(value * perUnit) / perUnit, 9));
        }
    }
}
