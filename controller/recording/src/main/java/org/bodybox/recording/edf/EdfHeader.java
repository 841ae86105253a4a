package org.bodybox.recording.edf;

import java.util.List;

/**
 * The header as the file states it.
 *
 * @param bdf whether samples have 24 bits, not 16
 * @param startDate as {@code dd.mm.yy}
 * @param startTime as {@code hh.mm.ss}
 * @param reserved begins with {@code EDF+C}, {@code BDF+D} and so on in the plus formats
 * @param records -1 where the writer did not get to count them
 * @param signals annotation signals too
 */
public record EdfHeader(
        boolean bdf,
        String patient,
        String recording,
        String startDate,
        String startTime,
        String reserved,
        long records,
        double recordS,
        List<EdfSignal> signals) {
    static final int BLOCK_BYTES = 256;
    static final int RECORDS_AT = 236;
    static final int RECORDS_BYTES = 8;

    /** {@code EDF}, {@code EDF+C}, {@code BDF+D} and so on. */
    public String format() {
        return (bdf ? "BDF" : "EDF") + (reserved.matches("(?s)[EB]DF\\+[CD].*") ? reserved.substring(3, 5) : "");
    }

    int sampleBytes() {
        return bdf ? 3 : 2;
    }

    int bytes() {
        return BLOCK_BYTES * (1 + signals.size());
    }

    long recordBytes() {
        return sampleBytes()
                * signals.stream().mapToLong(EdfSignal::samplesPerRecord).sum();
    }
}
