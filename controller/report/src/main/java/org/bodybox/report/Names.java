package org.bodybox.report;

import static java.util.Map.entry;

import java.util.Map;
import org.bodybox.dsp.result.Quantity;

/** Results as a technician writes them, where that differs from their keys. */
public final class Names {
    private static final Map<String, String> PRINTED = Map.ofEntries(
            entry("VTTI", "VT/TI"),
            entry("TITtot", "TI/Ttot"),
            entry("RVTLC", "RV/TLC"),
            entry("FRCTLC", "FRC/TLC"),
            entry("ICTLC", "IC/TLC"),
            entry("VTFRC", "VT/FRC"),
            entry("P01", "P0.1"),
            entry("FEV1FVC", "FEV1/FVC"),
            entry("FEV1FEV6", "FEV1/FEV6"),
            entry("FEF2575", "FEF25–75"),
            entry("pantRate", "efforts"));

    private Names() {}

    public static String of(Quantity quantity) {
        return of(quantity.key());
    }

    static String of(String key) {
        return PRINTED.getOrDefault(key, key);
    }
}
