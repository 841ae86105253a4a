package org.bodybox.dsp.gas;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;

/** Makes a trial of each inspiration of test gas, when the expiration that follows it has ended. */
public final class TransferAnalysis extends GasAnalysis {
    /** An inspiration with more of either gas is of test gas. A heavy smoker breathes out a tenth of it. */
    private static final double TEST_GAS_PPM = 500;

    /** More than the volume wanders during a hold. */
    private static final double LEAST_DEPTH_L = 0.1;

    private static final double REPEATABLE = 0.67;
    private static final double AFTER_TEST_GAS_S = 240;
    private static final double AFTER_OXYGEN_S = 600;
    private static final double LEAD_IN_S = 3;
    private static final List<Quantity> RESULTS = List.of(Quantity.TLCO, Quantity.KCO, Quantity.VA);

    private TransferManoeuvre manoeuvre = new TransferManoeuvre(false, 0);
    private double givenVcL;
    private long lastTurn;
    private boolean lackedExpiration;

    public TransferAnalysis(SignalChain signals, TrialLog trials) {
        super(GasTest.TRANSFER, signals, trials);
    }

    @Override
    public void reset(Source source, Settings given) {
        super.reset(source, given);
        manoeuvre = new TransferManoeuvre(syringe, beforeSamplingL);
        givenVcL = numberOr(Setting.VITAL_CAPACITY_L, 0);
        lackedExpiration = false;
    }

    @Override
    boolean add(GasAligner frame, GasBreaths breaths) {
        double dryShare = Math.max(frame.gases[0], frame.gases[1]) > TEST_GAS_PPM ? 1 : 0;
        return breaths.add(frame, toBtps(frame.sensorFlowLs, dryShare), frame.gases[0], LEAST_DEPTH_L);
    }

    @Override
    void breathEnded(GasAligner frames, GasBreaths breath, boolean whole) {
        boolean testGas = breath.inspiredL() > LEAST_DEPTH_L
                && breath.fitInspired(breath.gas, 0.5, 0.9, fit).meanY() > TEST_GAS_PPM
                && breath.fitInspired(breath.tracer, 0.5, 0.9, fit).meanY() > TEST_GAS_PPM;
        if (!testGas) {
            manoeuvre.learnLeftOver(breath);
        } else if (manoeuvre.knowsLeftOver()) {
            TrialEntry trial =
                    trials.begin(Phase.TRANSFER, TransferManoeuvre.timeZeroS(breath), breath.timeS.at(breath.end));
            manoeuvre.measure(breath, trial);
            trial.addFlagged(breath.faults());
            trial.mark(Reason.TOO_SOON, followsGas(trial.startS()));
            judgeVolume(trial, Math.max(largestVcL(), trial.value(Quantity.VI)), false);
            trace(breath, Math.max(lastTurn, breath.start - Math.round(LEAD_IN_S / breath.stepS)), breath.end, true);
            commit(trial);
            manoeuvre.learnLeftOver(breath);
        } else {
            lackedExpiration = true;
        }
        lastTurn = breath.turn;
    }

