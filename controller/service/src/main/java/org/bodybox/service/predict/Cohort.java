package org.bodybox.service.predict;

import static org.bodybox.recording.FormatException.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.SettingColumns;
import org.bodybox.host.input.StudyCodes;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.text.EmptyCells;
import org.bodybox.recording.text.TextTable;
import org.jspecify.annotations.Nullable;

/** A table of subjects, read a row at a time. A row's own cell beats {@code --set}, which beats a {@code #} line. */
final class Cohort {
    /** A study's other columns, such as a body temperature, must not pass for settings that no equation reads. */
    private static final Set<String> OF_THE_SUBJECT =
            Set.of("sex", "age_years", "height_cm", "weight_kg", "ethnicity", "birth_date");

    private final Path file;
    private final TextTable table;
    private final List<String> names;
    private final List<ValueColumn> valueColumns = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();
    private final Map<Integer, String> keys = new LinkedHashMap<>();
    private final Map<Quantity, Double> commonValues = new EnumMap<>(Quantity.class);
    private final SubjectColumns subjectColumns;

    Cohort(
            Path file,
            TextTable table,
            StudyCodes codes,
            TypedSettings given,
            Map<Quantity, Double> givenValues,
            boolean needsEthnicity)
            throws FormatException {
        this.file = file;
        this.table = table;
        names = table.names();
        try {
            SettingColumns settings = new SettingColumns(names, codes, OF_THE_SUBJECT::contains);
            subjectColumns = new SubjectColumns(
                    settings, settings.settingLines(table.comments()).overriddenBy(given), needsEthnicity);
            settings.all().forEach(column -> keys.put(column.index(), column.key()));
            commonValues.putAll(givenValues);
            for (int column = 0; column < names.size(); column++) {
                if (!settings.reads(column)) {
                    sort(column);
                }
            }
        } catch (SettingException e) {
            throw new FormatException(file, String.valueOf(e.getMessage()));
        }
        // With nothing before it, a value after a bronchodilator is the value.
        valueColumns.replaceAll(column ->
                has(column.quantity(), false) ? column : new ValueColumn(column.index(), column.value(), false));
        if (labels.size() == names.size()) {
            throw new FormatException(
                    file,
                    "no column has a known name; begin with a row of names, such as sex,age_years,height_cm,FEV1");
        }
    }

    static boolean isKnownName(String name) {
        return SettingColumns.isName(name) || ValueColumn.isName(name);
    }

    private void sort(int index) {
        ValueColumn column = ValueColumn.named(index, names.get(index)).orElse(null);
        if (column == null) {
            labels.add(index);
            return;
        }
        if (has(column.quantity(), column.after())) {
            throw new SettingException("two columns hold " + column.quantity().key() + "; remove or rename one");
        }
        valueColumns.add(column);
        keys.put(index, column.quantity().key() + (column.after() ? "_post" : ""));
    }

    private boolean has(Quantity quantity, boolean after) {
        return valueColumns.stream().anyMatch(column -> column.quantity() == quantity && column.after() == after);
    }

    PredictionOutput.Layout layout() {
        Set<Quantity> entered = EnumSet.noneOf(Quantity.class);
        Set<Quantity> repeated = EnumSet.noneOf(Quantity.class);
        entered.addAll(commonValues.keySet());
        valueColumns.forEach(column -> (column.after() ? repeated : entered).add(column.quantity()));
        return new PredictionOutput.Layout(true, names, labels, entered, repeated);
    }

    /** Names the columns that are only copied, so that a misspelt one is noticed. */
    List<String> remarks() {
        String copied = labels.stream()
                .map(names::get)
                .filter(name -> !name.isEmpty())
                .map(name -> quote(name))
                .collect(Collectors.joining(", "));
        return copied.isEmpty()
                ? List.of()
                : List.of("note: no equation reads the column " + copied + "; it is copied");
    }

    /** The next row, or null at the end. */
    @Nullable
    SubjectRow next() throws IOException {
        if (!table.nextOfAnyWidth()) {
            return null;
        }
        List<String> cells = new ArrayList<>(names.size());
        for (int column = 0; column < names.size(); column++) {
            cells.add(labels.contains(column) ? table.text(column) : table.value(column));
        }
        try {
            table.checkWidth();
            Map<Quantity, Double> measured = new EnumMap<>(commonValues);
            Map<Quantity, Double> after = new EnumMap<>(Quantity.class);
            for (ValueColumn column : valueColumns) {
                String cell = cells.get(column.index());
                if (!EmptyCells.isMissing(cell) && !EmptyCells.isError(cell)) {
                    column.value().put(cell, column.after() ? after : measured);
                }
            }
            Map<String, String> spoiled = new LinkedHashMap<>();
            keys.forEach((column, key) -> {
                if (EmptyCells.isError(cells.get(column))) {
                    spoiled.put(key, cells.get(column));
                }
            });
            return new SubjectRow(table.line(), cells, subjectColumns.subject(cells, measured), after, spoiled, null);
        } catch (SettingException | FormatException e) {
            String place = file + ", line " + table.line() + ": ";
            return SubjectRow.failed(
                    table.line(), cells, String.valueOf(e.getMessage()).replace(place, ""));
        }
    }
}
