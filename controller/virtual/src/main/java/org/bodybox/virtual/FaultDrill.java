package org.bodybox.virtual;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.FirmwareException;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Guard;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.VirtualCabin;

/** Injects a fault during the first FRC closure, and times the opening on the virtual shutter itself. */
public final class FaultDrill {
    public static final List<Fault> FAULTS = List.of(
            Fault.STOP_BUTTON,
            Fault.DOOR_OPEN,
            Fault.OVERPRESSURE,
            Fault.ADC_SILENT,
            Fault.ADC_CORRUPT,
            Fault.LOOP_STALL,
            Fault.LOOP_CRASH,
            Fault.SHUTTER_STUCK_OPEN,
            Fault.SHUTTER_STUCK_CLOSED,
            Fault.HOST_LOST);

    private static final int INTO_CLOSURE_MS = 500;

    /** Longer than any closure and the rest after it, so that a second closure would be seen. */
    private static final int WATCH_MS = 15_000;

    private static final int PATIENCE_MS = 30 * 60_000;

    /**
     * What came of it.
     *
     * @param fault the one that the firmware latched
     * @param openAfterFaultMs until the shutter was fully open; empty if it never was
     */
    public record Verdict(Fault fault, boolean closedAtFault, OptionalLong openAfterFaultMs, boolean openAtEnd) {}

    private final VirtualExamination examination;
    private final VirtualCabin cabin;
    private final Supervisor supervisor;
    private final Guard guard;
    private final VirtualHost host;

    public FaultDrill(VirtualExamination examination) {
        this.examination = examination;
        cabin = examination.cabin();
        supervisor = examination.supervisor();
        guard = supervisor.loop().guard();
        host = new VirtualHost(examination);
        supervisor.attach(host);
    }

    public Verdict run(Settings subject, Fault fault) {
        supervisor.controls().begin(subject, true);
        Prompt prompt = supervisor.prompt();
        runUntil(() -> prompt.stage().compareTo(Stage.FRC) >= 0);
        if (prompt.stage() != Stage.FRC) {
            // A child's procedure has no closure of its own.
            supervisor.controls().start(Stage.FRC);
        }
        runUntil(guard::driven);
        if (fault != Fault.SHUTTER_STUCK_OPEN) {
            long fromMs = examination.nowMs() + INTO_CLOSURE_MS;
            runUntil(() -> examination.nowMs() >= fromMs);
        }
        inject(fault);
        boolean closedAtFault = cabin.shutterSwitchClosed();
        OptionalLong openAfterMs = watch();
        supervisor.controls().abort();
        if (guard.faults() == 0) {
            throw new FirmwareException(fault.code() + " was injected and no fault latched; report this as a bug");
        }
        return new Verdict(Fault.mostUrgent(guard.faults()), closedAtFault, openAfterMs, isOpen());
    }

    private OptionalLong watch() {
        OptionalLong openAfterMs = OptionalLong.empty();
        for (int ms = 0; ms < WATCH_MS; ms++) {
            if (openAfterMs.isEmpty() && isOpen()) {
                openAfterMs = OptionalLong.of(ms);
            }
            examination.step();
        }
        return openAfterMs;
    }

    private void inject(Fault fault) {
        switch (fault) {
            case STOP_BUTTON -> cabin.setStopPressed(true);
            case DOOR_OPEN -> cabin.setDoorOpen(true);
            case OVERPRESSURE -> {
                cabin.strain();
                double limitCounts = guard.limits().mouthKpa()
                        / examination.board().sensors().perUnit(Channel.MOUTH);
                runUntil(() -> Math.abs(cabin.mouthCounts()) > limitCounts);
            }
            case ADC_SILENT -> examination.board().adc = Inputs.Status.SILENT;
            case ADC_CORRUPT -> examination.board().adc = Inputs.Status.CORRUPT;
            case LOOP_STALL -> examination.stall();
            case LOOP_CRASH -> examination.board().throwing = true;
            case SHUTTER_STUCK_OPEN -> cabin.setDefect(Defect.SHUTTER_STUCK_OPEN, true);
            case SHUTTER_STUCK_CLOSED -> cabin.setDefect(Defect.SHUTTER_STUCK_CLOSED, true);
            case HOST_LOST -> host.die();
            default -> throw new IllegalArgumentException(fault.code() + " has no drill");
        }
    }

    private boolean isOpen() {
        return cabin.shutterPosition() == 0;
    }

    private void runUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            if (!supervisor.examining() || examination.nowMs() > PATIENCE_MS) {
                throw new FirmwareException("the examination ended before the fault could occur; try another seed");
            }
            examination.step();
        }
    }
}
