package org.bodybox.host.input;

import static org.bodybox.recording.FormatException.quote;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SettingException;
import org.bodybox.recording.Text;

/** A measured value that a user enters under some name, and the factor from that name's unit to ours. */
public record EnteredValue(Quantity quantity, double factor) {
    public static final List<String> NAMES =
            Quantity.SCORED.stream().map(Quantity::key).toList();

    private static final Map<String, Quantity> BY_SPELLING = Quantity.SCORED.stream()
            .collect(Collectors.toUnmodifiableMap(quantity -> Text.key(quantity.key()), quantity -> quantity));
    private static final Pattern WITH_UNIT = Pattern.compile("([^(\\[]{1,30})[(\\[](.{0,40})[)\\]]|(.{1,30}?)(%)");
    private static final Pattern IN_LITRES = Pattern.compile("(?i)(.{1,30}?)[_ ](m?)(L([_/]s)?)");
    private static final Pattern NOT_GIVEN = Pattern.compile("(?i)#?n/?a|nan|");
    private static final Pattern NOT_MEASURED = Pattern.compile("pred|ref|norm|z|lln|uln|sd");

    /**
     * Reads a name such as {@code FEV1}, {@code fev1/fvc (%)} or {@code Scond*}. Empty for any other, and for a column
     * that holds a score rather than a value, such as {@code FEV1 (% predicted)}.
     *
     * @throws SettingException for a unit that cannot be converted
     */
    public static Optional<EnteredValue> named(String name) {
        Matcher parts = WITH_UNIT.matcher(Text.trim(name));
        if (!parts.matches()) {
            return bare(name).map(quantity -> new EnteredValue(quantity, 1)).or(() -> inLitres(name));
        }
        int first = parts.group(1) == null ? 3 : 1;
        return bare(parts.group(first)).flatMap(quantity -> inUnit(quantity, parts.group(first + 1), name));
    }

    /** As in {@code FEV1_L} or {@code PEF_mL_s}. */
    private static Optional<EnteredValue> inLitres(String name) {
        Matcher parts = IN_LITRES.matcher(Text.trim(name));
        return parts.matches()
                ? bare(parts.group(1))
                        .filter(quantity -> unitKey(quantity.unit()).equals(unitKey(parts.group(3))))
                        .map(quantity ->
                                new EnteredValue(quantity, parts.group(2).isEmpty() ? 1 : 0.001))
                : Optional.empty();
    }

    public static boolean isName(String name) {
        try {
            return named(name).isPresent();
        } catch (SettingException e) {
            return true;
        }
    }

    private static Optional<Quantity> bare(String name) {
        return Optional.ofNullable(BY_SPELLING.get(Text.key(name.replace("*", "star"))));
    }

    private static Optional<EnteredValue> inUnit(Quantity quantity, String unit, String name) {
        String given = unitKey(unit);
        String own = unitKey(quantity.unit());
        if (NOT_MEASURED.matcher(given).lookingAt()) {
            return Optional.empty();
        }
        if (unit.contains("%")) {
            boolean fraction = own.isEmpty() && quantity != Quantity.LCI;
            boolean partOfName = quantity.key().startsWith("FEF") && !name.matches(".*[(\\[].*");
            return fraction || partOfName
                    ? Optional.of(new EnteredValue(quantity, fraction ? 0.01 : 1))
                    : Optional.empty();
        }
        if (given.equals(own)
                || (own.isEmpty() && given.matches("ratio|fraction"))
                || (quantity == Quantity.BF && given.equals("bpm"))) {
            return Optional.of(new EnteredValue(quantity, 1));
        }
        if (quantity.unit().startsWith("L") && given.equals("m" + own)) {
            return Optional.of(new EnteredValue(quantity, 0.001));
        }
        throw new SettingException(
                "the column " + quote(name) + " has another unit; give " + quantity.key() + " " + ownUnit(quantity));
    }

    /** The same for {@code L/s} and {@code L·s⁻¹}. */
    private static String unitKey(String unit) {
        return Text.key(unit).replace("1", "");
    }

    private static String ownUnit(Quantity quantity) {
        return quantity.unit().isEmpty() ? "as a plain ratio, not in per cent" : "in " + quantity.unit();
    }

    /** Adds a typed value, unless it is empty or {@code NA}. */
    public void put(String typed, Map<Quantity, Double> measured) {
        double plain = plainNumber(typed);
        if (Double.isNaN(plain) && NOT_GIVEN.matcher(typed).matches()) {
            return;
        }
        double value = factor * (Double.isNaN(plain) ? number(typed) : plain);
        if (value < 0 || value > quantity.max()) {
            throw new SettingException(quantity.key() + " cannot be " + Text.number(value) + "; give it "
                    + ownUnit(quantity) + ", from 0 to " + Text.number(quantity.max()));
        }
        measured.put(quantity, value);
    }

    /** A spreadsheet shows a fraction as {@code 78%}. */
    private double number(String typed) {
        boolean percent = typed.endsWith("%") && quantity.unit().isEmpty() && quantity != Quantity.LCI;
        double value = TypedValues.number(quantity.key(), percent ? typed.substring(0, typed.length() - 1) : typed);
        return percent && factor == 1 ? value / 100 : value;
    }

    /** Digits with at most one point, which is nearly every cell of a large cohort; NaN for anything else. */
    public static double plainNumber(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
        }
        boolean plain = digits > 0 && text.length() == digits + (text.indexOf('.') < 0 ? 0 : 1);
        return plain ? Double.parseDouble(text) : Double.NaN;
    }
}
