package org.bodybox.dsp;

import static org.bodybox.dsp.Impairment.ABOVE;
import static org.bodybox.dsp.Impairment.BELOW;
import static org.bodybox.dsp.Impairment.EITHER;
import static org.bodybox.dsp.Impairment.NONE;
import static org.bodybox.dsp.Quantity.Group.AIRWAYS;
import static org.bodybox.dsp.Quantity.Group.BREATHING;
import static org.bodybox.dsp.Quantity.Group.DRIVE;
import static org.bodybox.dsp.Quantity.Group.FORCED;
import static org.bodybox.dsp.Quantity.Group.METHOD;
import static org.bodybox.dsp.Quantity.Group.TRANSFER;
import static org.bodybox.dsp.Quantity.Group.TRIAL;
import static org.bodybox.dsp.Quantity.Group.VOLUMES;
import static org.bodybox.dsp.Quantity.Group.WASHOUT;
import static org.bodybox.dsp.ResultTrait.BY_BREATH;
import static org.bodybox.dsp.ResultTrait.HEADLINE;
import static org.bodybox.dsp.ResultTrait.NORMALLY_ZERO;
import static org.bodybox.dsp.ResultTrait.PER_CENT;
import static org.bodybox.dsp.ResultTrait.printedAs;
import static org.bodybox.dsp.ResultTrait.printedIn;
import static org.bodybox.dsp.ResultTrait.scored;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one description of each result, which the tables, the JSON, the wire, the report and the console all read. Files
 * and messages name a result by its key. The order here is only the order of display.
 */
@SuppressWarnings("ImmutableEnumChecker") // only the constructor sets the fields
public enum Quantity {
    VT(BREATHING, "VT", "L", "Tidal volume", BY_BREATH, scored(NONE, 8)),
    TI(BREATHING, "TI", "s", "Inspiratory time", BY_BREATH, scored(NONE, 30)),
    TE(BREATHING, "TE", "s", "Expiratory time", BY_BREATH, scored(NONE, 30)),
    BF(BREATHING, "BF", "1/min", "Breathing frequency", BY_BREATH, scored(NONE, 200)),
    MV(BREATHING, "MV", "L/min", "Minute ventilation", BY_BREATH, scored(NONE, 300)),
    VTTI(BREATHING, "VTTI", "L/s", "Mean inspiratory flow", printedAs("VT/TI"), BY_BREATH, scored(NONE, 15)),
    TITTOT(BREATHING, "TITtot", "", "Inspiratory duty cycle", printedAs("TI/Ttot"), BY_BREATH, scored(NONE, 1)),

    SWOB(AIRWAYS, "sWOB", "kPa·L²", "Specific work of breathing", BY_BREATH, scored(ABOVE, 100)),
    SWOB_IN(AIRWAYS, "sWOBin", "kPa·L²", "Specific work of inspiration", BY_BREATH, scored(ABOVE, 100)),
    SWOB_EX(AIRWAYS, "sWOBex", "kPa·L²", "Specific work of expiration", BY_BREATH, scored(ABOVE, 100)),
    SREFF(AIRWAYS, "sReff", "kPa·s", "Effective specific airway resistance", BY_BREATH, HEADLINE, scored(ABOVE, 50)),
    SREFF_IN(AIRWAYS, "sReffIn", "kPa·s", "sReff of inspiration", BY_BREATH, scored(ABOVE, 50)),
    SREFF_EX(AIRWAYS, "sReffEx", "kPa·s", "sReff of expiration", BY_BREATH, scored(ABOVE, 50)),
    SREFF_GROSS(AIRWAYS, "sReffGross", "kPa·s", "sReff with the apparatus included", BY_BREATH),
    SGEFF(AIRWAYS, "sGeff", "1/(kPa·s)", "Effective specific airway conductance", BY_BREATH, scored(BELOW, 50)),
    SRTOT(AIRWAYS, "sRtot", "kPa·s", "Total specific airway resistance", BY_BREATH, HEADLINE, scored(ABOVE, 50)),
    SR05(AIRWAYS, "sR05", "kPa·s", "Specific resistance between ±0.5 L/s", BY_BREATH),
    SRPEAK(AIRWAYS, "sRpeak", "kPa·s", "Specific resistance between the flow peaks", BY_BREATH),
    DV0(AIRWAYS, "dV0", "L", "Loop width at zero flow", printedIn("mL", 1000, 2), NORMALLY_ZERO, BY_BREATH),
    REFF(AIRWAYS, "Reff", "kPa·s/L", "Effective airway resistance", HEADLINE),
    RTOT(AIRWAYS, "Rtot", "kPa·s/L", "Total airway resistance"),
    RAW(AIRWAYS, "Raw", "kPa·s/L", "Airway resistance", scored(ABOVE, 50)),
    SGAW(AIRWAYS, "sGaw", "1/(kPa·s)", "Specific airway conductance", scored(BELOW, 50)),

