package org.bodybox.host.challenge;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bodybox.recording.Text;

/** How a laboratory states its doses. */
public enum DoseUnit {
    /** What one step delivers, as in the ERS standard of 2017. */
    DELIVERED("dose_ug", "µg", "PD", 400, 100, 25, 6),
    /** The sum of all steps so far, as in Kraemer 2016. No categories are published for it. */
    CUMULATIVE("cumulative_mg", "mg", "PD"),
    CONCENTRATION("concentration_mg_mL", "mg/mL", "PC", 16, 4, 1, 0.25);

    private static final List<String> CATEGORIES = List.of("borderline", "mild", "moderate");

    private final String column;
    private final String symbol;
    private final String abbreviation;

    @SuppressWarnings("ImmutableEnumChecker") // never changed
    private final double[] edges;

    DoseUnit(String column, String symbol, String abbreviation, double... edges) {
        this.column = column;
        this.symbol = symbol;
        this.abbreviation = abbreviation;
        this.edges = edges;
    }

    /** By a column's name, in any case and spacing, and with µ or u. */
    static Optional<DoseUnit> ofColumn(String name) {
        String key = Text.key(name).replace('μ', 'u');
        return Stream.of(values())
                .filter(unit -> Text.key(unit.column).equals(key))
                .findFirst();
    }

    public String column() {
        return column;
    }

    public String symbol() {
        return symbol;
    }

    /** As in "25 µg". */
    public String words(double dose) {
        return Text.number(dose) + " " + symbol;
    }

    /** PD for a provocative dose, PC for a provocative concentration. */
    public String abbreviation() {
        return abbreviation;
    }

    /**
     * The category of a 20% fall in FEV1 (Coates 2017). An inner edge belongs to the milder one. A bound gives a category
     * only if every dose beyond it has the same: a test that stopped early is incomplete, not normal.
     */
    Optional<String> category(double dose, ProvocativeDose.Relation relation) {
        if (edges.length == 0) {
            return Optional.empty();
        }
        return switch (relation) {
            case ABOVE -> dose >= edges[0] ? Optional.of("normal") : Optional.empty();
            case BELOW -> dose <= edges[edges.length - 1] ? Optional.of("marked") : Optional.empty();
            case EQUAL ->
                Optional.of(
                        dose > edges[0]
                                ? "normal"
                                : IntStream.range(0, CATEGORIES.size())
                                        .filter(i -> dose >= edges[i + 1] * (1 - ProvocativeDose.ROUNDING))
                                        .mapToObj(CATEGORIES::get)
                                        .findFirst()
                                        .orElse("marked"));
        };
    }
}
