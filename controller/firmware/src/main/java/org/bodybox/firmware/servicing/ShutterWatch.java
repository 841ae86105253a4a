package org.bodybox.firmware.servicing;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.bodybox.calibration.store.ServiceLog.Travel;
import org.bodybox.dsp.SampleFlags;

/** Counts the shutter's closures and times them, from its drive and its switch. It allocates nothing per sample. */
final class ShutterWatch {
    private final double msPerSample;
    private final AtomicLong closures = new AtomicLong();
    private boolean driven;
    private boolean arrived = true;
    private int travelling;
    private int closingSamples;
    private int closings;
    private int releaseSamples;
    private int releases;

    ShutterWatch(double rateHz) {
        msPerSample = 1000 / rateHz;
    }

    void accept(int flags) {
        if (SampleFlags.has(flags, SampleFlags.GAP)) {
            travelling++;
            return;
        }
        if (SampleFlags.has(flags, SampleFlags.SHUTTER_DRIVEN) != driven) {
            driven = !driven;
            // A closure that never reached its seat has no release to time.
            arrived = !driven && !arrived;
            travelling = 0;
            if (driven) {
                closures.incrementAndGet();
            }
        }
        if (!arrived && SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED) == driven) {
            arrived = true;
            closingSamples += driven ? travelling : 0;
            closings += driven ? 1 : 0;
            releaseSamples += driven ? 0 : travelling;
            releases += driven ? 0 : 1;
        }
        travelling++;
    }

    /** How many there have been since this was last asked. Any thread. */
    long takeClosures() {
        return closures.getAndSet(0);
    }

    void forgetTimes() {
        closingSamples = 0;
        closings = 0;
        releaseSamples = 0;
        releases = 0;
    }

    /** The mean times since {@link #forgetTimes}; none if no closure was whole. */
    List<Travel> travel(long epochS) {
        return closings == 0 || releases == 0
                ? List.of()
                : List.of(new Travel(
                        epochS, msPerSample * closingSamples / closings, msPerSample * releaseSamples / releases));
    }
}