    FRC_PLETH(VOLUMES, "FRCpleth", "L", "Functional residual capacity", HEADLINE, scored(ABOVE, 15)),
    IC(VOLUMES, "IC", "L", "Inspiratory capacity", scored(BELOW, 15)),
    ERV(VOLUMES, "ERV", "L", "Expiratory reserve volume", scored(BELOW, 15)),
    VC(VOLUMES, "VC", "L", "Vital capacity", HEADLINE, scored(BELOW, 15)),
    TLC(VOLUMES, "TLC", "L", "Total lung capacity", HEADLINE, scored(EITHER, 20)),
    RV(VOLUMES, "RV", "L", "Residual volume", HEADLINE, scored(ABOVE, 15)),
    RVTLC(VOLUMES, "RVTLC", "", "RV over TLC", printedAs("RV/TLC"), PER_CENT, HEADLINE, scored(ABOVE, 1)),
    FRCTLC(VOLUMES, "FRCTLC", "", "FRC over TLC", printedAs("FRC/TLC"), PER_CENT, scored(ABOVE, 1)),
    ICTLC(VOLUMES, "ICTLC", "", "IC over TLC", printedAs("IC/TLC"), PER_CENT),
    VTFRC(VOLUMES, "VTFRC", "", "VT over FRC", printedAs("VT/FRC")),

    P01(DRIVE, "P01", "kPa", "Occlusion pressure at 100 ms", printedAs("P0.1"), HEADLINE, scored(ABOVE, 5)),
    ZIN(DRIVE, "Zin", "kPa·s/L", "Effective inspiratory impedance", scored(ABOVE, 50)),

    FVC(FORCED, "FVC", "L", "Forced vital capacity", HEADLINE, scored(BELOW, 15)),
    FEV1(FORCED, "FEV1", "L", "Forced expired volume in 1 s", HEADLINE, scored(BELOW, 15)),
    FEV6(FORCED, "FEV6", "L", "Forced expired volume in 6 s", scored(BELOW, 15)),
    FEV1FVC(FORCED, "FEV1FVC", "", "FEV1 over FVC", printedAs("FEV1/FVC"), PER_CENT, HEADLINE, scored(BELOW, 1.5)),
    FEV1FEV6(FORCED, "FEV1FEV6", "", "FEV1 over FEV6", printedAs("FEV1/FEV6"), PER_CENT, scored(BELOW, 1.5)),
    PEF(FORCED, "PEF", "L/s", "Peak expiratory flow", HEADLINE, scored(BELOW, 25)),
    FEF25(FORCED, "FEF25", "L/s", "Flow after 25% of FVC", scored(BELOW, 25)),
    FEF50(FORCED, "FEF50", "L/s", "Flow after 50% of FVC", scored(BELOW, 25)),
    FEF75(FORCED, "FEF75", "L/s", "Flow after 75% of FVC", scored(BELOW, 25)),
    FEF2575(FORCED, "FEF2575", "L/s", "Mean flow from 25% to 75% of FVC", printedAs("FEF25–75"), scored(BELOW, 25)),
    BEV(FORCED, "BEV", "L", "Back-extrapolated volume"),
    FET(FORCED, "FET", "s", "Forced expiratory time"),

