package org.bodybox.recording;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The units that files use, with their spellings and their size in s, L/s, L, kPa or per cent. */
@SuppressWarnings("ImmutableEnumChecker") // the spellings are an unmodifiable list
public enum Unit {
    SECOND(Kind.TIME, "s", 1, 1, "sec secs second seconds sek sekunden"),
    MILLISECOND(Kind.TIME, "ms", 1, 1e3, "msec millis millisecond milliseconds"),
    MICROSECOND(Kind.TIME, "us", 1, 1e6, "μs μsec usec micros microseconds"),
    MINUTE(Kind.TIME, "min", 60, 1, "mins minute minutes"),
    LITRE_PER_SECOND(Kind.FLOW, "L/s", 1, 1, "ls1 lps lsec lpers lpersec litres/s liters/s litres/sec liters/sec"),
    MILLILITRE_PER_SECOND(Kind.FLOW, "mL/s", 1, 1e3, "mls1 mlps mlsec mlpers cm3/s cc/s"),
    LITRE_PER_MINUTE(Kind.FLOW, "L/min", 1, 60, "lmin1 lpm l/m lpermin litres/min liters/min"),
    MILLILITRE_PER_MINUTE(Kind.FLOW, "mL/min", 1, 60e3, "mlmin1 mlpermin"),
    LITRE(Kind.VOLUME, "L", 1, 1, "litre liter litres liters"),
    MILLILITRE(Kind.VOLUME, "mL", 1, 1e3, "cm3 cc millilitres milliliters"),
    KILOPASCAL(Kind.PRESSURE, "kPa", 1, 1, "kilopascal"),
    PASCAL(Kind.PRESSURE, "Pa", 1, 1e3, "pascal"),
    HECTOPASCAL(Kind.PRESSURE, "hPa", 1, 10, "hectopascal"),
    MILLIBAR(Kind.PRESSURE, "mbar", 1, 10, "millibar"),
    CENTIMETRE_OF_WATER(Kind.PRESSURE, "cmH2O", 0.0980665, 1, "cmh20 cmws"),
    MILLIMETRE_OF_MERCURY(Kind.PRESSURE, "mmHg", 0.133322387415, 1, "torr"),
    PERCENT(Kind.SHARE, "%", 1, 1, "pct volpercent percentvol"),
    PARTS_PER_MILLION(Kind.SHARE, "ppm", 1, 1e4, "ppmv"),
    FRACTION(Kind.SHARE, "fraction", 100, 1, "frac");

    /** What a unit measures. */
    public enum Kind {
        TIME,
        FLOW,
        VOLUME,
        PRESSURE,
        SHARE
    }

    /** Units that no channel takes. A lone "m" is not among them, since it could be a sex. */
    private static final Pattern OTHERS = Pattern.compile(
            "[(\\[].*[)\\]]|(?i)[mµμu]?V|volts?|°C|%.{0,3}|cm|kg|years?|Hz|counts?"
                    + "|a\\.?u\\.?|in(ch|ches)?|lbs?|yrs?|months|weeks|days|[mµμu]g(/mL)?|mcg|kg/m.{1,2}|1/min|.{0,8}kPa.{0,8}");

    private final Kind kind;
    private final String symbol;
    private final double times;
    private final double over;
    private final List<String> keys;

    Unit(Kind kind, String symbol, double times, double over, String spellings) {
        this.kind = kind;
        this.symbol = symbol;
        this.times = times;
        this.over = over;
        keys = Arrays.stream((symbol + " " + spellings).split(" "))
                .map(Unit::key)
                .toList();
    }

    public static Optional<Unit> named(String text) {
        String key = key(text);
        for (Unit unit : values()) {
            // Keys have no punctuation, so "m/s" would match ms and "L/m -> L/s" a flow unit. Both are refused here.
            if (unit.keys.contains(key) && text.indexOf('>') < 0 && !text.contains("m/s")) {
                return Optional.of(unit);
            }
        }
        return Optional.empty();
    }

    private static String key(String text) {
        return Text.key(text.replace("%", "percent"));
    }

    /** The symbols of one kind, for a message. */
    static String symbols(Kind kind) {
        return Arrays.stream(values())
                .filter(unit -> unit.kind == kind)
                .map(Unit::symbol)
                .collect(Collectors.joining(", "));
    }

    /** Whether a row of cells gives the units of the row above it, and not names or values. */
    public static boolean isRowOfUnits(List<String> cells) {
        int balance = 0;
        boolean any = false;
        for (String cell : cells) {
            boolean unit = named(cell).isPresent() || OTHERS.matcher(cell).matches();
            any |= unit;
            balance += unit ? 1 : Text.key(cell).isEmpty() || cell.equals("m") ? 0 : -1;
        }
        return any && balance >= 0;
    }

    public Kind kind() {
        return kind;
    }

    public String symbol() {
        return symbol;
    }

    /** The value in s, L/s, L, kPa or per cent. */
    public double toStandard(double value) {
        return over == 1 ? value * times : value / over;
    }
}
