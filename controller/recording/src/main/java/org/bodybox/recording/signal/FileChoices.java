package org.bodybox.recording.signal;

import java.util.Map;
import org.bodybox.recording.Role;

/**
 * What a user has said about a file.
 *
 * @param rateHz NaN to take it from the file
 * @param block counted from 1; 0 for all
 * @param sheet of a workbook; empty to find it
 */
public record FileChoices(
        Map<Role, ChannelChoice> channels, double rateHz, boolean expirationPositive, int block, String sheet) {
    public static final FileChoices NONE = new FileChoices(Map.of(), Double.NaN, false, 0, "");

    public FileChoices withoutSheet() {
        return new FileChoices(channels, rateHz, expirationPositive, block, "");
    }
}
