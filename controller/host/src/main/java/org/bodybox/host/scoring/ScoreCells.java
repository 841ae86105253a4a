package org.bodybox.host.scoring;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.text.Table;
import org.bodybox.reference.Patterns;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** A score as cells of a table, to follow a result's own. */
public final class ScoreCells {
    public static final List<String> HEADINGS =
            List.of("Predicted", "LLN", "ULN", "% pred", "z", "Kraemer band", "Set");

    /** For {@link Table}. */
    public static final String ALIGNMENT = "rrrrrll";

    private static final Pattern FULL_LINE = Pattern.compile("\\G(?=.{97})(.{1,96}) ");

    private ScoreCells() {}

    /** The default score, or empty cells where no set fits. */
    public static List<String> of(ResultScores scores) {
        return scores.preferred().map(ScoreCells::of).orElse(Collections.nCopies(HEADINGS.size(), ""));
    }

    public static List<String> of(Score score) {
        return List.of(
                number(score.predicted()),
                number(score.lln()),
                number(score.uln()),
                fixed("%.0f", score.percentPredicted()),
                signed(score.z(), 2),
                score.shownBand(),
                score.setLabel());
    }

    /** As clinicians print it: a ratio in per cent. Without its unit, and empty for NaN. */
    public static String printed(Quantity quantity, double value) {
        double shown = value * quantity.printedFactor();
        return fixed("%." + Math.min(quantity.maxDecimals(), decimals(shown)) + "f", shown);
    }

    /** A ± with the decimals of its value, rounded up so that it is never shown as zero. */
    public static String uncertainty(double halfInterval, String shownValue) {
        int decimals = shownValue.contains(".") ? shownValue.length() - shownValue.indexOf('.') - 1 : 0;
        return "±"
                + BigDecimal.valueOf(halfInterval)
                        .setScale(decimals, RoundingMode.CEILING)
                        .toPlainString();
    }

    /** The flag of a main result, with the grade of ERS/ATS 2022 where that has one, and whether it is extrapolated. */
    public static String remark(Score score) {
        boolean graded = score.quantity() == Quantity.FEV1 || score.quantity() == Quantity.TLCO;
        return Stream.of(
                        score.researchOnly() == null ? score.flag() : score.shownBand(),
                        graded && !score.flag().isEmpty()
                                ? Patterns.severity(score.z()).orElse("")
                                : "",
                        score.extrapolated() ? "extrapolated" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** To about three significant digits; empty for NaN. */
    public static String number(double value) {
        return fixed("%." + decimals(value) + "f", value);
    }

    /** How many decimals show three significant digits of a value from 0.01 to 100. */
    public static int decimals(double value) {
        double size = Math.abs(value);
        return size >= 10 ? 1 : size >= 1 ? 2 : size >= 0.1 || size == 0 ? 3 : 4;
    }

    /** With its sign, unless it rounds to zero; empty for NaN. */
    public static String signed(double value, int decimals) {
        String text = fixed("%+." + decimals + "f", value);
        return text.matches("[+-][0.]+") ? text.substring(1) : text;
    }

    /** Prints sentences under a heading, wrapped for a terminal; nothing if there are none. */
    public static void printNotes(String heading, List<String> sentences, PrintWriter out) {
        if (!sentences.isEmpty()) {
            out.println();
            out.println(heading);
        }
        for (String sentence : sentences) {
            out.println("  " + FULL_LINE.matcher(Table.printable(sentence)).replaceAll("$1\n    "));
        }
    }

    private static String fixed(String format, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "";
    }
}
