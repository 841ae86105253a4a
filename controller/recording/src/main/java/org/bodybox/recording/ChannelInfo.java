package org.bodybox.recording;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of text or a signal of an EDF file.
 *
 * @param name as the file writes it; empty where it has none
 * @param bareName without the unit
 * @param unit as the file writes it; empty where it has none
 * @param expirationPositive whether the name says so
 */
public record ChannelInfo(String name, String bareName, String unit, boolean expirationPositive, Content content) {
    private static final int LONGEST_NAME = 100;
    private static final Pattern SIGN = Pattern.compile("(?i)[_ ,(\\[]*(exp|insp)(iration)?[_ -]?positive[)\\]]?$");
    private static final Pattern BRACKETS = Pattern.compile("(.*?)[\\s_]*[(\\[{<]([^(\\[]*)[)\\]}>]");

    /** What the first rows hold. */
    public enum Content {
        NUMBERS,
        CLOCK,
        TEXT,
        NOTHING
    }

    /**
     * Takes the unit from a name such as {@code Flow (mL/s)}. If the stated unit contradicts it, the unit is unknown.
     */
    public static ChannelInfo of(String name, String statedUnit, Content content) {
        Matcher sign = SIGN.matcher(name.length() > LONGEST_NAME ? "" : name);
        boolean signed = sign.find();
        String rest = signed ? name.substring(0, sign.start()) : name;
        Named named = rest.length() > LONGEST_NAME ? new Named(rest, "") : split(rest);
        String unit = statedUnit.replaceAll("^[(\\[]|[)\\]]$", "");
        if (unit.isEmpty() || unit.equals("-")) {
            unit = named.unit;
        } else if (Unit.named(named.unit).isPresent() && !Unit.named(named.unit).equals(Unit.named(unit))) {
            unit = named.unit + " or " + unit;
        }
        return new ChannelInfo(
                name, named.bare, unit, signed && Text.key(sign.group(1)).equals("exp"), content);
    }

    private record Named(String bare, String unit) {}

    private static Named split(String name) {
        Matcher brackets = BRACKETS.matcher(name);
        if (brackets.matches()) {
            return new Named(brackets.group(1), brackets.group(2).strip());
        }
        for (int at = 1; at < name.length(); at++) {
            Unit unit = Unit.named(name.substring(at)).orElse(null);
            String bare = name.substring(0, at).replaceFirst("(?i) in ?$", "");
            boolean apart = !Character.isLetterOrDigit(name.charAt(at));
            if (unit != null
                    && (apart
                            || Role.usuallyNamed(bare)
                                    .map(role -> role.takes(unit))
                                    .orElse(false))) {
                return new Named(bare, unit.symbol());
            }
        }
        return new Named(name, "");
    }

    public Optional<Unit> knownUnit() {
        return Unit.named(unit);
    }

    /** What the name suggests. A column headed only {@code ms} is a time; one headed {@code T (°C)} is not. */
    public Optional<Role> usualRole() {
        if (Unit.named(name).filter(Role.TIME::takes).isPresent() && name.length() > 1 && !name.equals("min")) {
            return Optional.of(Role.TIME);
        }
        boolean couldBeTime = unit.isEmpty()
                || content == Content.CLOCK
                || bareName.length() > 1
                || knownUnit().filter(Role.TIME::takes).isPresent();
        // "CO (L/min)" is a cardiac output, and "CO2 (mmHg)" a pressure.
        return Role.usuallyNamed(bareName)
                .filter(role -> role != Role.TIME || couldBeTime)
                .filter(role -> !role.isGas()
                        || unit.isEmpty()
                        || knownUnit().filter(role::takes).isPresent());
    }
}
