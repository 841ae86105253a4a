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
import static org.bodybox.dsp.ResultDescription.result;

import java.util.List;
import java.util.Optional;

/**
 * The one description of each result, which the tables, the JSON, the wire, the report and the console all read. Files
 * and messages name a result by its key. The order here is only the order of display.
 */
@SuppressWarnings("ImmutableEnumChecker") // a description is not changed once its constant is built
public enum Quantity {
    VT(result(BREATHING, "VT", "L", "Tidal volume").perBreath().headline().scored(NONE, 8)),
    TI(result(BREATHING, "TI", "s", "Inspiratory time").perBreath().scored(NONE, 30)),
    TE(result(BREATHING, "TE", "s", "Expiratory time").perBreath().scored(NONE, 30)),
    BF(result(BREATHING, "BF", "1/min", "Breathing frequency")
            .perBreath()
            .headline()
            .scored(NONE, 200)),
    MV(result(BREATHING, "MV", "L/min", "Minute ventilation").perBreath().scored(NONE, 300)),
    VTTI(result(BREATHING, "VTTI", "L/s", "Mean inspiratory flow")
            .printedAs("VT/TI")
            .perBreath()
            .scored(NONE, 15)),
    TITTOT(result(BREATHING, "TITtot", "", "Inspiratory duty cycle")
            .printedAs("TI/Ttot")
            .perBreath()
            .scored(NONE, 1)),

    SWOB(result(AIRWAYS, "sWOB", "kPa·L²", "Specific work of breathing")
            .perBreath()
            .scored(ABOVE, 100)),
    SWOB_IN(result(AIRWAYS, "sWOBin", "kPa·L²", "Specific work of inspiration")
            .perBreath()
            .scored(ABOVE, 100)),
    SWOB_EX(result(AIRWAYS, "sWOBex", "kPa·L²", "Specific work of expiration")
            .perBreath()
            .scored(ABOVE, 100)),
    SREFF(result(AIRWAYS, "sReff", "kPa·s", "Effective specific airway resistance")
            .perBreath()
            .headline()
            .scored(ABOVE, 50)),
    SREFF_IN(result(AIRWAYS, "sReffIn", "kPa·s", "sReff of inspiration")
            .perBreath()
            .scored(ABOVE, 50)),
    SREFF_EX(result(AIRWAYS, "sReffEx", "kPa·s", "sReff of expiration")
            .perBreath()
            .scored(ABOVE, 50)),
    SREFF_GROSS(result(AIRWAYS, "sReffGross", "kPa·s", "sReff with the apparatus included")
            .perBreath()),
    SGEFF(result(AIRWAYS, "sGeff", "1/(kPa·s)", "Effective specific airway conductance")
            .perBreath()
            .scored(BELOW, 50)),
    SRTOT(result(AIRWAYS, "sRtot", "kPa·s", "Total specific airway resistance")
            .perBreath()
            .headline()
            .scored(ABOVE, 50)),
    SR05(result(AIRWAYS, "sR05", "kPa·s", "Specific resistance between ±0.5 L/s")
            .perBreath()),
    SRPEAK(result(AIRWAYS, "sRpeak", "kPa·s", "Specific resistance between the flow peaks")
            .perBreath()),
    DV0(result(AIRWAYS, "dV0", "L", "Loop width at zero flow")
            .printedIn("mL", 3, 2)
            .normallyZero()
            .perBreath()),
    REFF(result(AIRWAYS, "Reff", "kPa·s/L", "Effective airway resistance").headline()),
    RTOT(result(AIRWAYS, "Rtot", "kPa·s/L", "Total airway resistance")),
    RAW(result(AIRWAYS, "Raw", "kPa·s/L", "Airway resistance").scored(ABOVE, 50)),
    SGAW(result(AIRWAYS, "sGaw", "1/(kPa·s)", "Specific airway conductance").scored(BELOW, 50)),

    FRC_PLETH(result(VOLUMES, "FRCpleth", "L", "Functional residual capacity")
            .headline()
            .scored(ABOVE, 15)),
    IC(result(VOLUMES, "IC", "L", "Inspiratory capacity").scored(BELOW, 15)),
    ERV(result(VOLUMES, "ERV", "L", "Expiratory reserve volume").scored(BELOW, 15)),
    VC(result(VOLUMES, "VC", "L", "Vital capacity").headline().scored(BELOW, 15)),
    TLC(result(VOLUMES, "TLC", "L", "Total lung capacity").headline().scored(EITHER, 20)),
    RV(result(VOLUMES, "RV", "L", "Residual volume").headline().scored(ABOVE, 15)),
    RVTLC(result(VOLUMES, "RVTLC", "", "RV over TLC")
            .printedAs("RV/TLC")
            .headline()
            .scored(ABOVE, 1)),
    FRCTLC(result(VOLUMES, "FRCTLC", "", "FRC over TLC").printedAs("FRC/TLC")),
    ICTLC(result(VOLUMES, "ICTLC", "", "IC over TLC").printedAs("IC/TLC")),
    VTFRC(result(VOLUMES, "VTFRC", "", "VT over FRC").printedAs("VT/FRC")),

    P01(result(DRIVE, "P01", "kPa", "Occlusion pressure at 100 ms")
            .printedAs("P0.1")
            .headline()
            .scored(ABOVE, 5)),
    ZIN(result(DRIVE, "Zin", "kPa·s/L", "Effective inspiratory impedance").scored(ABOVE, 50)),

