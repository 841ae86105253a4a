package org.bodybox.recording.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.bodybox.recording.Text;

/** Parses decimal numbers from bytes, correctly rounded. Anything but a finite number gives NaN. */
public final class Decimals {
    /** No decimal mark is known. */
    static final byte UNKNOWN = 0;

    private static final int LONGEST = 400;
    static final int EXACT_DIGITS = 15;
    static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED_POINT = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+\\.\\d+");
    private static final Pattern GROUPED_COMMA = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+,\\d+");
    private static final Pattern SPACED = Pattern.compile("[-+]?[1-9]\\d{0,2}([\\p{Zs}'’]\\d{3})+([.,]\\d+)?");

    private final byte[] scratch = new byte[LONGEST];

    Decimals() {}

    /** A number as a person types it, with either decimal mark. Check {@link #isAmbiguous} first. */
    public static double parse(String typed) {
        byte[] bytes = tidy(typed).getBytes(StandardCharsets.UTF_8);
        return new Decimals().parseEither(bytes, 0, bytes.length);
    }

    /** Whether the text is like {@code 1,234}, where the comma could be a decimal mark or a thousands separator. */
    public static boolean isAmbiguous(String typed) {
        String text = tidy(typed);
        return text.indexOf(',') >= 0 && THOUSANDS_OR_DECIMAL.matcher(text).matches();
    }

    /** The cell without padding or unambiguous thousands separators, and with an ASCII minus. */
    static String tidy(String cell) {
        String text = Text.trim(cell).replace('\u2212', '-').replace('\u2013', '-');
        if (text.length() > LONGEST || !mayBeGrouped(text)) {
            return text;
        }
        if (GROUPED_POINT.matcher(text).matches()) {
            return text.replace(",", "");
        }
        if (GROUPED_COMMA.matcher(text).matches()) {
            return text.replace(".", "");
        }
        return SPACED.matcher(text).matches() ? text.replaceAll("[\\p{Zs}'’]", "") : text;
    }

    /** A quick test that lets nearly every cell skip the regular expressions. */
    private static boolean mayBeGrouped(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == ',' || c == ' ' || c == '\'' || c > '~') {
                return true;
            }
        }
        return false;
    }

    /** The decimal mark that this number proves, if it does: {@code 0,5} does, {@code 12} and {@code 1,234} do not. */
    static byte provenMark(String cell) {
        if (Double.isNaN(parse(cell))
                || THOUSANDS_OR_DECIMAL.matcher(cell.replace('\u2212', '-')).matches()) {
            return UNKNOWN;
        }
        String text = tidy(cell);
        return (byte) (text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : UNKNOWN);
    }

    double parseEither(byte[] bytes, int from, int to) {
        double value = parse(bytes, from, to, (byte) '.');
        return Double.isNaN(value) && to > from && bytes[to - 1] != ',' ? parse(bytes, from, to, (byte) ',') : value;
    }

    /** Allocates nothing. */
    double parse(byte[] bytes, int from, int to, byte mark) {
        if (from >= to) {
            return Double.NaN;
        }
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        int point = -1;
        long digits = 0;
        int at = first;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (bytes[at] == mark && point < 0 && mark != UNKNOWN) {
                point = at;
            } else {
                break;
            }
        }
        int count = at - first - (point < 0 ? 0 : 1);
        if (count == 0) {
            return Double.NaN;
        }
        if (at < to || count > EXACT_DIGITS) {
            return isExponent(bytes, at, to) ? parseLong(bytes, from, to, point) : Double.NaN;
        }
        // Both are exact doubles, so the one division rounds correctly (Clinger 1990).
        double value = (double) digits / POWERS_OF_TEN[point < 0 ? 0 : at - point - 1];
        return negative ? -value : value;
    }

    /** Whether the bytes are empty or a valid exponent. */
    private static boolean isExponent(byte[] bytes, int from, int to) {
        if (from == to) {
            return true;
        }
        int first = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
        int at = first;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return (bytes[from] | 0x20) == 'e' && at == to && at > first;
    }

    private double parseLong(byte[] bytes, int from, int to, int point) {
        if (to - from > LONGEST) {
            return Double.NaN;
        }
        System.arraycopy(bytes, from, scratch, 0, to - from);
        if (point >= 0) {
            scratch[point - from] = '.';
        }
        double value = JavaDoubleParser.parseDouble(scratch, 0, to - from);
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
