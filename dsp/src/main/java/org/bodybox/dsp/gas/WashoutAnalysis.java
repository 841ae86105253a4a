package org.bodybox.dsp.gas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.result.WashoutProgress;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;

/**
 * Makes a trial of each switch from air to oxygen. It is entered as soon as its outcome is known: after three breaths
 * under 1/40, at a leak, or when air returns.
 */
public final class WashoutAnalysis extends GasAnalysis implements WashoutProgress {
    /** Of what is neither O2 nor CO2, the rest being argon. */
    private static final double N2_OF_REST = 0.98818;

    /** An inspiration with more N2 than this is of air. */
    private static final double AIR_PERCENT = 50;

    /** The most N2 in the second half of an inspiration, and the largest rise in end-tidal N2, in percentage points. */
    private static final double LEAK_PERCENT = 1;

    /** An N2 analyser cannot tell O2 from CO2. Usual expired CO2 takes this much of the way from air to oxygen. */
    private static final double EXPIRED_CO2_SHARE = 0.05;

    private static final double LEVEL_PERCENT = 1;
    private static final int AIR_BREATHS = 3;
    private static final int ALIGNMENT_BREATHS = 3;

    private final AnalysisListener listener;
    private final WashoutIndices single = new WashoutIndices();
    private final SortedValues volumes = new SortedValues(KEPT_TRIALS);
    private final double[] endTidalOfAir = new double[AIR_BREATHS];
    private WashoutRun[] runs = {};
    private List<Quantity> quantities = WashoutIndices.OF_CONSENSUS;
    private boolean verbanck;
    private boolean fromPair;
    private boolean knowsRebreathed;
    private double oxygenFlowFactor;
    private double leastDepthL;

    private int airBreaths;
    private int evenBreaths;
    private double airPercent;
    private double lastEndTidal;
    private double lastExpiredL;
    private long lastLateFrame;
    private double firstLevelPercent;
    private double restedAtS;
    private int doubtedGas;

    private boolean running;
    private double startS;
    private double endS;
    private int faults;
    private int misaligned;
    private boolean stepped;

    public WashoutAnalysis(SignalChain signals, TrialLog trials, AnalysisListener listener) {
        super(GasTest.WASHOUT, signals, trials);
        this.listener = listener;
    }

    @Override
    public void reset(Source source, Settings given) {
        super.reset(source, given);
        verbanck = given.is(Setting.WASHOUT_METHOD, "verbanck");
        quantities = verbanck ? WashoutIndices.OF_VERBANCK : WashoutIndices.OF_CONSENSUS;
        fromPair = analysers.size() == 2;
        knowsRebreathed = given.has(Setting.DEAD_SPACE_AFTER_SAMPLING_L);
        oxygenFlowFactor = numberOr(Setting.OXYGEN_FLOW_FACTOR, 1);
        leastDepthL = Math.min(0.06, numberOr(Setting.WEIGHT_KG, 25) / 1000);
        runs = new WashoutRun[active() ? KEPT_TRIALS + 1 : 0];
        Arrays.setAll(runs, i -> new WashoutRun(verbanck, beforeSamplingL, afterSamplingL));
        running = false;
        firstLevelPercent = Double.NaN;
        restedAtS = 0;
        doubtedGas = -1;
        brokenOff(0);
    }

    @Override
    boolean add(GasAligner frame, GasBreaths breaths) {
        double n2 = fromPair ? N2_OF_REST * (100 - frame.gases[0] - frame.gases[1]) : frame.gases[0];
        double fromCylinder = 1 - n2 / Analyser.N2.inAir();
        double oxygen = fromPair
                ? (frame.gases[0] - Analyser.O2.inAir()) / (100 - Analyser.O2.inAir())
                : fromCylinder - (frame.sensorFlowLs < 0 && !syringe ? EXPIRED_CO2_SHARE : 0);
        double viscosity = 1 + (oxygenFlowFactor - 1) * Math.max(-0.25, Math.min(1.05, oxygen));
        return breaths.add(frame, toBtps(frame.sensorFlowLs / viscosity, fromCylinder), n2, leastDepthL);
    }

