package org.bodybox.hil.system;

import java.io.IOException;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.terminal.Terminal;

/** What a person does between two runs of {@code calibrate}: ends a control that was left, and clears the faults. */
final class StatusProgram extends TerminalProgram {
    StatusProgram(World world) {
        super(world);
        world.note("status", "--clear-fault");
    }

    @Override
    void run(Terminal on) throws IOException {
        loop.start(FrontEnd.NONE);
        loop.await(loop::caughtUp, () -> interrupted);
        FaultList faults = loop.faults();
        faults.latched().forEach(fault -> world.monitor.shown(this, fault.code()));
        world.monitor.personClears();
        loop.client().abort();
        loop.clear(faults.mark());
    }

    @Override
    boolean showsAlarms() {
        return false;
    }

    @Override
    void stop() {}

    @Override
    void clear() {}

    @Override
    void operate() {}
}
