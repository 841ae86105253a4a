package org.bodybox.host.session;

import org.bodybox.client.Event;

/** Shows what the {@link HostLoop} learns. It is called on the loop's thread, and must not wait for a person or the board. */
public interface FrontEnd {
    /** For a command that only asks the board. */
    FrontEnd NONE = () -> true;

    /** Whether a person, or a script in their place, can see and steer. If not, the heartbeat stops. */
    boolean attended();

    /** Every event, after the loop's own state has taken it in. Until {@link HostLoop#caughtUp} they tell of the past. */
    default void show(Event event) {}

    /** The board holds an examination that this loop did not begin. */
    default void found(LiveExamination examination) {}

    /** After each batch of events, and at least twenty times a second. */
    default void refresh() {}
}
