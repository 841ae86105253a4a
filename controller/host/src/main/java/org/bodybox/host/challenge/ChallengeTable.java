package org.bodybox.host.challenge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.EnteredValue;
import org.bodybox.host.input.TypedValues;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.text.EmptyCells;
import org.bodybox.recording.text.TextTable;

/** Reads a challenge from a table with one step a row: a column of doses, and results by their names. */
public final class ChallengeTable {
    private static final int MOST_STEPS = 100;
    private static final Set<Quantity> USUAL = Set.of(Quantity.FEV1, Quantity.SGEFF, Quantity.SREFF);

    private ChallengeTable() {}

    /** {@code thresholds} overrides the usual ones, in per cent. {@code sheet} is empty unless the user picked one. */
    public static Challenge read(Path file, String sheet, Map<Quantity, Double> thresholds) throws IOException {
        try (TextTable table =
                TextTable.open(file, sheet, name -> DoseUnit.ofColumn(name).isPresent() || EnteredValue.isName(name))) {
            List<String> names = table.names();
            int[] doseColumns = IntStream.range(0, names.size())
                    .filter(i -> DoseUnit.ofColumn(names.get(i)).isPresent())
                    .toArray();
            if (doseColumns.length != 1) {
                throw new FormatException(
                        file,
                        "it needs exactly one column of doses; name it dose_ug, cumulative_mg or concentration_mg_mL");
            }
            DoseUnit unit = DoseUnit.ofColumn(names.get(doseColumns[0])).orElseThrow();
            List<ChallengeStep> steps = steps(table, doseColumns[0], unit, thresholds.keySet());
            if (steps.isEmpty() || steps.get(0).dose() > 0) {
                throw new FormatException(file, "it has no baseline; begin with a row of dose 0");
            }
            Challenge challenge = Challenge.of(unit, steps, thresholds);
            if (challenge.endpoints().isEmpty()) {
                throw new FormatException(
                        file,
                        "it gives no endpoint; it needs FEV1, sGeff, sReff or a result named with --threshold, at the baseline and after a dose");
            }
            return challenge;
        }
    }

    private static List<ChallengeStep> steps(TextTable table, int doseColumn, DoseUnit unit, Set<Quantity> asked)
            throws IOException {
        List<ChallengeStep> steps = new ArrayList<>();
        try {
            Map<Integer, EnteredValue> columns = resultColumns(table.names());
            double before = 0;
            while (table.next()) {
                double dose = TypedValues.number(unit.column(), table.value(doseColumn));
                if (dose < before || (dose > 0 && dose == before)) {
                    throw table.problem(
                            "the dose " + Text.number(dose) + " follows " + Text.number(before)
                                    + "; list the steps as they were given, each higher than the last, and leave the recovery out");
                }
                if (steps.size() == MOST_STEPS) {
                    throw table.problem("no challenge has over " + MOST_STEPS + " steps; check the name");
                }
                Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
                columns.forEach((column, entered) -> {
                    String cell = table.value(column);
                    boolean needed = USUAL.contains(entered.quantity()) || asked.contains(entered.quantity());
                    if (!EmptyCells.isMissing(cell) && (needed || !EmptyCells.isError(cell))) {
                        entered.put(cell, values);
                    }
                });
                steps.add(new ChallengeStep(dose, values));
                before = dose;
            }
        } catch (SettingException e) {
            throw table.problem(String.valueOf(e.getMessage()));
        }
        return steps;
    }

    private static Map<Integer, EnteredValue> resultColumns(List<String> names) {
        Map<Integer, EnteredValue> columns = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            EnteredValue entered = EnteredValue.named(names.get(column)).orElse(null);
            if (entered == null) {
                continue;
            }
            if (columns.values().stream().anyMatch(other -> other.quantity() == entered.quantity())) {
                throw new SettingException(
                        "two columns hold " + entered.quantity().key() + "; remove or rename one");
            }
            columns.put(column, entered);
        }
        return columns;
    }
}
