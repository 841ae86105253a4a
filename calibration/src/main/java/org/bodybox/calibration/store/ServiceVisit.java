package org.bodybox.calibration.store;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Who made an entry, with which instrument, and in what conditions. Any text may be empty.
 *
 * @param instrument the reference instrument: its make, serial number and certificate
 * @param person the code of the biological control person
 * @param ambient the room's conditions, by setting key
 */
public record ServiceVisit(String engineer, String instrument, String person, Map<String, String> ambient) {
    public ServiceVisit {
        ambient = Collections.unmodifiableMap(new TreeMap<>(ambient));
    }
}
