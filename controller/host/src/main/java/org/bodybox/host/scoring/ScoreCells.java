package org.bodybox.host.scoring;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.bodybox.host.text.Table;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** A score as cells of a table, to follow a result's own. */
public final class ScoreCells {
    public static final List<String> HEADINGS = List.of("Predicted", "LLN", "ULN", "% pred", "z", "Band", "Set");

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
                score.bandLabel(),
                score.set().name());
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
