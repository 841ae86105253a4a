package org.bodybox.board;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.pi.PiHardware;
import org.bodybox.firmware.selftest.PartResult;
import org.bodybox.firmware.selftest.SelfTest;
import org.bodybox.firmware.timing.Scheduler;
import org.bodybox.firmware.timing.TimedBoard;
import org.tinylog.Logger;

/** How the board is doing, for the host's {@code status} and for the log. */
public final class BoardHealth {
    /** Limits how often lost samples are logged, since a bad wire loses them all the time. */
    private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final PiHardware hardware;
    private final SampleLoop loop;
    private final SelfTest selfTest;
    private final TimedBoard timing;
    private final Scheduler scheduler;
    private long logged;
    private long lookedAtNanos = System.nanoTime();

    BoardHealth(PiHardware hardware, SampleLoop loop, SelfTest selfTest, TimedBoard timing, Scheduler scheduler) {
        this.hardware = hardware;
        this.loop = loop;
        this.selfTest = selfTest;
        this.timing = timing;
        this.scheduler = scheduler;
    }

    void logScheduling() {
        Logger.info("the sample thread runs at {}", scheduler.granted());
        scheduler.refusals().forEach(why -> Logger.warn("the sample thread may miss samples: {}", why));
    }

    /** Any thread. */
    void status(Map<String, String> facts) {
        facts.put("selftest", verdict());
        for (PartResult finding : selfTest.findings()) {
            facts.put("selftest." + finding.part().key(), finding.verdict().key() + ": " + finding.detail());
        }
        hardware.ambient().toMap().forEach((key, value) -> facts.put("ambient." + key, value));
        facts.put("loop.samples", String.valueOf(loop.ring().written()));
        facts.put("loop.missed_samples", String.valueOf(loop.missedSamples()));
        facts.put("loop.corrupt_frames", String.valueOf(loop.corruptFrames()));
        facts.put("loop.adc_brown_outs", String.valueOf(hardware.adcBrownOuts()));
        facts.put("loop.false_edges", String.valueOf(hardware.falseEdges()));
        timing.status(facts);
        facts.put("loop.scheduling", scheduler.granted());
        if (!scheduler.refusals().isEmpty()) {
            facts.put("loop.scheduling_refused", String.join("; ", scheduler.refusals()));
        }
    }

    public ObjectNode selfTestJson() {
        ObjectNode document = JsonNodeFactory.instance.objectNode().put("verdict", verdict());
        ObjectNode parts = document.putObject("parts");
        for (PartResult finding : selfTest.findings()) {
            parts.putObject(finding.part().key())
                    .put("verdict", finding.verdict().key())
                    .put("detail", finding.detail());
        }
        return document;
    }

    private String verdict() {
        return !selfTest.finished() ? "running" : selfTest.refusal().isEmpty() ? "pass" : "fail";
    }

    /** Logs lost samples. While there are none it allocates nothing. */
    void tick(long nowNanos) {
        long lost = loop.missedSamples() + loop.corruptFrames() + timing.overruns();
        if (lost != logged && nowNanos - lookedAtNanos >= LOG_NANOS) {
            logged = lost;
            lookedAtNanos = nowNanos;
            Logger.warn(
                    "since the start: {} samples missed, {} overruns, {} ADC frames corrupt, {} ADC brown-outs",
                    loop.missedSamples(),
                    timing.overruns(),
                    loop.corruptFrames(),
                    hardware.adcBrownOuts());
        }
    }
}