    TLCO(TRANSFER, "TLCO", "mmol/(min·kPa)", "Transfer factor for carbon monoxide", HEADLINE, scored(BELOW, 30)),
    KCO(TRANSFER, "KCO", "mmol/(min·kPa·L)", "Transfer coefficient for carbon monoxide", HEADLINE, scored(BELOW, 5)),
    VA(TRANSFER, "VA", "L", "Alveolar volume", HEADLINE, scored(BELOW, 20)),
    VATLC(TRANSFER, "VATLC", "", "VA over TLC", printedAs("VA/TLC")),
    TLCO_PB(TRANSFER, "TLCOpb", "mmol/(min·kPa)", "TLCO adjusted to sea-level pressure"),
    TLCO_HB(TRANSFER, "TLCOhb", "mmol/(min·kPa)", "TLCO adjusted for haemoglobin"),
    KCO_HB(TRANSFER, "KCOhb", "mmol/(min·kPa·L)", "KCO adjusted for haemoglobin"),
    TLCO_COHB(TRANSFER, "TLCOcohb", "mmol/(min·kPa)", "TLCO adjusted for carboxyhaemoglobin"),
    KCO_COHB(TRANSFER, "KCOcohb", "mmol/(min·kPa·L)", "KCO adjusted for carboxyhaemoglobin"),
    TLCO_ADJUSTED(TRANSFER, "TLCOadj", "mmol/(min·kPa)", "TLCO with all these adjustments"),

    FRC_MBW(WASHOUT, "FRCmbw", "L", "FRC by multiple-breath washout", HEADLINE, scored(ABOVE, 15)),
    TRAPPED_GAS(WASHOUT, "Vtrapped", "L", "Trapped gas, FRCpleth less FRCmbw", NORMALLY_ZERO),
    VDF(WASHOUT, "VDF", "L", "Fowler dead space"),
    VDF_FRC(WASHOUT, "VDFFRC", "", "Fowler dead space over FRC", scored(ABOVE, 1)),
    LCI(WASHOUT, "LCI", "", "Lung clearance index", HEADLINE, scored(ABOVE, 50)),
    LCI5(WASHOUT, "LCI5", "", "Lung clearance index at 1/20"),
    CURV(WASHOUT, "Curv", "", "Curvilinearity of the washout", scored(ABOVE, 1.5)),
    SCOND(WASHOUT, "Scond", "1/L", "Ventilation heterogeneity of the conductive airways", scored(ABOVE, 5)),
    SACIN(WASHOUT, "Sacin", "1/L", "Ventilation heterogeneity of the acinar airways", scored(ABOVE, 5)),
    SCOND_STAR(WASHOUT, "ScondStar", "1/L", "Scond for severe heterogeneity", scored(ABOVE, 5)),
    SACIN_STAR(WASHOUT, "SacinStar", "1/L", "Sacin for severe heterogeneity", scored(ABOVE, 5)),

    THERMAL_GAIN(METHOD, "thermalGain", "", "Thermal gain used"),
    FRC_SPREAD(METHOD, "FRCspread", "", "Spread of the FRC trials used"),

    VTG(TRIAL, "Vtg", "L", "Thoracic gas volume at the closure"),
    PANT_RATE(TRIAL, "pantRate", "Hz", "Rate of the efforts against the shutter", printedAs("efforts")),
    PANT_SWING(TRIAL, "pantSwing", "kPa", "Swing of mouth pressure"),
    PHASE_ANGLE(TRIAL, "phaseAngle", "°", "Opening of the occlusion line"),
    ONSET(TRIAL, "onset", "s", "From the closure to the start of the effort"),
    VI(TRIAL, "VI", "L", "Inspired volume of test gas"),
    VIVC(TRIAL, "VIVC", "", "VI over the largest vital capacity", printedAs("VI/VC")),
    HOLD(TRIAL, "holdTime", "s", "Breath-hold time", printedAs("hold")),
    TRACER_DEAD_SPACE(TRIAL, "VD", "L", "Fowler dead space on the tracer"),
    SAMPLE_FROM(TRIAL, "sampleFrom", "s", "From time zero to the start of the alveolar sample"),
    SAMPLE_TO(TRIAL, "sampleTo", "s", "From time zero to the end of the alveolar sample"),
    DISCARDED(TRIAL, "discarded", "L", "Expired before the alveolar sample");

