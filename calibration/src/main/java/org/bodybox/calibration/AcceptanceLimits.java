package org.bodybox.calibration;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.bodybox.dsp.SettingException;

/** The configured {@link AcceptanceLimit}s by key; the others keep their defaults. */
public record AcceptanceLimits(Map<String, Double> given) {
    public static final AcceptanceLimits DEFAULT = new AcceptanceLimits(Map.of());

    public AcceptanceLimits {
        given = Map.copyOf(given);
    }

    public double get(AcceptanceLimit limit) {
        return given.getOrDefault(limit.key(), limit.fallback());
    }

    public AcceptanceLimits with(AcceptanceLimit limit, double value) {
        if (!(value >= limit.min() && value <= limit.max())) {
            throw new SettingException(limit.key() + " cannot be " + NumberText.of(value) + "; give a number from "
                    + NumberText.of(limit.min()) + " to " + NumberText.of(limit.max()));
        }
        Map<String, Double> changed = new TreeMap<>(given);
        changed.put(limit.key(), value);
        return new AcceptanceLimits(changed);
    }

    public AcceptanceLimits with(String key, double value) {
        for (AcceptanceLimit limit : AcceptanceLimit.values()) {
            if (limit.key().equalsIgnoreCase(key)) {
                return with(limit, value);
            }
        }
        throw new SettingException("there is no limit '" + key + "'; give one of "
                + String.join(
                        ", ",
                        Arrays.stream(AcceptanceLimit.values())
                                .map(AcceptanceLimit::key)
                                .toList()));
    }
}
