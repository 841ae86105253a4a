package org.bodybox.service.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.EnteredValue;
import org.bodybox.host.input.SettingColumns;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.reference.ReferenceSubject;

/**
 * The columns of a cohort that describe the subject. Reading whatever people may type is slow, so a plain number in
 * its range goes straight through, and the rest of a row, usually a few words, is read once and remembered.
 */
final class SubjectColumns {
    private static final List<Setting> SIZES = List.of(Setting.AGE_YEARS, Setting.HEIGHT_CM, Setting.WEIGHT_KG);
    private static final int MOST_REMEMBERED = 1000;

    /** {@code size} is the index in {@link #SIZES} where a plain number can go straight through, else -1. */
    private record Column(SettingColumns.Column read, int size) {}

    private final List<Column> columns = new ArrayList<>();
    private final SettingColumns table;
    private final TypedSettings common;
    private final boolean needsEthnicity;
    private final Map<List<String>, ReferenceSubject> remembered = new HashMap<>();

    SubjectColumns(SettingColumns table, TypedSettings common, boolean needsEthnicity) {
        this.table = table;
        this.needsEthnicity = needsEthnicity;
        this.common = common;
        boolean dated = table.all().stream().anyMatch(column -> column.key().endsWith("_date"));
        for (SettingColumns.Column column : table.all()) {
            boolean checkedAgainstDates = dated && column.key().equals(Setting.AGE_YEARS.key());
            int size = Setting.named(column.key()).map(SIZES::indexOf).orElse(-1);
            columns.add(new Column(column, checkedAgainstDates || column.converted() ? -1 : size));
        }
    }

    /** Throws {@link SettingException} for a value that is impossible or doubtful. */
    ReferenceSubject subject(List<String> cells, Map<Quantity, Double> measured) {
        double[] sizes = {Double.NaN, Double.NaN, Double.NaN};
        List<String> rest = new ArrayList<>(columns.size());
        for (Column column : columns) {
            String cell = cells.get(column.read().index());
            double plain = column.size() < 0 ? Double.NaN : EnteredValue.plainNumber(cell);
            if (!Double.isNaN(plain) && inRange(SIZES.get(column.size()), plain)) {
                sizes[column.size()] = plain;
                rest.add("");
            } else {
                rest.add(cell);
            }
        }
        if (remembered.size() == MOST_REMEMBERED) {
            remembered.clear();
        }
        ReferenceSubject base = remembered.computeIfAbsent(rest, this::read);
        double bmi = table.bmi(cells);
        double heightCm = Double.isNaN(sizes[1]) ? base.heightCm() : sizes[1];
        double weightKg = Double.isNaN(sizes[2]) ? base.weightKg() : sizes[2];
        return new ReferenceSubject(
                base.sex(),
                Double.isNaN(sizes[0]) ? base.ageYears() : sizes[0],
                heightCm,
                Double.isNaN(weightKg) ? SettingColumns.weightKg(bmi, heightCm) : weightKg,
                base.ethnicity(),
                base.filter(),
                base.noseSealed(),
                base.consensusWashout(),
                measured,
                bmi);
    }

    private ReferenceSubject read(List<String> texts) {
        TypedSettings own = new TypedSettings();
        for (int i = 0; i < columns.size(); i++) {
            put(own, columns.get(i).read(), texts.get(i));
        }
        return Scoring.subject(common.overriddenBy(own).settings(), Map.of());
    }

    /**
     * An ethnic group that we do not know costs no row if no set in use would read it. Nor does it under a name such as
     * Race, which release 0.1.0 only copied.
     */
    private void put(TypedSettings settings, SettingColumns.Column column, String text) {
        try {
            table.put(settings, column, text);
        } catch (SettingException e) {
            if ((needsEthnicity && !column.usual()) || !column.key().equals(Setting.ETHNICITY.key())) {
                throw e;
            }
        }
    }

    private static boolean inRange(Setting setting, double value) {
        return value >= setting.min() && value <= setting.max();
    }
}
