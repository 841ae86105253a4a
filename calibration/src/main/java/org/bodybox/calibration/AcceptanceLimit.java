package org.bodybox.calibration;

/** The limits that depend on the kind of cabin, and so can be configured. */
public enum AcceptanceLimit {
    LEAK_HALF_LIFE_MIN_S("leak_half_life_min_s", 0.2, 1000, 4),
    LEAK_HALF_LIFE_MAX_S("leak_half_life_max_s", 0.2, 1000, 7),
    RESISTANCE_MAX("resistance_max_kPa_s_L", 0.01, 5, 0.2),
    SHUTTER_CLOSE_MAX_MS("shutter_close_max_ms", 1, 500, 40),
    SHUTTER_OPEN_MAX_MS("shutter_open_max_ms", 1, 500, 40),
    SHUTTER_LEAK_MAX("shutter_leak_max_mL_s_kPa", 0.1, 500, 10);

    private final String key;
    private final double min;
    private final double max;
    private final double fallback;

    AcceptanceLimit(String key, double min, double max, double fallback) {
        this.key = key;
        this.min = min;
        this.max = max;
        this.fallback = fallback;
    }

    public String key() {
        return key;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public double fallback() {
        return fallback;
    }
}
