package org.bodybox.service.predict;

import static org.bodybox.recording.FormatException.quote;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.TypedValues;
import org.bodybox.recording.Text;

/** A measured value that a user enters under some name, and the factor from that name's unit to ours. */
record EnteredValue(Quantity parameter, double factor) {
    static final List<String> NAMES =
            Quantity.SCORED.stream().map(Quantity::key).toList();

    private static final Map<String, Quantity> BY_SPELLING = Quantity.SCORED.stream()
            .collect(Collectors.toUnmodifiableMap(parameter -> Text.key(parameter.key()), parameter -> parameter));
    private static final Pattern WITH_UNIT = Pattern.compile("([^(\\[]{1,30})[(\\[](.{0,40})[)\\]]|(.{1,30}?)(%)");
    private static final Pattern NOT_GIVEN = Pattern.compile("(?i)#?n/?a|nan|");
    private static final Pattern NOT_MEASURED = Pattern.compile("pred|ref|norm|z|lln|uln|sd");

    /**
     * Reads a name such as {@code FEV1}, {@code fev1/fvc (%)} or {@code Scond*}. Empty for any other, and for a column
     * that holds a score rather than a value, such as {@code FEV1 (% predicted)}.
     *
     * @throws SettingException for a unit that cannot be converted
     */
    static Optional<EnteredValue> named(String name) {
        Matcher parts = WITH_UNIT.matcher(Text.trim(name));
        if (!parts.matches()) {
            return bare(name).map(parameter -> new EnteredValue(parameter, 1));
        }
        int first = parts.group(1) == null ? 3 : 1;
        return bare(parts.group(first)).flatMap(parameter -> inUnit(parameter, parts.group(first + 1), name));
    }

    static boolean isName(String name) {
        try {
            return named(name).isPresent();
        } catch (SettingException e) {
            return true;
        }
    }

    private static Optional<Quantity> bare(String name) {
        return Optional.ofNullable(BY_SPELLING.get(Text.key(name.replace("*", "star"))));
    }

    private static Optional<EnteredValue> inUnit(Quantity parameter, String unit, String name) {
        String given = unitKey(unit);
        String own = unitKey(parameter.unit());
        if (NOT_MEASURED.matcher(given).lookingAt()) {
            return Optional.empty();
        }
        if (unit.contains("%")) {
            boolean fraction = own.isEmpty() && parameter != Quantity.LCI;
            boolean partOfName = parameter.key().startsWith("FEF") && !name.matches(".*[(\\[].*");
            return fraction || partOfName
                    ? Optional.of(new EnteredValue(parameter, fraction ? 0.01 : 1))
                    : Optional.empty();
        }
        if (given.equals(own)
                || (own.isEmpty() && given.matches("ratio|fraction"))
                || (parameter == Quantity.BF && given.equals("bpm"))) {
            return Optional.of(new EnteredValue(parameter, 1));
        }
        if (parameter.unit().startsWith("L") && given.equals("m" + own)) {
            return Optional.of(new EnteredValue(parameter, 0.001));
        }
        throw new SettingException(
                "the column " + quote(name) + " has another unit; give " + parameter.key() + " " + ownUnit(parameter));
    }

    /** The same for {@code L/s} and {@code L·s⁻¹}. */
    private static String unitKey(String unit) {
        return Text.key(unit).replace("1", "");
    }

    private static String ownUnit(Quantity parameter) {
        return parameter.unit().isEmpty() ? "as a plain ratio, not in per cent" : "in " + parameter.unit();
    }

    /** Adds a typed value, unless it is empty or {@code NA}. */
    void put(String typed, Map<Quantity, Double> measured) {
        double plain = plainNumber(typed);
        if (Double.isNaN(plain) && NOT_GIVEN.matcher(typed).matches()) {
            return;
        }
        double value = factor * (Double.isNaN(plain) ? number(typed) : plain);
        if (value < 0 || value > parameter.max()) {
            throw new SettingException(parameter.key() + " cannot be " + Text.number(value) + "; give it "
                    + ownUnit(parameter) + ", from 0 to " + Text.number(parameter.max()));
        }
        measured.put(parameter, value);
    }

    /** A spreadsheet shows a fraction as {@code 78%}. */
    private double number(String typed) {
        boolean percent = typed.endsWith("%") && parameter.unit().isEmpty() && parameter != Quantity.LCI;
        double value = TypedValues.number(parameter.key(), percent ? typed.substring(0, typed.length() - 1) : typed);
        return percent && factor == 1 ? value / 100 : value;
    }

    /** Digits with at most one point, which is nearly every cell of a large cohort; NaN for anything else. */
    static double plainNumber(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
        }
        boolean plain = digits > 0 && text.length() == digits + (text.indexOf('.') < 0 ? 0 : 1);
        return plain ? Double.parseDouble(text) : Double.NaN;
    }
}
