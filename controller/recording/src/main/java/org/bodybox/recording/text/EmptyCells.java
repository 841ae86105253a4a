package org.bodybox.recording.text;

import java.util.regex.Pattern;

/** What programs and people write in a cell that has no value. */
public final class EmptyCells {
    private static final Pattern MISSING = Pattern.compile("(?i)|[.\\-–—?]|-?nan|#?n[/.]?a\\.?|<na>|#nv|null|missing");
    private static final Pattern ERROR = Pattern.compile("#[\\p{Lu}¡¿/0]{2,15}[!?]|Err:\\d{3}");

    private EmptyCells() {}

    /** Nothing, or a sign for it: {@code NA}, {@code NaN}, a dash, or the full stop of SAS and Stata. */
    public static boolean isMissing(String cell) {
        return !startsWithDigit(cell) && MISSING.matcher(cell).matches();
    }

    /** What a spreadsheet shows for a formula that failed, such as {@code #DIV/0!}. */
    public static boolean isError(String cell) {
        return !startsWithDigit(cell) && ERROR.matcher(cell).matches();
    }

    private static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    }
}
