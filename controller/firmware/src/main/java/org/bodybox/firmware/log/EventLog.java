package org.bodybox.firmware.log;

import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.shutter.Fault;
import org.tinylog.Logger;

/** Logs faults and the two ends of each examination. Logs go into support bundles, so it says nothing of the subject. */
public final class EventLog implements FirmwareListener {
    @Override
    public void onFault(Fault fault, boolean latched) {
        if (!latched) {
            Logger.info("fault {} was cleared", fault.code());
        } else if (fault != Fault.SHUTDOWN) {
            Logger.error("fault {}: {}. {}", fault.code(), fault.cause(), fault.remedy());
        }
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        Logger.info(
                "an examination began, with calibration {}",
                setup.calibrationStatus().calibration().fingerprint());
        setup.calibrationStatus().warnings().forEach(Logger::warn);
    }

    @Override
    public void onEnd(ExaminationOutcome outcome) {
        Logger.info("the examination was {}", outcome.aborted() ? "aborted" : "completed");
    }
}
