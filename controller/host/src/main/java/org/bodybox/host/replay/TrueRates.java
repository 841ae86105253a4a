package org.bodybox.host.replay;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.calibration.RawSignals;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.occlusion.LungVolumes;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Result;
import org.bodybox.recording.Text;

/**
 * How often each channel of a file was really sampled, and which results that supports. Programs export a slow channel
 * beside a fast one by repeating its samples.
 */
record TrueRates(double fileHz, double flowHz, double boxHz, double mouthHz) {
    private static final int LEAST_RUNS = 60;
    /** A value that stays longer is a signal at rest. */
    private static final double LONGEST_HOLD_S = 0.25;

    private static final int SAMPLES_A_BREATH = 10;
    private static final double FOR_LOOPS_HZ = 20;
    private static final double FOR_P01_HZ = 50;
    private static final double FOR_PEAKS_HZ = 80;
    private static final Set<Quantity> OF_THE_PEAK = Set.of(Quantity.PEF, Quantity.FEF25, Quantity.BEV);

    static TrueRates of(RawSignals signals) {
        double rateHz = signals.rateHz();
        return new TrueRates(
                rateHz, rateHz(signals.flow(), rateHz), rateHz(signals.box(), rateHz), rateHz(signals.mouth(), rateHz));
    }

    /** Repeated samples come in runs of one length, or two. A signal with few digits has runs of every length. */
    private static double rateHz(double[] channel, double fileHz) {
        int[] runs = new int[(int) Math.min(channel.length, LONGEST_HOLD_S * fileHz) + 3];
        int length = 1;
        for (int i = 1; i < channel.length; i++, length++) {
            if (channel[i] != channel[i - 1]) {
                if (length < runs.length - 1) {
                    runs[length]++;
                }
                length = 0;
            }
        }
        int all = Arrays.stream(runs).sum();
        int shortest = 1;
        for (int shorter = runs[1]; shorter <= all / 50 && shortest < runs.length - 2; ) {
            shorter += runs[++shortest];
        }
        int usual = runs[shortest] + runs[shortest + 1];
        boolean held = shortest > 1 && usual >= Math.max(LEAST_RUNS, 0.7 * all);
        return held ? fileHz / (shortest + (double) runs[shortest + 1] / usual) : fileHz;
    }

    /** How late repeating makes a channel of this rate: half of the time for which a sample is held over. */
    double lateS(double channelHz) {
        return (1 / channelHz - 1 / fileHz) / 2;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (fileHz < 0.995 * Source.MIN_RATE_HZ) {
            notes.add("The file has " + hertz(fileHz)
                    + " and was interpolated; record at 100 Hz or more for every result.");
        }
        List<String> names = List.of("flow", "box", "mouth");
        double[] ratesHz = {flowHz, boxHz, mouthHz};
        for (int i = 0; i < ratesHz.length; i++) {
            if (ratesHz[i] < fileHz) {
                notes.add("The " + names.get(i) + " channel repeats its samples: its true rate is " + hertz(ratesHz[i])
                        + ", which delays it by " + Math.round(1000 * lateS(ratesHz[i]))
                        + " ms. Export it by interpolation.");
            }
        }
        return notes;
    }

    /** Without the results that need a higher rate. */
    Findings limit(Findings found) {
        Map<Quantity, Result> results = new EnumMap<>(Quantity.class);
        Map<Quantity, String> missing = new EnumMap<>(Quantity.class);
        missing.putAll(found.missing());
        found.results().forEach((quantity, result) -> {
            double neededHz = neededHz(quantity, found.value(Quantity.BF));
            if (hadHz(quantity) < neededHz) {
                missing.put(
                        quantity,
                        "The signal has " + hertz(hadHz(quantity)) + ": record it at " + hertz(neededHz) + " or more");
            } else {
                results.put(quantity, result);
            }
        });
        return new Findings(
                results, missing, found.breaths(), found.trials(), found.sets(), found.overRead(), found.warnings());
    }

    private static boolean isSlow(Quantity quantity) {
        return quantity.group() == Quantity.Group.BREATHING || LungVolumes.FROM_SVC.contains(quantity);
    }

    private static double neededHz(Quantity quantity, double breathsAMinute) {
        if (isSlow(quantity)) {
            return Math.min(FOR_LOOPS_HZ, Math.ceil(SAMPLES_A_BREATH * breathsAMinute / 60));
        }
        return quantity.group() == Quantity.Group.DRIVE
                ? FOR_P01_HZ
                : OF_THE_PEAK.contains(quantity) ? FOR_PEAKS_HZ : FOR_LOOPS_HZ;
    }

    private double hadHz(Quantity quantity) {
        return switch (quantity.group()) {
            case DRIVE -> mouthHz;
            case AIRWAYS -> Math.min(flowHz, boxHz);
            case VOLUMES -> isSlow(quantity) ? flowHz : Math.min(boxHz, mouthHz);
            default -> flowHz;
        };
    }

    private static String hertz(double rateHz) {
        return Text.number(BigDecimal.valueOf(rateHz).round(new MathContext(3)).doubleValue()) + " Hz";
    }
}
