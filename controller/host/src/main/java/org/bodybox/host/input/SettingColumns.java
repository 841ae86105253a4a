package org.bodybox.host.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.text.EmptyCells;

/** The columns of a table of subjects that hold settings, and its column of body mass indices. */
public final class SettingColumns {
    private static final Pattern BMI = Pattern.compile("(bmi|bodymassindex)(kgm2)?");
    private static final Pattern SETTING_LINE = Pattern.compile("\"?#+([^:]{1,60}):(.{0,200}?)[\",;\\s]*");
    private static final double LEAST_BMI = 5;
    private static final double MOST_BMI = 150;

    /**
     * A column of one setting. {@code converted} says that its numbers are in another unit than the key's, and
     * {@code usual} that its name is another program's.
     */
    public record Column(int index, String name, String key, boolean converted, boolean usual) {}

    private final List<Column> columns = new ArrayList<>();
    private final StudyCodes codes;
    private final Predicate<String> byUsualName;
    private final int bmiColumn;

    /**
     * Of two columns for one key it takes the one under the key's own name and unit.
     *
     * @param byUsualName which keys may also be found under the names that other programs use
     * @throws SettingException for a heading that no row could satisfy
     */
    public SettingColumns(List<String> names, StudyCodes codes, Predicate<String> byUsualName) {
        this.codes = codes;
        this.byUsualName = byUsualName;
        List<Optional<SettingName>> named =
                names.stream().map(name -> named(name, byUsualName)).toList();
        for (int i = 0; i < names.size(); i++) {
            SettingName own = named.get(i).orElse(null);
            if (own == null) {
                continue;
            }
            int[] ranks = named.stream()
                    .flatMap(Optional::stream)
                    .filter(other -> other.key().equals(own.key()))
                    .mapToInt(SettingColumns::rank)
                    .sorted()
                    .toArray();
            if (ranks.length > 1 && ranks[0] == ranks[1]) {
                throw new SettingException("two columns hold " + own.key() + "; remove or rename one");
            }
            if (rank(own) == ranks[0]) {
                if (own.isConverted()) { // refuses a unit that is not known
                    SettingUnits.convert(
                            own.number().orElseThrow(), 1, own.unit(), FormatException.quote(names.get(i)));
                }
                columns.add(new Column(i, names.get(i), own.key(), own.isConverted(), own.usual()));
            }
        }
        bmiColumn = IntStream.range(0, names.size())
                .filter(i -> isBmi(names.get(i)))
                .findFirst()
                .orElse(-1);
    }

    private static int rank(SettingName name) {
        return (name.usual() ? 2 : 0) + (name.isConverted() ? 1 : 0);
    }

    private static boolean isBmi(String name) {
        return BMI.matcher(Text.key(name)).matches();
    }

    public static boolean isName(String name) {
        return SettingName.of(name).isPresent() || isBmi(name);
    }

    /** The settings in the {@code # key: value} lines above the table. */
    public TypedSettings settingLines(List<String> comments) {
        TypedSettings settings = new TypedSettings();
        for (String comment : comments) {
            Matcher line = SETTING_LINE.matcher(comment);
            if (line.matches() && named(line.group(1), byUsualName).isPresent()) {
                settings.put(line.group(1), line.group(2));
            }
        }
        return settings;
    }

    private static Optional<SettingName> named(String name, Predicate<String> byUsualName) {
        return SettingName.of(name).filter(found -> !found.usual() || byUsualName.test(found.key()));
    }

    public List<Column> all() {
        return List.copyOf(columns);
    }

    public boolean reads(int index) {
        return index == bmiColumn || columns.stream().anyMatch(column -> column.index() == index);
    }

    /** Takes one cell. One without a value, or with a spreadsheet's error, is not given. */
    public void put(TypedSettings settings, Column column, String cell) {
        String text = codes.decode(column.key(), cell);
        try {
            settings.put(column.name(), hasValue(text) ? text : "");
        } catch (SettingException e) {
            Setting setting = Setting.named(column.key())
                    .filter(named -> !named.choices().isEmpty())
                    .orElseThrow(() -> e);
            throw new SettingException(e.getMessage() + ", or map the study's codes as in --codes " + column.key()
                    + ":1=" + setting.choices().get(0) + ",2="
                    + setting.choices().get(1));
        }
    }

    private static boolean hasValue(String cell) {
        return !EmptyCells.isMissing(cell) && !EmptyCells.isError(cell);
    }

    /** In kg/m², or NaN. */
    public double bmi(List<String> cells) {
        if (bmiColumn < 0 || !hasValue(cells.get(bmiColumn))) {
            return Double.NaN;
        }
        double bmi = TypedValues.number("BMI", cells.get(bmiColumn));
        if (bmi < LEAST_BMI || bmi > MOST_BMI) {
            throw new SettingException("BMI cannot be " + Text.number(bmi) + "; give it in kg/m², or empty the cell");
        }
        return bmi;
    }

    public static double weightKg(double bmi, double heightCm) {
        return bmi * heightCm * heightCm / 1e4;
    }
}
