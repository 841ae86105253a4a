package org.bodybox.host.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.dsp.SettingException;
import org.bodybox.recording.FormatException;

/** Reads dates as people write them. An ambiguous one, such as 3/4/1980, is refused. */
public final class TypedDates {
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)[T ]\\d{1,2}:\\d\\d[\\d:.+\\-Z]*( ?[AP]M)?$");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.]?)(\\d{1,2})\\2(\\d{1,2})");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4})");
    private static final Pattern DAY_MONTH = Pattern.compile("(\\d{1,2})\\.?[- ]([A-Za-z]{3,9})\\.?[- ](\\d{4})");
    private static final Pattern MONTH_DAY = Pattern.compile("([A-Za-z]{3,9})\\.? (\\d{1,2}),? (\\d{4})");

    private TypedDates() {}

    public static LocalDate parse(String key, String typed) {
        String text = TIME_OF_DAY.matcher(typed).replaceFirst("");
        String given = key + " " + FormatException.quote(typed);
        try {
            Matcher m = YEAR_FIRST.matcher(text);
            if (m.matches() && text.length() >= 8) {
                return LocalDate.of(number(m, 1), number(m, 3), number(m, 4));
            }
            if (m.usePattern(DAY_MONTH).matches()) {
                return LocalDate.of(number(m, 3), month(m.group(2)), number(m, 1));
            }
            if (m.usePattern(MONTH_DAY).matches()) {
                return LocalDate.of(number(m, 3), month(m.group(1)), number(m, 2));
            }
            if (m.usePattern(YEAR_LAST).matches()) {
                int first = number(m, 1);
                int second = number(m, 3);
                // Countries that write dates with dots put the day first.
                if (m.group(2).equals(".") || first > 12 || first == second) {
                    return LocalDate.of(number(m, 4), second, first);
                }
                if (second > 12) {
                    return LocalDate.of(number(m, 4), first, second);
                }
                throw new SettingException(given + " could have the day or the month first; write it as YYYY-MM-DD");
            }
        } catch (DateTimeException e) {
            throw new SettingException(given + " is not in the calendar; write it as YYYY-MM-DD");
        }
        throw new SettingException(given + " is not a date with a four-digit year; write it as YYYY-MM-DD");
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }

    private static Month month(String name) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                return month;
            }
        }
        throw new DateTimeException(name);
    }
}