    @Override
    void breathEnded(GasAligner frames, GasBreaths breath, boolean whole) {
        double expiredL = breath.expiredL();
        if (breath.inspiredL() < leastDepthL || (!whole && expiredL < 0.7 * breath.inspiredL())) {
            return;
        }
        double inspiredPercent = breath.fitInspired(breath.gas, 0.5, 1, fit).meanY();
        double endTidal = breath.fitExpired(breath.gas, 0.9 * expiredL, 0.95 * expiredL, fit)
                .meanY();
        if (inspiredPercent > AIR_PERCENT) {
            if (running) {
                faults |= breath.faults() & SampleFlags.INTERRUPTED;
                conclude(Reason.STOPPED_EARLY);
            }
            airPercent = inspiredPercent;
            endTidalOfAir[airBreaths++ % AIR_BREATHS] = endTidal;
        } else {
            if (airBreaths > 0) {
                begin(frames, breath);
            }
            airBreaths = 0;
            if (running) {
                breathOfOxygen(breath, inspiredPercent, endTidal);
            }
        }
        evenBreaths = Math.abs(expiredL / lastExpiredL - 1) < 0.3 ? evenBreaths + 1 : 0;
        lastExpiredL = expiredL;
        lastEndTidal = endTidal;
        lastLateFrame = breath.reaching(breath.turn, breath.end, -0.6 * expiredL);
    }

    private void begin(GasAligner frames, GasBreaths breath) {
        doubtedGas = doubtedGas(frames);
        if (doubtedGas >= 0) {
            return;
        }
        running = true;
        runs[openPlace()].begin(levelPercent());
        startS = breath.timeS.at(breath.start);
        endS = breath.timeS.at(breath.end);
        faults = 0;
        misaligned = 0;
        stepped = false;
        trace(breath, lastLateFrame, breath.start, true);
        if (!atLevel(LEVEL_PERCENT)) {
            // On air N2 cannot fall, so oxygen that shows in the last breath of air has been read too early.
            boolean early =
                    airBreaths > 1 && lastEndTidal < endTidalOfAir[(airBreaths - 2) % AIR_BREATHS] - 2 * LEVEL_PERCENT;
            conclude(early ? Reason.GAS_MISALIGNED : Reason.N2_NOT_BACK);
        } else if (Double.isNaN(firstLevelPercent)) {
            firstLevelPercent = levelPercent();
        }
    }

    /** The analyser whose readings cannot be those of a person in its unit, or −1. Unnoticed, it would scale FRC. */
    private int doubtedGas(GasAligner frames) {
        if (fromPair && (frames.highest[1] > 15 || (!syringe && frames.highest[1] - frames.lowest[1] < 1))) {
            return 1;
        }
        return Math.abs(airPercent - Analyser.N2.inAir()) <= 3 && frames.highest[0] < 110 ? -1 : 0;
    }

    private void breathOfOxygen(GasBreaths breath, double inspiredPercent, double endTidal) {
        WashoutRun run = runs[openPlace()];
        endS = breath.timeS.at(breath.end);
        trace(breath, breath.start, breath.end, false);
        faults |= run.complete() ? 0 : breath.faults();
        misaligned += run.count() < ALIGNMENT_BREATHS && isMisaligned(breath) ? 1 : 0;
        boolean leak = inspiredPercent > LEAK_PERCENT || endTidal > lastEndTidal + LEAK_PERCENT;
        if (misaligned == ALIGNMENT_BREATHS || (leak && misaligned > run.count())) {
            conclude(Reason.GAS_MISALIGNED);
        } else if (leak) {
            conclude(Reason.AIR_LEAK);
        } else {
            stepped |= Math.abs(breath.inspiredL() - breath.expiredL())
                    > Math.max(breath.inspiredL(), breath.expiredL()) / 3;
            run.add(breath, inspiredPercent, endTidal, fit);
            listener.onWashoutBreath(run);
            if (run.over() || run.count() == WashoutRun.MOST_BREATHS || faults != 0) {
                conclude(Reason.STOPPED_EARLY);
            }
        }
    }

    /** N2 must fall once the dead space after the sampling point has been breathed back, and not long before or after. */
    private boolean isMisaligned(GasBreaths breath) {
        long frame = lastLateFrame;
        while (frame < breath.turn && breath.gas.at(frame) > lastEndTidal / 2) {
            frame++;
        }
        double movedL = (breath.volumeL.at(frame) - breath.volumeL.at(breath.start)) * (frame < breath.start ? -1 : 1);
        return Math.abs(movedL - afterSamplingL) > 0.03 + 0.04 * breath.inspiredL() + (knowsRebreathed ? 0 : 0.1);
    }

    @Override
    void brokenOff(int flags) {
        if (running) {
            faults |= flags & SampleFlags.INTERRUPTED;
            conclude(Reason.STOPPED_EARLY);
        }
        airBreaths = 0;
        evenBreaths = 0;
        lastExpiredL = Double.NaN;
    }

