package org.bodybox.host.scoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;

/**
 * The reading by ERS/ATS 2022. Each pattern is its own tree's answer, and is empty where that tree has none.
 *
 * @param severity by FEV1
 * @param resistance {@code normal} or {@code raised}, by sReff
 * @param extrapolated whether a score behind it is extrapolated
 * @param text the reading in words, with the values behind it and its limits
 */
public record Interpretation(
        Optional<String> spirometry,
        Optional<String> volumes,
        Optional<String> transfer,
        Optional<String> severity,
        Optional<String> transferSeverity,
        Optional<String> resistance,
        boolean extrapolated,
        String text) {
    /** Adds it to a document, as {@code interpretation}. */
    public void addTo(ObjectNode document) {
        ObjectNode node = document.putObject("interpretation");
        spirometry.ifPresent(name -> node.put("spirometry", name));
        volumes.ifPresent(name -> node.put("volumes", name));
        transfer.ifPresent(name -> node.put("transfer", name));
        severity.ifPresent(name -> node.put("severity", name));
        transferSeverity.ifPresent(name -> node.put("transferSeverity", name));
        resistance.ifPresent(name -> node.put("resistance", name));
        node.put("extrapolated", extrapolated).put("text", text);
    }
}
