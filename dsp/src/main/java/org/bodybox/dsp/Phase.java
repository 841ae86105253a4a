package org.bodybox.dsp;

import static org.bodybox.dsp.Quantity.ERV;
import static org.bodybox.dsp.Quantity.FET;
import static org.bodybox.dsp.Quantity.FEV1;
import static org.bodybox.dsp.Quantity.FRC_PLETH;
import static org.bodybox.dsp.Quantity.IC;
import static org.bodybox.dsp.Quantity.PANT_RATE;
import static org.bodybox.dsp.Quantity.PEF;
import static org.bodybox.dsp.Quantity.VC;
import static org.bodybox.dsp.Quantity.VTG;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The kinds of test. Every sample is marked with the one that the subject was asked for, and every trial has one as its
 * kind. Tables list them in this order.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
public enum Phase {
    IDLE(0, "No test", List.of(), List.of()),
    TIDAL(1, "Quiet breathing", List.of(), List.of()),
    P01(2, "P0.1", List.of(Quantity.P01), List.of(Quantity.P01)),
    FRC(3, "FRC", List.of(FRC_PLETH), List.of(FRC_PLETH, VTG, PANT_RATE)),
    SVC(4, "Slow vital capacity", List.of(VC), List.of(VC, IC, ERV)),
    FVC(5, "Forced expiration", List.of(FEV1, Quantity.FVC), List.of(Quantity.FVC, FEV1, PEF, FET)),
    TRANSFER(
            7,
            "Transfer factor",
            List.of(Quantity.TLCO),
            List.of(Quantity.TLCO, Quantity.VA, Quantity.VI, Quantity.HOLD)),
    WASHOUT(6, "Nitrogen washout", List.of(Quantity.LCI), List.of(Quantity.FRC_MBW, Quantity.LCI));

    private static final Phase[] BY_NUMBER = byNumber();

    private final String key = name().toLowerCase(Locale.ROOT);
    private final int number;
    private final String title;
    private final List<Quantity> trialSummary;
    private final List<Quantity> trialDetails;

    Phase(int number, String title, List<Quantity> trialSummary, List<Quantity> trialDetails) {
        this.number = number;
        this.title = title;
        this.trialSummary = trialSummary;
        this.trialDetails = trialDetails;
    }

    /** The name in files, in JSON, on the wire and on the command line. */
    public String key() {
        return key;
    }

    /** Its value in the {@link SampleFlags}. Recordings store it, so it never changes. */
    public int number() {
        return number;
    }

    public String title() {
        return title;
    }

    /** The values that the console lists for each trial. They share one unit. */
    public List<Quantity> trialSummary() {
        return trialSummary;
    }

    /** The values that the report lists for each trial. */
    public List<Quantity> trialDetails() {
        return trialDetails;
    }

    /** Whether it is a {@link GasTest}, with the cabin open and no use for the shutter. */
    public boolean usesGases() {
        return this == TRANSFER || this == WASHOUT;
    }

    /** The phase with this number; one from a later version reads as {@link #IDLE}. */
    public static Phase of(int number) {
        return number >= 0 && number < BY_NUMBER.length ? BY_NUMBER[number] : IDLE;
    }

    public static List<String> keys() {
        return Arrays.stream(values()).map(Phase::key).toList();
    }

    public static Optional<Phase> named(String key) {
        return Arrays.stream(values())
                .filter(phase -> phase.key.equalsIgnoreCase(key))
                .findFirst();
    }

    private static Phase[] byNumber() {
        Phase[] table = new Phase[SampleFlags.HIGHEST_PHASE_NUMBER + 1];
        Arrays.fill(table, IDLE);
        for (Phase phase : values()) {
            table[phase.number] = phase;
        }
        return table;
    }
}
