package org.bodybox.host.replay;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.measure.ChannelDelays;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.signal.SortedValues;

/**
 * The delays of a file that does not state them, as its own signals show them.
 *
 * @param settings the delays that were not given, with their uncertainties
 */
record FoundDelays(Settings settings, List<String> notes) {
    /** A smaller delay may be the subject's or the estimate's own. It is left alone, and is in the uncertainty. */
    private static final double LEAST_S = 0.018;
    /** A leak at the lips makes the box seem late by up to this much, and by another amount in each closure. */
    private static final double LEAK_S = 0.08;

    private static final double LEAST_HZ = 20;
    private static final double AGREE_S = 0.006;
    private static final double UNCERTAINTY_S = 0.005;

    /** Whether the file's closures are worth looking at. */
    static boolean wanted(Source source, Settings given) {
        return source.hasBox()
                && source.hasMouth()
                && !(given.has(Setting.BOX_DELAY_S) && given.has(Setting.FLOW_DELAY_S));
    }

    static FoundDelays of(RawSignals preview, Source source, Settings given, TrueRates rates) {
        Optional<ChannelDelays.Found> seen = wanted(source, given) && preview.rateHz() >= LEAST_HZ
                ? credible(ChannelDelays.atEachClosure(preview, given))
                : Optional.empty();
        double mouthS = rates.lateS(rates.mouthHz());
        ChannelDelays.Found found = seen.orElse(
                new ChannelDelays.Found(rates.lateS(rates.boxHz()) - mouthS, rates.lateS(rates.flowHz()) - mouthS));
        Settings settings = Settings.NONE;
        StringBuilder used = new StringBuilder();
        for (boolean box : new boolean[] {true, false}) {
            Setting delay = box ? Setting.BOX_DELAY_S : Setting.FLOW_DELAY_S;
            double delayS = Math.rint(1e4 * (box ? found.boxS() : found.flowS())) / 1e4;
            if (source.hasBox() && !given.has(delay) && (delayS != 0 || seen.isPresent())) {
                settings = settings.with(delay, delayS)
                        .with(box ? Setting.U_BOX_DELAY : Setting.U_FLOW_DELAY, UNCERTAINTY_S);
                used.append(used.isEmpty() ? "" : " and ")
                        .append(String.format(Locale.ROOT, "%s=%.3f", delay.key(), delayS));
            }
        }
        String how = seen.isPresent()
                ? "the closures show. A leak at the lips looks like a delay too; confirm it with calibrate delay."
                : "the repeated samples imply.";
        return new FoundDelays(
                settings,
                used.isEmpty()
                        ? List.of()
                        : List.of("The channels are out of step, so " + used + " was used, as " + how));
    }

    private static Optional<ChannelDelays.Found> credible(List<ChannelDelays.Found> each) {
        double boxS = SortedValues.medianOf(each, ChannelDelays.Found::boxS);
        double flowS = SortedValues.medianOf(each, ChannelDelays.Found::flowS);
        boolean repeated = each.stream()
                        .filter(one -> Math.abs(one.boxS() - boxS) < AGREE_S / 2)
                        .count()
                > 1;
        boolean real = Math.abs(flowS) > LEAST_S || Math.abs(boxS) > (repeated ? LEAST_S : LEAK_S);
        return real ? Optional.of(new ChannelDelays.Found(boxS, flowS)) : Optional.empty();
    }
}
