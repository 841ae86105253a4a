package org.bodybox.firmware.link;

import org.bodybox.protocol.ByteRing;
import org.bodybox.protocol.Message;
import org.jspecify.annotations.Nullable;

/**
 * The latest events, which outlive a session: a host that attaches during an examination reads them from its beginning.
 * Supervisor's thread only.
 */
final class EventJournal {
    /** Over two hours of breaths. */
    private final ByteRing ring = new ByteRing(1 << 20);

    /** A copy of the examination's first event. A host cannot follow an examination without it. */
    private final Message beginning = new Message(Message.MAX_BYTES);

    private int oldest;
    private int end;
    private int mark;
    private int cursor;
    private boolean markLost;
    private boolean lost;
    private boolean beginningLost;

    void append(Message event) {
        while (end - oldest + ByteRing.PREFIX_BYTES + event.length() > ring.capacity()) {
            int next = ring.behindMessage(oldest);
            if (cursor == oldest) {
                beginningLost |= cursor == mark && !markLost && beginning.length() > 0;
                cursor = next;
                lost = true;
            }
            if (mark == oldest) {
                mark = next;
                markLost = true;
            }
            oldest = next;
        }
        end = ring.putMessage(end, event);
    }

    /** Appends an examination's first event, and marks its place. */
    void appendBeginning(Message event) {
        int start = end;
        append(event);
        mark = start;
        markLost = false;
        beginningLost = false;
        System.arraycopy(event.bytes(), 0, beginning.bytes(), 0, event.length());
        beginning.filled(event.length());
    }

    void readFromMark() {
        cursor = mark;
        lost = markLost;
        beginningLost = markLost;
    }

    void readFromEnd() {
        cursor = end;
        beginningLost = false;
        lost = false;
    }

    /** Takes the next unread event, if there is one. */
    boolean next(Message into) {
        if (cursor == end) {
            return false;
        }
        cursor = ring.getMessage(cursor, into);
        return true;
    }

    int unreadBytes() {
        return end - cursor;
    }

    /** The examination's first event, once, if it was overwritten unread. */
    @Nullable
    Message takeLostBeginning() {
        boolean was = beginningLost;
        beginningLost = false;
        return was ? beginning : null;
    }

    /** Whether unread events were overwritten since this was last asked. */
    boolean takeLoss() {
        boolean was = lost;
        lost = false;
        return was;
    }
}