    private boolean followsGas(double startS) {
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry earlier = trials.get(i);
            if ((earlier.kind() == Phase.TRANSFER && startS - earlier.startS() < AFTER_TEST_GAS_S)
                    || (earlier.kind() == Phase.WASHOUT && startS - earlier.endS() < AFTER_OXYGEN_S)) {
                return true;
            }
        }
        return false;
    }

    @Override
    void brokenOff(int flags) {
        manoeuvre.forget();
    }

    /** The largest vital capacity that was given or measured; 0 if there is none. */
    private double knownVcL() {
        return Math.max(givenVcL, Math.max(largest(Quantity.VC), largest(Quantity.FVC)));
    }

    private double largestVcL() {
        return Math.max(knownVcL(), largest(Quantity.VI));
    }

    private double largest(Quantity volume) {
        double largestL = 0;
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry trial = trials.get(i);
            largestL = trial.quality() != Quality.REJECTED && trial.value(volume) > largestL
                    ? trial.value(volume)
                    : largestL;
        }
        return largestL;
    }

    @Override
    public void review() {
        double vcL = keptCount() == 0 ? 0 : largestVcL();
        for (int i = 0; i < keptCount(); i++) {
            judgeVolume(keptTrial(i), Math.max(vcL, keptTrial(i).value(Quantity.VI)), true);
        }
    }

    private void judgeVolume(TrialEntry trial, double vcL, boolean committed) {
        double share = trial.value(Quantity.VI) / vcL;
        trial.put(Quantity.VIVC, share);
        mark(trial, Reason.UNDER_80_PERCENT, share < 0.8, committed);
        mark(trial, Reason.UNDER_85_PERCENT, share >= 0.8 && share < 0.85, committed);
        mark(
                trial,
                Reason.UNDER_90_PERCENT,
                share >= 0.85 && share < 0.9 && !confirmedByAnother(trial, vcL),
                committed);
    }

    private void mark(TrialEntry trial, Reason reason, boolean applies, boolean committed) {
        if (committed) {
            trials.revise(trial, reason, applies);
        } else {
            trial.mark(reason, applies);
        }
    }

    /** Whether its VA is within 200 mL or 5% of that of a trial which is acceptable in its own right. */
    private boolean confirmedByAnother(TrialEntry trial, double vcL) {
        for (int i = 0; i < keptCount(); i++) {
            TrialEntry other = keptTrial(i);
            double vaL = other.value(Quantity.VA);
            if (other.quality() == Quality.ACCEPTABLE
                    && other.value(Quantity.VI) >= 0.9 * vcL
                    && Math.abs(trial.value(Quantity.VA) - vaL) <= Math.max(0.2, 0.05 * vaL)) {
                return true;
            }
        }
        return false;
    }

    /** A bit for each kept trial of the largest group of grade A whose values agree. */
    private int repeatable() {
        int best = 0;
        for (int low = 0; low < keptCount(); low++) {
            int group = 0;
            for (int i = 0; i < keptCount(); i++) {
                double above =
                        keptTrial(i).value(Quantity.TLCO) - keptTrial(low).value(Quantity.TLCO);
                group |= keptTrial(i).transferGrade() == Grade.A && above >= 0 && above <= REPEATABLE ? 1 << i : 0;
            }
            best = Integer.bitCount(group) > Integer.bitCount(best) ? group : best;
        }
        return best;
    }

    /** A for trials of grade A that agree. Otherwise the grade of the worst trial used, and at best B. */
    @Override
    public Grade grade() {
        if (Integer.bitCount(repeatable()) >= 2) {
            return Grade.A;
        }
        Grade best = Grade.F;
        Grade second = Grade.F;
        for (int i = 0; i < keptCount(); i++) {
            Grade grade = keptTrial(i).transferGrade();
            second = second.atLeast(grade) ? second : Grade.worse(best, grade);
            best = best.atLeast(grade) ? best : grade;
        }
        return Grade.worse(Grade.B, best == Grade.A || second == Grade.F ? best : second);
    }

    private List<TrialEntry> used(ResultSheet sheet) {
        int group = repeatable();
        if (Integer.bitCount(group) >= 2) {
            return IntStream.range(0, keptCount())
                    .filter(i -> (group >> i & 1) != 0)
                    .mapToObj(this::keptTrial)
                    .toList();
        }
        List<TrialEntry> ranked = IntStream.range(0, keptCount())
                .mapToObj(this::keptTrial)
                .filter(trial -> trial.quality() != Quality.REJECTED)
                .sorted(Comparator.comparing(TrialEntry::transferGrade)
                        .thenComparing(trial -> -trial.value(Quantity.VI)))
                .toList();
        long acceptable = ranked.stream()
                .filter(trial -> trial.quality() == Quality.ACCEPTABLE)
                .count();
        sheet.warn(
                acceptable == 1
                        ? "TLCO rests on one trial of grade A: two that agree are the aim"
                        : acceptable == 0
                                ? "No transfer trial has grade A: read TLCO with caution"
                                : "The transfer trials differ by over " + REPEATABLE
                                        + " mmol/(min·kPa): read TLCO with caution");
        return ranked.stream().limit(acceptable == 1 ? 1 : 2).toList();
    }

    @Override
    void writeResults(ResultSheet sheet) {
        List<TrialEntry> used = used(sheet);
        TransferResults.write(sheet, used, grade(), settings);
        if (knownVcL() == 0 && !syringe) {
            sheet.warn(
                    "vital_capacity_L is not set, and none was measured: the largest inspiration of test gas stands in for it");
        }
        if (used.stream().anyMatch(trial -> trial.has(Reason.TOO_SOON))) {
            sheet.warn("A transfer trial may read low. " + Reason.TOO_SOON.text());
        }
    }

    @Override
    List<Quantity> mainResults() {
        return RESULTS;
    }

    @Override
    List<GasCurve.WashoutBreath> breathsAt(int place) {
        return List.of();
    }

    @Override
    String whyNoTrial(GasAligner frames) {
        if (lackedExpiration) {
            return "No expiration came before the test gas, so CO's back pressure is not known: record a breath of air first";
        }
        return "No test gas was inspired (" + range(frames, 0) + ", and " + range(frames, 1)
                + "): check the cylinder and the valve, that both are in ppm, and that inspiration is positive";
    }
}
