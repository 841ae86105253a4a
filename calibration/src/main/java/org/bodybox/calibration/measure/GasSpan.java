package org.bodybox.calibration.measure;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.SampleFlags;

/** Zero and span of each gas analyser from room air and one other known gas, and the linearity of CO against tracer. */
public final class GasSpan {
    /** Of a span. The washout needs 0.1 percentage points of N2, and the transfer test 10 ppm of CO. */
    private static final double STEADY_PERCENT = 0.00125;

    private static final double STEADY_PPM = 1.0 / 300;

    /** Of the test gas (Graham 2017). */
    private static final double LINEAR_PERCENT = 0.5;

    /** The analysers' readings while one gas passed the sampling port. */
    public record Reading(KnownGas gas, RawSignals signals) {
        double mean(Analyser analyser) {
            return StatUtils.mean(signals.gas(analyser.channel()));
        }
    }

    private GasSpan() {}

    /**
     * Judges one run.
     *
     * @param readings room air first and last; between them each span gas, with any dilutions of it behind it
     */
    public static RoutineOutcome measure(List<Reading> readings, List<Analyser> analysers, Calibration inForce) {
        Worksheet sheet = new Worksheet(Routine.GAS);
        if (!sheet.isUsable(
                RawSignals.join(readings.stream().map(Reading::signals).toList()), SampleFlags.GAS_CLIPPED)) {
            return sheet.outcome();
        }
        analysers.forEach(analyser -> span(sheet, analyser, readings, inForce));
        if (analysers.contains(Analyser.CO) && !sheet.failed()) {
            linearity(sheet, readings);
        }
        return sheet.outcome();
    }

    private static List<Reading> containing(Analyser analyser, List<Reading> readings) {
        return readings.subList(1, readings.size() - 1).stream()
                .filter(reading -> reading.gas.content().containsKey(analyser))
                .toList();
    }

    private static double air(Analyser analyser, List<Reading> readings) {
        return (readings.get(0).mean(analyser)
                        + readings.get(readings.size() - 1).mean(analyser))
                / 2;
    }

    private static void span(Worksheet sheet, Analyser analyser, List<Reading> readings, Calibration inForce) {
        Reading span = containing(analyser, readings).get(0);
        double trueStep = span.gas.of(analyser) - analyser.inAir();
        double step = span.mean(analyser) - air(analyser, readings);
        if (!(step / trueStep > 0.3)) {
            sheet.fail(
                    FailureCause.NO_GAS_RESPONSE,
                    analyser.gas() + " moved by " + NumberText.of(step, 3) + " of " + NumberText.of(trueStep, 3));
            return;
        }
        double gain = trueStep / step;
        String key = analyser.channel().key();
        String unit = Coefficient.offsetOf(analyser).unit();
        double steady = unit.equals("%") ? Math.max(0.05, STEADY_PERCENT * Math.abs(trueStep)) : STEADY_PPM * trueStep;
        double drift = gain
                * (readings.get(readings.size() - 1).mean(analyser)
                        - readings.get(0).mean(analyser));
        double noise = gain * Math.sqrt(StatUtils.variance(span.signals.gas(analyser.channel())));
        sheet.value(Coefficient.gainOf(analyser), gain).between(0.8, 1.25, FailureCause.WRONG_GAIN);
        sheet.value(Coefficient.offsetOf(analyser), air(analyser, readings) - analyser.inAir() / gain)
                .within(0.1 * Math.abs(trueStep), FailureCause.OUT_OF_RANGE);
        sheet.value(key + "_drift", analyser.gas() + " drift on air during the routine", unit, drift)
                .within(steady, FailureCause.ANALYSER_DRIFTS);
        sheet.value(key + "_noise", analyser.gas() + " noise", unit, noise).atMost(steady, FailureCause.NOISY_SENSOR);
        if (inForce.has(Coefficient.gainOf(analyser))) {
            double error = inForce.convert(analyser.channel(), span.mean(analyser)) - span.gas.of(analyser);
            sheet.value(key + "_span_error", analyser.gas() + " error of the last calibration", unit, error)
                    .unlimited();
        }
    }

    /** A dilution by hand is not exact, but it dilutes both gases alike, and TLCO rests on their ratio. */
    private static void linearity(Worksheet sheet, List<Reading> readings) {
        List<Reading> series = containing(Analyser.CO, readings);
        double worst = 0;
        for (Reading diluted : series.subList(1, series.size())) {
            double co = percentOfSpan(Analyser.CO, diluted, series.get(0), readings);
            double tracer = percentOfSpan(Analyser.TRACER, diluted, series.get(0), readings);
            boolean inRange = tracer > 15 && tracer < 85;
            sheet.step(
                    diluted.gas.name(),
                    "CO " + NumberText.of(co, 4) + "%, tracer " + NumberText.of(tracer, 4) + "%",
                    inRange && Math.abs(co - tracer) <= LINEAR_PERCENT);
            if (!inRange) {
                sheet.fail(
                        FailureCause.NO_GAS_RESPONSE,
                        "the dilution reads as " + NumberText.of(tracer, 3) + "% test gas");
            }
            worst = Math.abs(co - tracer) > Math.abs(worst) ? co - tracer : worst;
        }
        sheet.value("gas_linearity", "CO less tracer on dilution", "% of span", worst)
                .within(LINEAR_PERCENT, FailureCause.ANALYSERS_DISAGREE);
    }

    private static double percentOfSpan(Analyser analyser, Reading diluted, Reading span, List<Reading> all) {
        return 100 * (diluted.mean(analyser) - air(analyser, all)) / (span.mean(analyser) - air(analyser, all));
    }
}
