package org.bodybox.host.session;

import java.util.List;
import java.util.Optional;
import org.bodybox.client.Event;
import org.bodybox.shutter.Fault;

/**
 * The faults that are latched at one moment.
 *
 * @param latched a shutter that is stuck closed comes first
 * @param mark grows with every fault and every stop. Whoever has been shown this list gives it to {@link HostLoop#clear}
 */
public record FaultList(List<Event.Fault> latched, long mark) {
    /** The mark of somebody who has been shown no fault. With it a clear removes {@code host-lost} and nothing else. */
    public static final long NOTHING_SEEN = 0;

    /** The most urgent fault that a reconnect does not resolve. */
    public Optional<Event.Fault> needingPerson() {
        return latched.stream().filter(fault -> !isHostLost(fault)).findFirst();
    }

    /** The alarm as one line. */
    public static String describe(Event.Fault fault) {
        return "FAULT " + fault.code() + ": " + fault.cause() + ". " + fault.remedy() + ".";
    }

    static boolean isHostLost(Event.Fault fault) {
        return fault.code().equals(Fault.HOST_LOST.code());
    }
}
