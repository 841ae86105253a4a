package org.bodybox.service.predict;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SettingException;
import org.bodybox.host.input.EnteredValue;

/** A cohort's column of measured values. {@code after} says that they were measured after a bronchodilator. */
record ValueColumn(int index, EnteredValue value, boolean after) {
    private static final Pattern TIMING = Pattern.compile(
            "(?i)^(pre|post)([ _.-]?bd)?|(pre|post|before|after)([ _.-]?(bd|bronchodilator))?(?![a-z])");

    /** Reads a name as {@link EnteredValue} does, or with a timing as in {@code FEV1_pre} and {@code Post-BD FVC (L)}. */
    static Optional<ValueColumn> named(int index, String name) {
        Matcher timing = TIMING.matcher(name);
        if (!timing.find()) {
            return EnteredValue.named(name).map(value -> new ValueColumn(index, value, false));
        }
        boolean after = timing.group().matches("(?i)(post|after).*");
        String rest = timing.replaceFirst("").replaceAll("\\(\\s*\\)|\\[\\s*]|^[ _.-]+|[ _.-]+$", "");
        try {
            return EnteredValue.named(rest).map(value -> new ValueColumn(index, value, after));
        } catch (SettingException e) {
            return Optional.empty(); // such as "FEV1 post (change)", which is copied
        }
    }

    static boolean isName(String name) {
        return EnteredValue.isName(name) || named(0, name).isPresent();
    }

    Quantity quantity() {
        return value.quantity();
    }
}
