package org.bodybox.service.predict;

import static org.bodybox.recording.FormatException.quote;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.EnteredValue;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.text.TextTable;
import org.jspecify.annotations.Nullable;

/** A table of subjects, read a row at a time. A row's own cell beats {@code --set}, which beats a {@code #} line. */
final class Cohort implements Closeable {
    private static final Pattern SETTING_LINE = Pattern.compile("\"?#+([^:]{1,60}):(.{0,200}?)[\",;\\s]*");

    private final Path file;
    private final TextTable table;
    private final List<String> names;
    private final Map<Integer, EnteredValue> valueColumns = new LinkedHashMap<>();
    private final List<Integer> labels = new ArrayList<>();
    private final Map<Quantity, Double> commonValues = new EnumMap<>(Quantity.class);
    private final SubjectColumns subjectColumns;

    private Cohort(
            Path file, TextTable table, TypedSettings given, Map<Quantity, Double> givenValues, boolean needsEthnicity)
            throws FormatException {
        this.file = file;
        this.table = table;
        names = table.names();
        try {
            subjectColumns = new SubjectColumns(names, settingLines().overriddenBy(given), needsEthnicity);
            commonValues.putAll(givenValues);
            for (int column = 0; column < names.size(); column++) {
                sort(column);
            }
        } catch (SettingException e) {
            throw new FormatException(file, String.valueOf(e.getMessage()));
        }
        if (labels.size() == names.size()) {
            throw new FormatException(
                    file,
                    "no column has a known name; begin with a row of names, such as sex,age_years,height_cm,FEV1");
        }
    }

    static Cohort open(Path file, TypedSettings given, Map<Quantity, Double> givenValues, boolean needsEthnicity)
            throws IOException {
        TextTable table =
                TextTable.open(file, "", name -> TypedSettings.key(name).isPresent() || EnteredValue.isName(name));
        try {
            return new Cohort(file, table, given, givenValues, needsEthnicity);
        } catch (FormatException e) {
            table.close();
            throw e;
        }
    }

    private TypedSettings settingLines() {
        TypedSettings settings = new TypedSettings();
        for (String comment : table.comments()) {
            Matcher line = SETTING_LINE.matcher(comment);
            if (line.matches()) {
                settings.put(line.group(1), line.group(2));
            }
        }
        return settings;
    }

    private void sort(int column) {
        Optional<EnteredValue> value = EnteredValue.named(names.get(column));
        if (value.isPresent()) {
            Quantity quantity = value.get().quantity();
            if (valueColumns.values().stream().anyMatch(other -> other.quantity() == quantity)) {
                throw new SettingException("two columns hold " + quantity.key() + "; remove or rename one");
            }
            valueColumns.put(column, value.get());
        } else if (TypedSettings.key(names.get(column)).isEmpty()) {
            labels.add(column);
        }
    }

    PredictionOutput.Layout layout() {
        Set<Quantity> entered = EnumSet.noneOf(Quantity.class);
        entered.addAll(commonValues.keySet());
        valueColumns.values().forEach(value -> entered.add(value.quantity()));
        return new PredictionOutput.Layout(true, names, labels, entered);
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
            valueColumns.forEach((column, value) -> value.put(cells.get(column), measured));
            return new SubjectRow(table.line(), cells, subjectColumns.subject(cells, measured), null);
        } catch (SettingException | FormatException e) {
            String place = file + ", line " + table.line() + ": ";
            return new SubjectRow(
                    table.line(), cells, null, String.valueOf(e.getMessage()).replace(place, ""));
        }
    }

    @Override
    public void close() throws IOException {
        table.close();
    }
}
