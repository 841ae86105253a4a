package org.bodybox.dsp.breath;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.BreathSet;
import org.bodybox.dsp.result.OverRead;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;

/** The results of quiet breathing: medians over the accepted breaths of the median set (Kirkby 2010). */
public final class TidalSummary {
    private static final List<Quantity> TIMING = perBreath(Quantity.Group.BREATHING);
    private static final List<Quantity> LOOP = perBreath(Quantity.Group.AIRWAYS);

    /**
     * Warming and wetting expand room air by about a tenth, and cabins show half of that. More is a wrong calibration.
     */
    private static final double MAX_LIKELY_GAIN = 0.15;

    /**
     * Inspired and expired volumes may differ by this fraction: 1% from gas exchange, the rest from a wandering level.
     */
    private static final double MAX_IMBALANCE = 0.08;

    private final RefinedBreaths refined;
    private final SignalChain signals;
    private final List<Breath> tidal;
    private final Map<Integer, List<Breath>> bySet = new TreeMap<>();
    private final List<Integer> acceptableSets;
    private final List<Breath> reported;

    /** {@code quietUntilS} is the first long closure of a file that marks no phases, or else infinity. */
    public TidalSummary(RefinedBreaths refined, SignalChain signals, double quietUntilS) {
        this.refined = refined;
        this.signals = signals;
        List<Breath> all = refined.all().stream()
                .filter(breath -> breath.phase() == Phase.TIDAL)
                .toList();
        List<Breath> before =
                all.stream().filter(breath -> breath.endS() <= quietUntilS).toList();
        tidal = accepted(before).size() >= BreathSets.LEAST_BREATHS ? before : all;
        tidal.forEach(breath ->
                bySet.computeIfAbsent(breath.set(), set -> new ArrayList<>()).add(breath));
        acceptableSets = bySet.keySet().stream()
                .filter(set -> acceptedIn(set).size() >= BreathSets.LEAST_BREATHS)
                .toList();
        reported = acceptableSets.isEmpty() ? accepted(tidal) : acceptedIn(medianSet());
    }

    /** Writes the breathing pattern and the specific resistances, or why they have no number. */
    public void write(ResultSheet sheet) {
        boolean hasBox = signals.source().hasBox();
        if (reported.size() < BreathSets.LEAST_BREATHS) {
            sheet.withhold(tooFew(), TIMING);
            sheet.withhold(tooFew(), hasBox ? LOOP : List.of());
            return;
        }
        medians(reported).forEach((quantity, value) -> sheet.put(quantity, value, reported.size()));
        if (Math.abs(refined.imbalance()) > MAX_IMBALANCE) {
            sheet.warn(String.format(
                    Locale.ROOT,
                    "Breaths take in %.0f%% %s than they give out: check the flow zero and calibration, temperature_C and the lip seal",
                    100 * Math.abs(refined.imbalance()),
                    refined.imbalance() > 0 ? "more" : "less"));
        }
        if (hasBox) {
            checkLoops(sheet);
        }
    }

    /** States the uncertainties. Call it once FRCpleth has its own. */
    public void addBudgets(ResultSheet sheet, BreathBudgets.Doubts doubts) {
        if (sheet.has(Quantity.VT)) {
            new BreathBudgets(refined, signals, reported, sheet).write(doubts);
        }
    }

    public List<BreathSet> sets() {
        List<BreathSet> sets = new ArrayList<>();
        bySet.forEach((number, breaths) -> {
            List<Breath> accepted = accepted(breaths);
            boolean used = reported.size() >= BreathSets.LEAST_BREATHS
                    && reported.stream().anyMatch(breath -> breath.set() == number);
            sets.add(new BreathSet(
                    number, breaths.size(), accepted.size(), acceptableSets.contains(number), used, medians(accepted)));
        });
        return sets;
    }

    /** For a child old enough to sit in the cabin, once there are loops to judge. */
    public Optional<OverRead> overRead(ResultSheet sheet) {
        double ageYears = signals.conditions().ageYears();
        if (!(ageYears >= 2 && ageYears < 18) || !sheet.has(Quantity.SREFF_GROSS)) {
            return Optional.empty();
        }
        List<Breath> shown = tidal.stream()
                .filter(b ->
                        acceptableSets.isEmpty() || b.set() == reported.get(0).set())
                .toList();
        return Optional.of(OverReader.score(shown, refined, acceptableSets.size()));
    }

