package org.bodybox.host.session;

import java.time.Instant;
import java.util.Optional;
import org.bodybox.client.BoardInfo;
import org.bodybox.client.Event;
import org.bodybox.dsp.Settings;
import org.jspecify.annotations.Nullable;

/** One examination as the host follows it, through any number of sessions. Only the loop's thread changes it. */
public final class LiveExamination {
    private final Event.Began began;
    private final boolean beginningLost;
    private final Settings blood;
    private volatile Transcript transcript;
    private volatile Event.@Nullable Fault fault;
    private volatile boolean over;

    LiveExamination(BoardInfo board, Event.Began began, boolean beginningLost, Settings blood) {
        this.blood = blood;
        this.began = began;
        this.beginningLost = beginningLost;
        transcript = new Transcript(board, began, blood);
    }

    /** Its recording's name on the board. */
    public String recording() {
        return began.recording();
    }

    public Instant started() {
        return began.started();
    }

    /** Those that the board began with. */
    public Settings settings() {
        return Settings.fromMap(began.settings());
    }

    /** Other threads may read it once the examination is {@link #over}. */
    public Transcript transcript() {
        return transcript;
    }

    /** Whether the board holds it no longer. Unless the transcript has ended, the host did not see its end. */
    public boolean over() {
        return over;
    }

    /** The fault that stood at its end, unless that was only {@code host-lost}. */
    public Optional<Event.Fault> fault() {
        return Optional.ofNullable(fault);
    }

    /** Whether the board no longer had its first event, so that the subject is unknown and the recording a guess. */
    boolean beginningLost() {
        return beginningLost;
    }

    /** A new session tells of it from its beginning again. */
    void retell(BoardInfo board) {
        transcript = new Transcript(board, began, blood);
    }

    void end(Event.@Nullable Fault standing) {
        fault = standing;
        over = true;
    }
}
