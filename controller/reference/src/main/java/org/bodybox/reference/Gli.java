package org.bodybox.reference;

import static org.bodybox.dsp.Quantity.ERV;
import static org.bodybox.dsp.Quantity.FEF2575;
import static org.bodybox.dsp.Quantity.FEF75;
import static org.bodybox.dsp.Quantity.FEV1;
import static org.bodybox.dsp.Quantity.FEV1FVC;
import static org.bodybox.dsp.Quantity.FRC_PLETH;
import static org.bodybox.dsp.Quantity.FVC;
import static org.bodybox.dsp.Quantity.IC;
import static org.bodybox.dsp.Quantity.KCO;
import static org.bodybox.dsp.Quantity.RV;
import static org.bodybox.dsp.Quantity.RVTLC;
import static org.bodybox.dsp.Quantity.TLC;
import static org.bodybox.dsp.Quantity.TLCO;
import static org.bodybox.dsp.Quantity.VA;
import static org.bodybox.dsp.Quantity.VC;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.reference.Prediction.Refused;

/** The sets of the Global Lung Function Initiative. Their tables are not ours to ship, so the user supplies them. */
public enum Gli {
    GLI_2022("gli2022", "GLI 2022, race-neutral spirometry", "3 to 95 years"),
    GLI_2012("gli2012", "GLI 2012, multi-ethnic spirometry", "3 to 95 years (FEF to 90), five ethnic groups"),
    GLI_2021("gli2021", "GLI 2021, static lung volumes", "5 to 80 years"),
    GLI_2017("gli2017", "GLI 2017 as corrected in 2020, transfer factor", "5 to 85 years");

    private record Key(Quantity quantity, Sex sex) {}

    private final String setName;
    private final String source;
    private final String range;

    Gli(String setName, String source, String range) {
        this.setName = setName;
        this.source = source;
        this.range = range;
    }

    /** The name of the set, with which the names of its two files begin. */
    public String setName() {
        return setName;
    }

    /** Builds the set from the rows of its two tables. Rows of parameters that we do not know are skipped. */
    public ReferenceSet load(List<GliRow> coefficients, List<GliRow> splines) {
        Map<Key, List<GliRow>> splineRows = new HashMap<>();
        for (GliRow row : splines) {
            key(row).ifPresent(key ->
                    splineRows.computeIfAbsent(key, k -> new ArrayList<>()).add(row));
        }
        Map<Key, Equation> loaded = new HashMap<>();
        for (GliRow row : coefficients) {
            key(row).ifPresent(key -> {
                List<GliRow> own = splineRows.get(key);
                if (own == null) {
                    throw row.error(setName + "_splines.csv has no rows for this parameter and sex");
                }
                if (loaded.put(key, new GliEquation(this, key.quantity(), row, new GliSplines(own))) != null) {
                    throw row.error("this parameter and sex come twice");
                }
            });
        }
        Refused absent = new Refused("the tables have no row for this parameter and sex");
        Map<Quantity, Equation> equations = new EnumMap<>(Quantity.class);
        for (Quantity quantity : quantities()) {
            Equation male = loaded.getOrDefault(new Key(quantity, Sex.MALE), subject -> absent);
            Equation female = loaded.getOrDefault(new Key(quantity, Sex.FEMALE), subject -> absent);
            equations.put(quantity, Equation.bySex(male, female));
        }
        return new ReferenceSet(setName, source, range, List.of(), population(), equations);
    }

    /** The rows that a table of coefficients should have and lacks, such as "FEV1 for women". */
    public List<String> missingRows(List<GliRow> coefficients) {
        List<Key> present =
                coefficients.stream().flatMap(row -> key(row).stream()).toList();
        return quantities().stream()
                .flatMap(quantity -> Stream.of(Sex.values()).map(sex -> new Key(quantity, sex)))
                .filter(key -> !present.contains(key))
                .map(key -> key.quantity().key() + (key.sex() == Sex.MALE ? " for men" : " for women"))
                .toList();
    }

    /** The set without its tables: it scores nothing, and says why. */
    ReferenceSet unloaded() {
        Refused refused = new Refused("needs the GLI tables (--tables)");
        Map<Quantity, Equation> equations = new EnumMap<>(Quantity.class);
        quantities().forEach(quantity -> equations.put(quantity, subject -> refused));
        return new ReferenceSet(setName, source, range, List.of(), Applicability.anyone(), equations);
    }

    public List<Quantity> quantities() {
        return switch (this) {
            case GLI_2022 -> List.of(FEV1, FVC, FEV1FVC);
            case GLI_2012 -> List.of(FEV1, FVC, FEV1FVC, FEF2575, FEF75);
            case GLI_2021 -> List.of(FRC_PLETH, TLC, RV, RVTLC, ERV, IC, VC);
            case GLI_2017 -> List.of(TLCO, KCO, VA);
        };
    }

    /** The ages come from the splines. The heights are those over which we checked against GLI's own calculator. */
    private Applicability population() {
        Applicability common = Applicability.anyone()
                .excluding(subject -> Double.isNaN(subject.ageYears()), "needs age_years")
                .excluding(subject -> subject.sex() == null, "needs sex")
                .sized(50, 230);
        return switch (this) {
            case GLI_2022 -> common;
            case GLI_2012 -> common.byEthnicity().excluding(subject -> subject.ethnicity() == null, "needs ethnicity");
            case GLI_2021 -> common.noting(Applicability::knownNotCaucasian, Applicability.EUROPEAN);
            // The splines reach 90 years, but GLI's own calculator stops at 85.
            case GLI_2017 ->
                common.excluding(subject -> subject.ageYears() > 85, Applicability.onlyAges(5, 85))
                        .noting(Applicability::knownNotCaucasian, Applicability.EUROPEAN);
        };
    }

    private Optional<Key> key(GliRow row) {
        String name = row.text("parameter");
        String ours = name.equalsIgnoreCase("FRC") ? FRC_PLETH.key() : name;
        return quantities().stream()
                .filter(quantity -> quantity.key().equalsIgnoreCase(ours))
                .findFirst()
                .map(quantity -> new Key(quantity, sex(row)));
    }

    private static Sex sex(GliRow row) {
        return switch (row.text("sex").toLowerCase(Locale.ROOT)) {
            case "m", "male" -> Sex.MALE;
            case "f", "female" -> Sex.FEMALE;
            default -> throw row.error("sex must be M or F");
        };
    }
}
