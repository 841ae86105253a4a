package org.bodybox.recording.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Parses times such as {@code 12:30:01.005}, {@code 30:01,005} or {@code 2024-03-01T12:30:01.005Z}. */
final class ClockTimes {
    private static final int DAY_S = 86_400;
    private static final int HOUR_S = 3600;
    private static final byte[] NO_DAYS = "0 days ".getBytes(StandardCharsets.US_ASCII);

    private ClockTimes() {}

    /** Seconds since midnight, or since the hour for minutes and seconds; NaN if it is no time. A date is skipped. */
    static double seconds(Decimals decimals, byte[] bytes, int from, int to) {
        int colon = from;
        while (colon < to && bytes[colon] != ':') {
            colon++;
        }
        int at = colon;
        while (at > from && isDigit(bytes[at - 1])) {
            at--;
        }
        if (colon == to || !isDate(bytes, from, at)) {
            return Double.NaN;
        }
        double seconds = 0;
        int parts = 0;
        while (true) {
            int end = at;
            while (end < to && (isDigit(bytes[end]) || bytes[end] == '.' || bytes[end] == ',')) {
                end++;
            }
            double part = decimals.parseEither(bytes, at, end);
            if ((parts > 0 && !(part < 61)) || ++parts > 3) {
                return Double.NaN;
            }
            seconds = seconds * 60 + part;
            if (end == to || bytes[end] != ':') {
                return withSuffix(seconds, bytes, end, to);
            }
            at = end + 1;
        }
    }

    /** After how many seconds a clock that showed this time starts again from zero. */
    static double turnS(double seconds) {
        return seconds <= HOUR_S ? HOUR_S : DAY_S;
    }

    private static double withSuffix(double seconds, byte[] bytes, int from, int to) {
        int at = from < to && bytes[from] == ' ' ? from + 1 : from;
        if (to - at == 2 && (bytes[at + 1] | 0x20) == 'm' && ((bytes[at] | 0x20) == 'a' || (bytes[at] | 0x20) == 'p')) {
            return seconds % (DAY_S / 2.0) + ((bytes[at] | 0x20) == 'p' ? DAY_S / 2.0 : 0);
        }
        boolean zone = at < to && (bytes[at] == 'Z' ? at + 1 == to : bytes[at] == '+' || bytes[at] == '-');
        return at == to || zone ? seconds : Double.NaN;
    }

    /** Nothing, the "0 days" of pandas, or digits with their punctuation and then a space or a T. */
    private static boolean isDate(byte[] bytes, int from, int to) {
        if (Arrays.equals(bytes, from, to, NO_DAYS, 0, NO_DAYS.length)) {
            return true;
        }
        for (int at = from; at < to - 1; at++) {
            if (!isDigit(bytes[at]) && bytes[at] != '-' && bytes[at] != '/' && bytes[at] != '.') {
                return false;
            }
        }
        return from == to || (to - from > 6 && (bytes[to - 1] == ' ' || bytes[to - 1] == 'T'));
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }
}