    FVC(result(FORCED, "FVC", "L", "Forced vital capacity").headline().scored(BELOW, 15)),
    FEV1(result(FORCED, "FEV1", "L", "Forced expired volume in 1 s").headline().scored(BELOW, 15)),
    FEV6(result(FORCED, "FEV6", "L", "Forced expired volume in 6 s").scored(BELOW, 15)),
    FEV1FVC(result(FORCED, "FEV1FVC", "", "FEV1 over FVC")
            .printedAs("FEV1/FVC")
            .headline()
            .scored(BELOW, 1.5)),
    FEV1FEV6(result(FORCED, "FEV1FEV6", "", "FEV1 over FEV6")
            .printedAs("FEV1/FEV6")
            .scored(BELOW, 1.5)),
    PEF(result(FORCED, "PEF", "L/s", "Peak expiratory flow").headline().scored(BELOW, 25)),
    FEF25(result(FORCED, "FEF25", "L/s", "Flow after 25% of FVC")),
    FEF50(result(FORCED, "FEF50", "L/s", "Flow after 50% of FVC")),
    FEF75(result(FORCED, "FEF75", "L/s", "Flow after 75% of FVC").scored(BELOW, 25)),
    FEF2575(result(FORCED, "FEF2575", "L/s", "Mean flow from 25% to 75% of FVC")
            .printedAs("FEF25–75")
            .scored(BELOW, 25)),
    BEV(result(FORCED, "BEV", "L", "Back-extrapolated volume")),
    FET(result(FORCED, "FET", "s", "Forced expiratory time")),

    // The next two groups are not measured here. They can be typed in and scored.
    TLCO(result(TRANSFER, "TLCO", "mmol/(min·kPa)", "Transfer factor for carbon monoxide")
            .scored(BELOW, 30)),
    KCO(result(TRANSFER, "KCO", "mmol/(min·kPa·L)", "Transfer coefficient for carbon monoxide")
            .scored(BELOW, 5)),

    FRC_MBW(result(WASHOUT, "FRCmbw", "L", "FRC by multiple-breath washout").scored(ABOVE, 15)),
    VDF_FRC(result(WASHOUT, "VDFFRC", "", "Fowler dead space over FRC").scored(ABOVE, 1)),
    LCI(result(WASHOUT, "LCI", "", "Lung clearance index").scored(ABOVE, 50)),
    CURV(result(WASHOUT, "Curv", "", "Curvilinearity of the washout").scored(ABOVE, 1.5)),
    SCOND(result(WASHOUT, "Scond", "1/L", "Ventilation heterogeneity of the conductive airways")
            .scored(ABOVE, 5)),
    SACIN(result(WASHOUT, "Sacin", "1/L", "Ventilation heterogeneity of the acinar airways")
            .scored(ABOVE, 5)),
    SCOND_STAR(result(WASHOUT, "ScondStar", "1/L", "Scond for severe heterogeneity")
            .scored(ABOVE, 5)),
    SACIN_STAR(result(WASHOUT, "SacinStar", "1/L", "Sacin for severe heterogeneity")
            .scored(ABOVE, 5)),

    THERMAL_GAIN(result(METHOD, "thermalGain", "", "Thermal gain used")),
    FRC_SPREAD(result(METHOD, "FRCspread", "", "Spread of the FRC trials used")),

    VTG(result(TRIAL, "Vtg", "L", "Thoracic gas volume at the closure")),
    PANT_RATE(result(TRIAL, "pantRate", "Hz", "Rate of the efforts against the shutter")
            .printedAs("efforts")),
    PANT_SWING(result(TRIAL, "pantSwing", "kPa", "Swing of mouth pressure")),
    PHASE_ANGLE(result(TRIAL, "phaseAngle", "°", "Opening of the occlusion line")),
    ONSET(result(TRIAL, "onset", "s", "From the closure to the start of the effort"));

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

    /** Those that each breath has. The result is their median over the accepted quiet breaths. */
    public static final List<Quantity> PER_BREATH =
            ALL.stream().filter(quantity -> quantity.description.perBreath).toList();

    private final ResultDescription description;

    Quantity(ResultDescription description) {
        this.description = description;
    }

    /** The name in JSON, on the wire and on a terminal. It never changes. */
    public String key() {
        return description.key;
    }

    /** Empty for a fraction or a pure number. */
    public String unit() {
        return description.unit;
    }

    /** The name spelled out. */
    public String label() {
        return description.label;
    }

    public Group group() {
        return description.group;
    }

    /** The name in the report and the console, such as FEV1/FVC. */
    public String printedName() {
        return description.printedName;
    }

    /** The unit in the report. */
    public String printedUnit() {
        return description.printedUnit;
    }

    /** A value times this is in the {@link #printedUnit}. */
    public double printedFactor() {
        return StrictMath.pow(10, description.printedExponent);
    }

    /** The report shows three significant digits, but never more decimals than this. */
    public int maxDecimals() {
        return description.maxDecimals;
    }

    /**
     * The direction of disease. The supplement of Kraemer 2021 gives it for FEV1, FEF2575, sGeff, FRCpleth and sWOB; the
     * others are ours, by analogy.
     */
    public Impairment impairment() {
        return description.impairment;
    }

    /** More than any person reaches: a typed value above it is in a wrong unit. NaN unless it is {@link #SCORED}. */
    public double max() {
        return description.max;
    }

    /** Whether the console shows it in its short list of results. */
    public boolean headline() {
        return description.headline;
    }

    /** Whether it is about zero in health, so that a change in per cent means nothing. */
    public boolean normallyZero() {
        return description.normallyZero;
    }

    /** By its key, in any case. */
    public static Optional<Quantity> named(String key) {
        return ALL.stream()
                .filter(quantity -> quantity.key().equalsIgnoreCase(key))
                .findFirst();
    }

    /** One of the {@link #SCORED}, by its exact key. */
    public static Optional<Quantity> scored(String key) {
        return SCORED.stream().filter(quantity -> quantity.key().equals(key)).findFirst();
    }
}