    /** The reason applies only if the method still lacked breaths. */
    private void conclude(Reason ifIncomplete) {
        running = false;
        WashoutRun run = runs[openPlace()];
        TrialEntry trial = trials.begin(Phase.WASHOUT, startS, endS);
        if (run.complete()) {
            single.clear().add(run);
            for (int i = 0; i < quantities.size(); i++) {
                trial.put(quantities.get(i), single.value(quantities.get(i)));
            }
            trial.mark(Reason.GAS_IMPLAUSIBLE, !(run.frcL() > 0 && run.frcL() < Quantity.FRC_MBW.max()));
            trial.mark(Reason.LEVEL_STEP, stepped);
            trial.mark(Reason.OFF_TARGET, verbanck && Math.abs(run.meanExpiredL() - 1) > 0.3);
            trial.mark(Reason.TOO_SOON, startS < restedAtS);
        } else if (faults == 0) {
            trial.add(ifIncomplete);
        }
        trial.addFlagged(faults);
        restedAtS = endS + (endS - startS);
        commit(trial);
    }

    private double levelPercent() {
        int count = Math.min(airBreaths, AIR_BREATHS);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += endTidalOfAir[i];
        }
        return sum / count;
    }

    private boolean atLevel(double withinPercent) {
        return levelPercent() > airPercent - withinPercent && !(levelPercent() < firstLevelPercent - withinPercent);
    }

    @Override
    public boolean nitrogenBack() {
        return airBreaths >= AIR_BREATHS && atLevel(LEVEL_PERCENT / 2);
    }

    @Override
    public int evenBreaths() {
        return evenBreaths;
    }

    @Override
    public double lastExpiredL() {
        return lastExpiredL;
    }

    @Override
    public void review() {
        volumes.clear();
        for (int i = 0; i < keptCount(); i++) {
            volumes.add(isSound(keptTrial(i)) ? keptTrial(i).value(Quantity.FRC_MBW) : Double.NaN);
        }
        for (int i = 0; i < keptCount(); i++) {
            TrialEntry trial = keptTrial(i);
            double off = isSound(trial) ? Math.abs(trial.value(Quantity.FRC_MBW) / volumes.median() - 1) : 0;
            trials.revise(trial, Reason.FRC_OUTLIER, off > 0.25);
            trials.revise(trial, Reason.FRC_DIFFERS, off > 0.1 && off <= 0.25);
        }
    }

    private static boolean isSound(TrialEntry trial) {
        return Reason.qualityOf(trial.reasonBits() & ~Reason.FRC_OUTLIER.bit()) == Quality.ACCEPTABLE;
    }

    /** A, B and E for three, two and one acceptable trials. */
    @Override
    public Grade grade() {
        int good = 0;
        for (int i = 0; i < keptCount(); i++) {
            good += keptTrial(i).quality() == Quality.ACCEPTABLE ? 1 : 0;
        }
        return good >= 3 ? Grade.A : good == 2 ? Grade.B : good == 1 ? Grade.E : Grade.F;
    }

    @Override
    void writeResults(ResultSheet sheet) {
        List<WashoutRun> good = new ArrayList<>();
        for (int i = 0; i < keptCount(); i++) {
            TrialEntry trial = keptTrial(i);
            if (trial.quality() == Quality.ACCEPTABLE) {
                good.add(runs[place(i)]);
                Reason.setOf(trial.reasonBits())
                        .forEach(reason -> sheet.warn("Trial " + (trial.index() + 1) + " (washout). " + reason.text()));
            }
        }
        WashoutResults.write(sheet, quantities, good, grade(), settings);
        warnIfUnset(sheet, Setting.DEAD_SPACE_AFTER_SAMPLING_L, "the turnovers include that dead space");
        warnIfUnset(sheet, Setting.OXYGEN_FLOW_FACTOR, "the flow sensor is taken to read oxygen as it reads air");
    }

    @Override
    List<Quantity> mainResults() {
        return quantities;
    }

    @Override
    List<GasCurve.WashoutBreath> breathsAt(int place) {
        return runs[place].toBreaths();
    }

    @Override
    String whyNoTrial(GasAligner frames) {
        for (int gas = 0; gas < analysers.size(); gas++) {
            if (!(frames.highest[gas] - frames.lowest[gas] > 1e-3)) {
                return "The analyser is flat (" + range(frames, gas) + "): check its power, its pump and its cable";
            }
        }
        double airReading = fromPair ? frames.lowest[0] : frames.highest[0];
        boolean readsAir = fromPair ? airReading > 5 && airReading < 30 : airReading > 70 && airReading < 90;
        if (doubtedGas >= 0 || !readsAir) {
            return range(frames, Math.max(0, doubtedGas))
                    + ", which fits no washout: check that its unit is per cent, that the analyser is not flat, and its calibration";
        }
        boolean sawOxygen = fromPair ? frames.highest[0] > 60 : frames.lowest[0] < 40;
        return sawOxygen
                ? "No inspiration of oxygen followed one of air: record three breaths of air first, and check that inspiration is positive"
                : "There was no switch to oxygen (" + range(frames, 0)
                        + "): check the cylinder and the valve, and that the analyser is not flat";
    }
}