    /** The sections of a table of results, in the order of display. */
    public enum Group {
        BREATHING("Breathing", "Breathing pattern"),
        AIRWAYS("Airways", "Airway dynamics"),
        VOLUMES("Volumes", "Lung volumes"),
        DRIVE("Drive", "Respiratory drive"),
        FORCED("Forced", "Forced expiration"),
        TRANSFER("Transfer", "Gas transfer"),
        WASHOUT("Washout", "Multiple-breath washout"),
        /** Figures about the measurement and not the subject. The report's table leaves them out. */
        METHOD("Method", ""),
        /** Values that only a single trial has. */
        TRIAL("Trial", "");

        private final String shortTitle;
        private final String reportTitle;

        Group(String shortTitle, String reportTitle) {
            this.shortTitle = shortTitle;
            this.reportTitle = reportTitle;
        }

        /** The heading on a terminal. */
        public String shortTitle() {
            return shortTitle;
        }

        /** Empty for a group that the report's table leaves out. */
        public String reportTitle() {
            return reportTitle;
        }

        public List<Quantity> members() {
            return ALL.stream().filter(quantity -> quantity.group() == this).toList();
        }
    }

    public static final List<Quantity> ALL = List.of(values());

    /** Those that some reference set predicts. */
    public static final List<Quantity> SCORED =
            ALL.stream().filter(quantity -> !Double.isNaN(quantity.max())).toList();

    /** The main results, in the order in which a doctor reads them. */
    public static final List<Quantity> MAIN = Stream.of(FORCED, VOLUMES, AIRWAYS, TRANSFER, WASHOUT, DRIVE)
            .flatMap(group -> group.members().stream())
            .filter(Quantity::headline)
            .toList();

    /** Those that each breath has. The result is their median over the accepted quiet breaths. */
    public static final List<Quantity> PER_BREATH =
            ALL.stream().filter(quantity -> quantity.byBreath).toList();

    private final Group group;
    private final String key;
    private final String unit;
    private final String label;

    // The defaults, which a row's traits replace.
    String printedName;
    String printedUnit;
    double printedFactor = 1;
    int maxDecimals = Integer.MAX_VALUE;
    Impairment impairment = NONE;
    double max = Double.NaN;
    boolean byBreath;
    boolean headline;
    boolean normallyZero;

    Quantity(Group group, String key, String unit, String label, ResultTrait... traits) {
        this.group = group;
        this.key = key;
        this.unit = unit;
        this.label = label;
        printedName = key;
        printedUnit = unit;
        for (ResultTrait trait : traits) {
            trait.applyTo(this);
        }
    }

    /** The name in JSON, on the wire and on a terminal. It never changes. */
    public String key() {
        return key;
    }

    /** Empty for a fraction or a pure number. */
    public String unit() {
        return unit;
    }

    /** The name spelled out. */
    public String label() {
        return label;
    }

    public Group group() {
        return group;
    }

    /** The name in the report and the console, such as FEV1/FVC. */
    public String printedName() {
        return printedName;
    }

    /** The unit in the report and the console. */
    public String printedUnit() {
        return printedUnit;
    }

    /** A value times this is in the {@link #printedUnit}. */
    public double printedFactor() {
        return printedFactor;
    }

    /** The report shows three significant digits, but never more decimals than this. */
    public int maxDecimals() {
        return maxDecimals;
    }

    /**
     * The direction of disease. The supplement of Kraemer 2021 gives it for FEV1, FEF2575, sGeff, FRCpleth and sWOB; the
     * others are ours, by analogy.
     */
    public Impairment impairment() {
        return impairment;
    }

    /** More than any person reaches: a typed value above it is in a wrong unit. NaN unless it is {@link #SCORED}. */
    public double max() {
        return max;
    }

    /** Whether it is among the main results, which the report's first page, the terminal and the console show. */
    public boolean headline() {
        return headline;
    }

    /** Whether it is about zero in health, so that a change in per cent means nothing. */
    public boolean normallyZero() {
        return normallyZero;
    }

    /** By its key, in any case. */
    public static Optional<Quantity> named(String key) {
        return ALL.stream()
                .filter(quantity -> quantity.key().equalsIgnoreCase(key))
                .findFirst();
    }

    /** One of the {@link #SCORED}, by its exact key. */
    public static Optional<Quantity> scoredNamed(String key) {
        return SCORED.stream().filter(quantity -> quantity.key().equals(key)).findFirst();
    }
}
