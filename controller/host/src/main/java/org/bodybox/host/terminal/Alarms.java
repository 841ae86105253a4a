package org.bodybox.host.terminal;

import java.util.HashSet;
import java.util.Set;
import org.bodybox.client.Event;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.HostLoop;
import org.bodybox.shutter.Fault;

/** Prints faults, warnings and news of the link, and tells the terminal which faults its screen shows. */
final class Alarms {
    private final HostLoop loop;
    private final Terminal terminal;
    private final Set<Event.Fault> printed = new HashSet<>();

    /** A command refuses with the faults that it finds at its start, or clears them. Only a jam cannot wait for that. */
    private boolean started;

    Alarms(HostLoop loop, Terminal terminal) {
        this.loop = loop;
        this.terminal = terminal;
    }

    /** On the loop's thread. */
    synchronized void show(Event event) {
        if (event instanceof Event.CaughtUp) {
            boolean jammed = loop.faults().latched().stream().anyMatch(fault -> Fault.isJam(fault.code()));
            if (started || jammed) {
                showLatched();
            }
            started = true;
        } else if (event instanceof Event.Fault fault && loop.caughtUp()) {
            if (fault.latched()) {
                printed.remove(fault);
                showNew();
            } else if (loop.faults().latched().stream()
                    .noneMatch(held -> held.code().equals(fault.code()))) {
                terminal.say("Fault " + fault.code() + " is cleared.");
            }
        } else if (event instanceof Event.Warning warning && loop.caughtUp()) {
            terminal.say("WARNING: " + warning.text() + ".");
        } else if (event == Event.Link.LOST) {
            terminal.say("The board is silent, and will pause with the shutter open. Check the cable; reconnecting.");
        } else if (event == Event.Link.RESTORED || event == Event.Link.RESTARTED) {
            terminal.say("The board is back.");
        }
    }

    /** Prints every latched fault, so that a clear typed from now on covers exactly what the screen shows. Any thread. */
    synchronized void showLatched() {
        printed.clear();
        showNew();
    }

    private void showNew() {
        FaultList faults = loop.faults();
        for (Event.Fault fault : faults.latched()) {
            if (printed.add(fault)) {
                terminal.say(FaultList.describe(fault));
            }
        }
        terminal.faultsShown(faults.mark());
    }
}
