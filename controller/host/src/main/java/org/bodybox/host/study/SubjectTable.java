package org.bodybox.host.study;

import static org.bodybox.recording.FormatException.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.SettingColumns;
import org.bodybox.host.input.StudyCodes;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.text.RowProblems;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.text.EmptyCells;
import org.bodybox.recording.text.TextTable;

/** A study's table with one row for each recording: the file's name, its settings, and any columns of the study's own. */
public final class SubjectTable {
    public static final SubjectTable NONE = new SubjectTable();

    private static final List<String> FILE_NAMES = List.of("file", "filename", "recording", "path", "folder", "datei");
    private static final List<String> ID_NAMES =
            List.of("subject", "id", "subjectid", "participant", "participantid", "patient", "patientid", "name");

    /** A study's "temperature" is the body's, and its "Rh" a blood group. */
    private static final Set<String> OF_THE_ROOM = Set.of(Setting.TEMPERATURE_C.key(), Setting.HUMIDITY_PERCENT.key());

    /**
     * What the table says of one recording.
     *
     * @param subject the cell of the column of ids, if there is one
     * @param copied the cells under {@link #copiedNames}
     * @param error why the row cannot be used; else empty
     */
    public record Row(
            long line,
            String subject,
            TypedSettings settings,
            List<String> copied,
            List<String> warnings,
            String error) {}

    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final List<String> copiedNames = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private String name = "";
    private Path folder = Path.of("");

    private SubjectTable() {}

    public static SubjectTable read(Path file, String sheet, StudyCodes codes) throws IOException {
        try (TextTable table = TextTable.open(
                file,
                sheet,
                name -> SettingColumns.isName(name)
                        || FILE_NAMES.contains(Text.key(name))
                        || ID_NAMES.contains(Text.key(name)))) {
            SubjectTable subjects = new SubjectTable();
            subjects.name = file.toString();
            subjects.folder = file.toAbsolutePath().resolveSibling(".").normalize();
            subjects.readRows(file, table, new SettingColumns(table.names(), codes, key -> !OF_THE_ROOM.contains(key)));
            return subjects;
        } catch (SettingException e) {
            throw new FormatException(file, String.valueOf(e.getMessage()));
        }
    }

    private void readRows(Path file, TextTable table, SettingColumns columns) throws IOException {
        List<String> names = table.names();
        int id = first(table, ID_NAMES, -1);
        int key = first(table, FILE_NAMES, id);
        if (key < 0) {
            throw new FormatException(file, "no column says which recording a row is for; name one 'file'");
        }
        List<Integer> copied = IntStream.range(0, names.size())
                .filter(i -> i != key
                        && i != id
                        && !columns.reads(i)
                        && !names.get(i).isEmpty())
                .boxed()
                .toList();
        copied.forEach(i -> copiedNames.add(names.get(i)));
        if (!copied.isEmpty()) {
            notes.add("no setting is named "
                    + copiedNames.stream().map(FormatException::quote).collect(Collectors.joining(", "))
                    + "; such columns of " + file + " are only copied");
        }
        TypedSettings common = columns.settingLines(table.comments());
        while (table.nextOfAnyWidth()) {
            TypedSettings settings = new TypedSettings();
            List<String> warnings = new ArrayList<>();
            String error = "";
            try {
                table.checkWidth();
                readSettings(table, columns, settings, warnings);
            } catch (SettingException e) {
                error = table.problem(String.valueOf(e.getMessage())).getMessage();
            } catch (FormatException e) {
                error = e.getMessage();
            }
            Row row = new Row(
                    table.line(),
                    id < 0 ? "" : table.text(id),
                    common.overriddenBy(settings),
                    copied.stream().map(table::value).toList(),
                    warnings,
                    String.valueOf(error));
            rows.merge(
                    spelling(table.text(key)),
                    row,
                    (earlier, later) -> new Row(
                            earlier.line(),
                            "",
                            new TypedSettings(),
                            blanks(),
                            List.of(),
                            file + ", line " + later.line() + ": line " + earlier.line()
                                    + " is for the same recording; keep one"));
        }
        table.leftOut().ifPresent(note -> notes.add(file + ", " + note));
    }

