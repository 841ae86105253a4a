package org.bodybox.calibration.routine;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.RawSignals;

/** Tells when a channel has left its resting level, so that a routine goes at the engineer's own pace. */
final class MovementDetector {
    private final Function<RawSignals, double[]> channel;
    private final double level;
    private final double threshold;
    private double stillS;
    private boolean moved;

    MovementDetector(Function<RawSignals, double[]> channel, RawSignals rest, double threshold) {
        this.channel = channel;
        this.threshold = threshold;
        level = StatUtils.mean(channel.apply(rest));
    }

    boolean isMoving(RawSignals block) {
        return Arrays.stream(channel.apply(block)).map(x -> Math.abs(x - level)).sum() > threshold * block.size();
    }

    /** Takes each block in turn. */
    boolean hasEnded(RawSignals block, double restS) {
        boolean moving = isMoving(block);
        moved |= moving;
        stillS = moving ? 0 : stillS + block.seconds();
        return moved && stillS >= restS;
    }
}
