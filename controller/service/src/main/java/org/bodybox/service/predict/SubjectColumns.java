package org.bodybox.service.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.EnteredValue;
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
    private record Column(int index, String name, int size) {}

    private final List<Column> columns = new ArrayList<>();
    private final TypedSettings common;
    private final boolean needsEthnicity;
    private final Map<List<String>, ReferenceSubject> remembered = new HashMap<>();

    /** Throws {@link SettingException} for a heading that no row could satisfy. */
    SubjectColumns(List<String> names, TypedSettings common, boolean needsEthnicity) {
        this.needsEthnicity = needsEthnicity;
        this.common = common;
        List<String> keys =
                names.stream().map(name -> TypedSettings.key(name).orElse("")).toList();
        boolean dated = keys.stream().anyMatch(key -> key.endsWith("_date"));
        for (int i = 0; i < keys.size(); i++) {
            String key = keys.get(i);
            if (key.isEmpty()) {
                continue;
            }
            if (keys.indexOf(key) != i) {
                throw new SettingException("two columns hold " + key + "; remove or rename one");
            }
            Optional<Setting> size = Setting.named(key).filter(SIZES::contains);
            if (size.isPresent()) {
                new TypedSettings().put(names.get(i), Double.toString(size.get().max())); // checks the name's unit
            }
            boolean checkedAgainstDates = dated && key.equals(Setting.AGE_YEARS.key());
            columns.add(new Column(
                    i,
                    names.get(i),
                    checkedAgainstDates ? -1 : size.map(SIZES::indexOf).orElse(-1)));
        }
    }

    /** Throws {@link SettingException} for a value that is impossible or doubtful. */
    ReferenceSubject subject(List<String> cells, Map<Quantity, Double> measured) {
        double[] sizes = {Double.NaN, Double.NaN, Double.NaN};
        List<String> rest = new ArrayList<>(columns.size());
        for (Column column : columns) {
            String cell = cells.get(column.index());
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
        return new ReferenceSubject(
                base.sex(),
                Double.isNaN(sizes[0]) ? base.ageYears() : sizes[0],
                Double.isNaN(sizes[1]) ? base.heightCm() : sizes[1],
                Double.isNaN(sizes[2]) ? base.weightKg() : sizes[2],
                base.ethnicity(),
                base.filter(),
                base.noseSealed(),
                base.consensusWashout(),
                measured);
    }

    private ReferenceSubject read(List<String> texts) {
        TypedSettings own = new TypedSettings();
        for (int i = 0; i < columns.size(); i++) {
            if (!texts.get(i).isEmpty() && !texts.get(i).equalsIgnoreCase("NaN")) {
                put(own, columns.get(i).name(), texts.get(i));
            }
        }
        return Scoring.subject(common.overriddenBy(own).settings(), Map.of());
    }

    /** An ethnic group that we do not know costs no row if no set in use would read it. */
    private void put(TypedSettings settings, String name, String text) {
        try {
            settings.put(name, text);
        } catch (SettingException e) {
            if (needsEthnicity || !TypedSettings.key(name).equals(Optional.of(Setting.ETHNICITY.key()))) {
                throw e;
            }
        }
    }

    private static boolean inRange(Setting setting, double value) {
        return value >= setting.min() && value <= setting.max();
    }
}
