package org.bodybox.calibration.store;

import java.io.IOException;
import java.util.List;
import org.bodybox.calibration.RoutineOutcome;

/** A cabin's calibration and history, on this machine or across the link. Every change appends one entry. */
public interface Logbook {
    CalibrationOverview overview() throws IOException;

    /**
     * The newest readable entries, oldest first, without their steps, curves and checks.
     *
     * @param kind as in {@link LogbookEntry}; empty for every kind
     */
    List<LogbookEntry> history(String kind, int ofEachKind) throws IOException;

    LogbookEntry entry(int number) throws IOException;

    /** What was given to {@link #record}, checked against its checksum. */
    byte[] signals(int number) throws IOException;

    /** Keeps a routine's outcome, and applies it if it passed. {@code signals} may be empty. */
    LogbookEntry record(RoutineOutcome outcome, ServiceVisit visit, byte[] signals) throws IOException;

    /** Puts an earlier entry's calibration in force again. Its checks keep their age. */
    LogbookEntry rollBack(int number, ServiceVisit visit) throws IOException;

    /** Puts an exported calibration in force. Checks made on another cabin do not count. */
    LogbookEntry adopt(LogbookEntry exported, ServiceVisit visit) throws IOException;
}
