package org.bodybox.client;

import java.util.OptionalLong;

/**
 * What the board said of itself in the handshake.
 *
 * @param rateHz samples a second
 * @param calibration {@code valid}, {@code overdue} or {@code failing} (examinations carry a warning) or {@code blocked} (none may begin)
 * @param fingerprint changes with any value of the calibration
 * @param calibrationAgeS empty where the board cannot tell
 * @param examining whether an examination was under way; its events so far then come first
 */
public record BoardInfo(
        int protocol,
        String firmware,
        String serial,
        double rateHz,
        String calibration,
        String fingerprint,
        OptionalLong calibrationAgeS,
        boolean examining) {}
