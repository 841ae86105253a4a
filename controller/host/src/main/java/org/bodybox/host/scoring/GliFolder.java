package org.bodybox.host.scoring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Errors;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.text.TextTable;
import org.bodybox.reference.Gli;
import org.bodybox.reference.GliRow;
import org.bodybox.reference.ReferenceSet;
import org.jspecify.annotations.Nullable;

/** Reads the GLI sets whose two tables are in a folder. */
public final class GliFolder {
    /**
     * How one set stands in a folder.
     *
     * @param state {@code ready}, {@code incomplete}, {@code damaged} or {@code absent}
     * @param problem what is missing or wrong, with the remedy; empty if it is ready
     */
    public record SetState(Gli set, String state, String problem) {}

    private static final List<String> KEY_COLUMNS = List.of("parameter", "sex", "age");

    /** In memory: several times the largest published table. */
    private static final int MOST_BYTES = 20 << 20;

    /** About what a cell takes in memory, apart from its text. */
    private static final int CELL_BYTES = 56;

    private GliFolder() {}

    static Map<Gli, ReferenceSet> read(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw CommandException.badInput(folder + " is not a folder; give --tables the folder with the GLI tables");
        }
        Map<Gli, ReferenceSet> sets = new EnumMap<>(Gli.class);
        for (Gli gli : Gli.values()) {
            Path coefficients = table(folder, gli, "coefficients");
            Path splines = table(folder, gli, "splines");
            if (Files.exists(coefficients) != Files.exists(splines)) {
                throw CommandException.badInput(wanted(gli, folder));
            }
            if (Files.exists(coefficients)) {
                sets.put(gli, gli.load(rows(coefficients), rows(splines)));
            }
        }
        if (sets.isEmpty()) {
            throw CommandException.badInput(folder + " holds no GLI tables; give --tables a folder with files such as "
                    + "gli2022_coefficients.csv and gli2022_splines.csv");
        }
        return sets;
    }

    /** Looks at every set, where {@link #read} stops at the first mistake. */
    public static List<SetState> check(Path folder) {
        return Stream.of(Gli.values()).map(gli -> check(gli, folder)).toList();
    }

    private static SetState check(Gli gli, Path folder) {
        Path coefficients = table(folder, gli, "coefficients");
        Path splines = table(folder, gli, "splines");
        List<String> missing = Stream.of(coefficients, splines)
                .filter(Files::notExists)
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        if (!missing.isEmpty()) {
            return new SetState(
                    gli, missing.size() == 1 ? "incomplete" : "absent", "add " + String.join(" and ", missing));
        }
        try {
            List<GliRow> rows = rows(coefficients);
            gli.load(rows, rows(splines));
            List<String> lacking = gli.missingRows(rows);
            return lacking.isEmpty()
                    ? new SetState(gli, "ready", "")
                    : new SetState(gli, "incomplete", "add the rows of " + String.join(", ", lacking));
        } catch (IOException | CommandException e) {
            return new SetState(gli, "damaged", Errors.describe(e));
        }
    }

    /** What to tell someone who needs a set whose tables are not there. */
    static String wanted(Gli gli, @Nullable Path folder) {
        String name = gli.setName();
        return name + " needs " + name + "_coefficients.csv and " + name + "_splines.csv; "
                + (folder == null ? "give their folder with --tables" : "put both in " + folder);
    }

    /** The CSV file, or a workbook of the same name in its place. */
    private static Path table(Path folder, Gli gli, String part) {
        Path text = folder.resolve(gli.setName() + "_" + part + ".csv");
        Path workbook = folder.resolve(gli.setName() + "_" + part + ".xlsx");
        return !Files.exists(text) && Files.exists(workbook) ? workbook : text;
    }

    private static List<GliRow> rows(Path file) throws IOException {
        try (TextTable table = TextTable.open(file, "", name -> KEY_COLUMNS.contains(Text.key(name)))) {
            Map<String, Integer> columns = new HashMap<>();
            for (String name : table.names()) {
                if (!Text.key(name).isEmpty()) {
                    columns.put(Text.key(name), table.find(name));
                }
            }
            Heading heading = new Heading(file, columns, new HashMap<>());
            int width = table.names().size();
            List<GliRow> rows = new ArrayList<>();
            long bytes = 0;
            while (table.next()) {
                List<String> cells =
                        IntStream.range(0, width).mapToObj(table::value).toList();
                bytes += cells.stream()
                        .mapToLong(cell -> CELL_BYTES + 2L * cell.length())
                        .sum();
                if (bytes > MOST_BYTES) {
                    throw table.problem("too many rows for a GLI table; check the name");
                }
                rows.add(new Line(heading, table.line(), cells));
            }
            if (rows.isEmpty()) {
                throw new FormatException(file, "the table has no rows; copy it again from its source");
            }
            return rows;
        }
    }

    /** Columns by the key of their name, and those already looked up by the name itself. */
    private record Heading(Path file, Map<String, Integer> byKey, Map<String, Integer> found) {
        int column(String name) {
            int column = found.computeIfAbsent(name, asked -> byKey.getOrDefault(Text.key(asked), -1));
            if (column < 0) {
                throw CommandException.badInput(file + ": no column is named '" + name + "'; add it");
            }
            return column;
        }
    }

    private record Line(Heading heading, long line, List<String> cells) implements GliRow {
        @Override
        public String text(String column) {
            return cells.get(heading.column(column));
        }

        @Override
        public double number(String column) {
            try {
                return TypedValues.number(column, text(column));
            } catch (SettingException e) {
                throw CommandException.badInput(heading.file() + ", line " + line + ": " + e.getMessage());
            }
        }

        @Override
        public RuntimeException error(String problem) {
            return CommandException.badInput(
                    heading.file() + ", line " + line + ": " + problem + "; copy the table again from its source");
        }
    }
}