    private void readSettings(TextTable table, SettingColumns columns, TypedSettings settings, List<String> warnings) {
        List<String> cells =
                IntStream.range(0, table.names().size()).mapToObj(table::value).toList();
        for (SettingColumns.Column column : columns.all()) {
            String cell = cells.get(column.index());
            columns.put(settings, column, cell);
            if (EmptyCells.isError(cell)) {
                warnings.add(column.key() + " holds " + cell + " in " + name + ", which was read as empty.");
            }
        }
        double bmi = columns.bmi(cells);
        if (!Double.isNaN(bmi) && Double.isNaN(settings.number(Setting.WEIGHT_KG))) {
            double weightKg = SettingColumns.weightKg(bmi, settings.number(Setting.HEIGHT_CM));
            if (Double.isNaN(weightKg)) {
                warnings.add("The BMI in " + name + " was not used, as its row has no height.");
            } else {
                // Rounded up, so that a BMI at a set's limit stays there.
                settings.put(Setting.WEIGHT_KG.key(), Double.toString(Math.ceil(weightKg * 1000) / 1000));
            }
        }
    }

    private static int first(TextTable table, List<String> names, int otherwise) throws FormatException {
        for (String name : names) {
            if (table.find(name) >= 0) {
                return table.find(name);
            }
        }
        return otherwise;
    }

    /** The same on every system, whichever way its slashes lean and its accents are stored. */
    private static String spelling(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC)
                .replace('\\', '/')
                .replaceAll("^\\.?/|/$", "")
                .toLowerCase(Locale.ROOT);
    }

    /** The row that names the longest end of this file's path, with or without its ending. */
    private Optional<Row> find(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        List<String> names = new ArrayList<>();
        for (Path path : List.of(whole, StudyFiles.stem(file))) {
            if (path.getRoot() != null && path.getRoot().equals(folder.getRoot())) {
                names.add(folder.relativize(path).toString());
            }
            names.add(path.toString());
            IntStream.range(0, path.getNameCount())
                    .forEach(from ->
                            names.add(path.subpath(from, path.getNameCount()).toString()));
        }
        return names.stream()
                .map(SubjectTable::spelling)
                .filter(rows::containsKey)
                .max(Comparator.comparingInt(String::length))
                .map(rows::get);
    }

    /** A file without a row keeps its own settings, and gets a warning. */
    public Row rowFor(Path file) {
        List<String> warnings = name.isEmpty()
                ? List.of()
                : List.of(name + " has no row for this file, so only the file's own settings were used.");
        return (name.isEmpty() ? Optional.<Row>empty() : find(file))
                .orElseGet(() -> new Row(0, "", new TypedSettings(), blanks(), warnings, ""));
    }

    private List<String> blanks() {
        return Collections.nCopies(copiedNames.size(), "");
    }

    /** The columns that are no settings, such as a group or a visit. */
    public List<String> copiedNames() {
        return List.copyOf(copiedNames);
    }

    /** What was left out, and which rows have no file or several. A table that fits no file is refused. */
    public List<String> checkAgainst(List<Path> files) throws FormatException {
        if (name.isEmpty()) {
            return List.of();
        }
        Map<Long, Long> uses = files.stream()
                .flatMap(file -> find(file).stream())
                .collect(Collectors.groupingBy(Row::line, Collectors.counting()));
        if (uses.isEmpty()) {
            throw new FormatException(
                    Path.of(name),
                    "no row names any of the recordings; give it a column 'file' with names such as "
                            + quote(String.valueOf(StudyFiles.stem(files.get(0)).getFileName())));
        }
        RowProblems odd = new RowProblems("row");
        for (Row row : rows.values()) {
            long count = uses.getOrDefault(row.line(), 0L);
            if (count > 1 || (count == 0 && files.size() > 1)) {
                odd.add(
                        name + ", line " + row.line() + ": ",
                        count == 0
                                ? "none of the recordings is this row's"
                                : "the row is used for " + count + " recordings; check that they are of one subject");
            }
        }
        return Stream.concat(notes.stream(), odd.lines().stream()).toList();
    }
}
