package org.bodybox.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.reference.Score;

/**
 * One result as other systems want it: ratios in per cent, and units in UCUM. A number that is not known is NaN.
 *
 * @param flag {@code L}, {@code H} or {@code N}; empty where no sound equation judges it
 * @param reference the name of the reference set, and whether it was extrapolated
 */
record Observation(
        Quantity quantity,
        double value,
        double uncertainty,
        double predicted,
        double lln,
        double uln,
        double z,
        String flag,
        String grade,
        String reference) {
    /** From the lung function module of the German Medical Informatics Initiative, and other implementations. */
    private static final Map<String, String> LOINC = Map.ofEntries(
            Map.entry("FEV1", "20150-9"),
            Map.entry("FVC", "19868-9"),
            Map.entry("FEV1FVC", "19926-5"),
            Map.entry("PEF", "33452-4"),
            Map.entry("FEF2575", "19927-3"),
            Map.entry("VC", "19866-3"),
            Map.entry("IC", "19852-3"),
            Map.entry("TLC", "19859-8"),
            Map.entry("RV", "20146-7"),
            Map.entry("FRCpleth", "19846-5"),
            Map.entry("Raw", "75946-4"),
            Map.entry("sReff", "98084-7"),
            Map.entry("TLCO", "19911-7"),
            Map.entry("KCO", "19916-6"));

    /** The main results of a stored document, and any other that has a LOINC code. */
    static List<Observation> in(JsonNode document) {
        return Stream.concat(
                        Quantity.MAIN.stream(),
                        Quantity.ALL.stream().filter(quantity -> LOINC.containsKey(quantity.key())))
                .distinct()
                .filter(quantity -> document.path("results").has(quantity.key()))
                .map(quantity -> of(quantity, document.path("results").path(quantity.key())))
                .toList();
    }

    private static Observation of(Quantity quantity, JsonNode result) {
        String set = result.path("defaultReference").asText("");
        JsonNode score = result.path("references").path(set);
        double factor = quantity.printedFactor();
        double z = score.path("z").asDouble(Double.NaN);
        boolean judged = score.has("band") && !score.has("forResearch");
        return new Observation(
                quantity,
                factor * result.path("value").asDouble(),
                factor * result.path("uncertainty").asDouble(Double.NaN),
                factor * score.path("predicted").asDouble(Double.NaN),
                factor * score.path("lln").asDouble(Double.NaN),
                factor * score.path("uln").asDouble(Double.NaN),
                z,
                !judged
                        ? ""
                        : score.path("band").asInt() > 1
                                ? (z < 0 ? "L" : "H")
                                : Math.abs(z) <= Score.LIMIT_Z ? "N" : "",
                result.path("grade").asText(""),
                set + (score.path("extrapolated").asBoolean() ? ", extrapolated" : ""));
    }

    Optional<String> loinc() {
        return Optional.ofNullable(LOINC.get(quantity.key()));
    }

    String ucum() {
        String unit = quantity.printedUnit().replace('·', '.').replace("²", "2");
        return unit.isEmpty() ? "1" : unit;
    }

    /** What a bare number would hide: its grade, its uncertainty and its reference. */
    String remark() {
        return Stream.of(
                        grade.isEmpty() ? "" : "Grade " + grade,
                        Double.isNaN(uncertainty) ? "" : "95% interval +/-" + plain(uncertainty),
                        Double.isNaN(predicted) ? "" : "predicted " + plain(predicted) + " by " + reference,
                        Double.isNaN(z) ? "" : "z " + plain(z))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    /** To three significant digits, as the report prints it. */
    static BigDecimal rounded(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(3));
    }

    /** Empty for NaN. */
    static String plain(double number) {
        return Double.isNaN(number) ? "" : rounded(number).toPlainString();
    }
}
