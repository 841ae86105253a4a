package org.bodybox.virtual.bench;

import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.result.BreathView;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.timing.Durations;

/**
 * Times each breath from the moment when the sample that revealed its end was ready until the link has its result.
 * Attach it after the link, whose task hands the result over.
 */
final class BreathLatency implements FirmwareListener, Runnable {
    private static final long NONE = -1;

    private final PacedBoard board;
    private final Durations latency = new Durations();
    private long sample;
    private long revealedBy = NONE;

    BreathLatency(PacedBoard board) {
        this.board = board;
    }

    @Override
    public void onRawSample(SensorSample raw) {
        sample = raw.index;
    }

    @Override
    public void onBreath(BreathView breath) {
        if (revealedBy == NONE) {
            revealedBy = sample;
        }
    }

    @Override
    public void run() {
        if (revealedBy != NONE) {
            latency.add(System.nanoTime() - board.readyNanos(revealedBy));
            revealedBy = NONE;
        }
    }

    Durations.Percentiles percentiles() {
        return latency.percentiles();
    }
}