    private void checkLoops(ResultSheet sheet) {
        double gross = sheet.value(Quantity.SREFF_GROSS);
        if (gross == 0 || refined.misfit(reported) > UsualBreath.MAX_MISFIT) {
            sheet.withhold(
                    "The box signal does not follow the breathing: check its column, the door and the sensor", LOOP);
        } else if (!(gross > 0)) {
            sheet.withhold("The loops lean the wrong way: check flow_delay_s, box_delay_s and thermal_tau_s", LOOP);
        } else {
            sheet.put(Quantity.THERMAL_GAIN, refined.gain(), reported.size());
            checkApparatus(sheet);
            if (refined.gain() > MAX_LIKELY_GAIN) {
                sheet.warn("The thermal gain is more than warming air can cause: check the box calibration");
            }
            if (2
                            * reported.stream()
                                    .filter(b -> b.reasons().contains(Reason.OPEN_LOOP))
                                    .count()
                    > reported.size()) {
                sheet.warn(
                        "The expiratory limb of most loops is open, as in obstruction; they were not excluded for it");
            }
        }
    }

    private void checkApparatus(ResultSheet sheet) {
        Set<Quantity> net = EnumSet.copyOf(LOOP);
        net.removeAll(Set.of(Quantity.SREFF_GROSS, Quantity.DV0));
        if (!sheet.has(Quantity.SREFF)) {
            sheet.withhold(
                    "The apparatus correction needs an FRC: measure it, or set sex, age_years and height_cm", net);
        } else if (sheet.value(Quantity.SREFF) <= 0) {
            sheet.withhold(
                    "The apparatus explains more than the whole resistance: check apparatus_resistance_kPa_s_L", net);
        } else if (!sheet.has(Quantity.SR05)) {
            sheet.withhold(
                    "Flow did not reach 0.5 L/s each way; sRtot stands in for it in Raw and sGaw",
                    Set.of(Quantity.SR05));
        }
    }

    /** The set with the median resistance. Of two in the middle, the one nearer to the median of all breaths. */
    private int medianSet() {
        Quantity by = signals.source().hasBox() ? Quantity.SREFF_GROSS : Quantity.VT;
        Map<Integer, Double> medians = new TreeMap<>();
        acceptableSets.forEach(set -> medians.put(set, median(acceptedIn(set), by)));
        List<Map.Entry<Integer, Double>> ranked =
                medians.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
        Map.Entry<Integer, Double> lower = ranked.get((ranked.size() - 1) / 2);
        Map.Entry<Integer, Double> upper = ranked.get(ranked.size() / 2);
        double overall = median(accepted(tidal), by);
        return (overall - lower.getValue() <= upper.getValue() - overall ? lower : upper).getKey();
    }

    private String tooFew() {
        if (tidal.isEmpty()) {
            return "No complete quiet breath was found: check that the flow signal is connected, and in L/s";
        }
        Map<Reason, Integer> counts = new EnumMap<>(Reason.class);
        tidal.stream()
                .filter(b -> !b.accepted())
                .flatMap(b -> b.reasons().stream())
                .forEach(r -> counts.merge(r, 1, Integer::sum));
        counts.remove(Reason.OPEN_LOOP);
        String commonest = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(entry -> " (most often: " + entry.getKey().cause().toLowerCase(Locale.ROOT) + ")")
                .orElse("");
        return (reported.isEmpty() ? "None" : "Only " + reported.size()) + " of " + tidal.size()
                + " quiet breaths could be accepted" + commonest + " and " + BreathSets.LEAST_BREATHS
                + " are needed: record ten or more even breaths";
    }

    private List<Breath> acceptedIn(int set) {
        return accepted(bySet.getOrDefault(set, List.of()));
    }

    private static List<Quantity> perBreath(Quantity.Group group) {
        return group.members().stream().filter(Quantity.PER_BREATH::contains).toList();
    }

    private static List<Breath> accepted(List<Breath> breaths) {
        return breaths.stream().filter(Breath::accepted).toList();
    }

    private static Map<Quantity, Double> medians(List<Breath> breaths) {
        Map<Quantity, Double> medians = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.PER_BREATH) {
            long having = breaths.stream()
                    .filter(breath -> !Double.isNaN(breath.value(quantity)))
                    .count();
            if (having >= Math.min(breaths.size(), BreathSets.LEAST_BREATHS)) {
                medians.put(quantity, median(breaths, quantity));
            }
        }
        medians.computeIfPresent(Quantity.SGEFF, (key, own) -> 1 / median(breaths, Quantity.SREFF));
        return medians;
    }

    private static double median(List<Breath> breaths, Quantity quantity) {
        return SortedValues.medianOf(breaths, breath -> breath.value(quantity));
    }
}
