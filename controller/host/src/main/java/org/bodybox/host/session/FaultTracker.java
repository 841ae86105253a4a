package org.bodybox.host.session;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.client.Event;
import org.bodybox.shutter.Fault;

/** Knows which faults are latched, and whether a person can have seen them. Any thread. */
final class FaultTracker {
    private final Map<String, Event.Fault> latched = new LinkedHashMap<>();

    /** The codes that this host has asked to clear. */
    private final Set<String> named = new HashSet<>();

    /** The codes that an older board cleared unasked. They count as latched until a person clears them. */
    private final Set<String> held = new HashSet<>();

    private long mark;

    /** The mark of the latest fault or stop that needs a person. */
    private long mustHaveSeen;

    private volatile FaultList list = new FaultList(List.of(), FaultList.NOTHING_SEEN);

    FaultList list() {
        return list;
    }

    /**
     * Returns true if the board has cleared a fault that nobody asked it to. A board that does not number its faults
     * clears them all at once, and so also a stop that came while the clear was on its way.
     */
    synchronized boolean hear(Event.Fault fault, boolean live) {
        String code = fault.code();
        boolean wasNamed = named.remove(code);
        boolean needsPerson = !FaultList.isHostLost(fault);
        boolean clearedUnseen = false;
        if (fault.latched()) {
            latched.put(code, fault);
            held.remove(code);
            mark++;
            mustHaveSeen = needsPerson ? mark : mustHaveSeen;
        } else if (live && needsPerson && fault.occurrence() == 0 && !wasNamed && latched.containsKey(code)) {
            clearedUnseen = true;
            held.add(code);
        } else {
            latched.remove(code);
        }
        publish();
        return clearedUnseen;
    }

    /** A clear that was asked for before this stop is stale, even if the board has not announced the stop yet. */
    synchronized void stopRequested() {
        mustHaveSeen = ++mark;
        publish();
    }

    /** A new session tells of the latched faults again. */
    synchronized void forget() {
        latched.clear();
        named.clear();
        held.clear();
        publish();
    }

    /** The faults to name in a clear by somebody who has been shown the list with this mark: all, or none. */
    synchronized List<Event.Fault> nameForClear(long seenMark) throws IOException {
        Event.Fault first = list.needingPerson().orElse(null);
        if (first != null && seenMark < mustHaveSeen) {
            throw stillLatched(first);
        }
        latched.keySet().removeAll(held);
        held.clear();
        named.addAll(latched.keySet());
        publish();
        return list.latched();
    }

    /** Whether the board has answered every named fault, by clearing it or by announcing it again. */
    synchronized boolean clearAnswered() {
        return named.isEmpty();
    }

    static IOException stillLatched(Event.Fault fault) {
        return new IOException(fault.code() + " is latched. " + fault.cause() + ". " + fault.remedy());
    }

    private void publish() {
        Comparator<Event.Fault> jamFirst = Comparator.comparing(fault -> !Fault.isJam(fault.code()));
        list = new FaultList(latched.values().stream().sorted(jamFirst).toList(), mark);
    }
}
