package org.bodybox.firmware.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Real threads, each broken in turn while the shutter is closed. */
class FirmwareThreadsTest {
    /** Long, so that a busy machine is not taken for a stall. */
    private static final int STALL_MS = 1000;

    private final CountDownLatch testOver = new CountDownLatch(1);
    private final AtomicInteger failingOpenings = new AtomicInteger();
    private volatile boolean line;
    private volatile Runnable inRead = () -> {};
    private volatile Runnable inPoll = () -> {};

    private final Firmware firmware = new Firmware(
            new Wire(),
            ShutterLimits.DEFAULT,
            STALL_MS,
            new Installation(() -> Settings.NONE, () -> CalibrationStatus.fresh(Calibration.IDENTITY)));
    private final SampleLoop loop = firmware.loop();
    private final Supervisor supervisor = firmware.supervisor();
    private final FirmwareThreads threads = new FirmwareThreads(firmware);

    @BeforeEach
    void closeTheShutter() {
        supervisor.attach(() -> inPoll.run());
        supervisor.controls().pulseShutter(10_000);
        threads.start();
        await(() -> line);
    }

    @AfterEach
    void stop() {
        testOver.countDown();
        threads.close();
    }

    @Test
    void theWatchdogOpensForASampleThreadThatHangs() {
        inRead = () -> await(() -> testOver.getCount() == 0);
        assertOpensWith(Fault.LOOP_STALL);
    }

    @Test
    void aSampleThreadThatThrowsOpensAndGoesOnOnceItCan() {
        inRead = () -> {
            throw new IllegalStateException("injected");
        };
        assertOpensWith(Fault.LOOP_CRASH);
        inRead = () -> {};
        long written = loop.ring().written();
        await(() -> loop.ring().written() > written + 10);
        assertThat(line).isFalse();
    }

    @Test
    void runningOutOfMemoryOnAnyThreadOpensAndEndsTheFirmware() throws InterruptedException {
        inPoll = () -> {
            throw new OutOfMemoryError("injected");
        };
        assertOpensWith(Fault.OUT_OF_MEMORY);
        assertThat(threads.awaitDeath(Duration.ofSeconds(30))).isTrue();
    }

    @Test
    void aSupervisorThatThrowsOpensAndGoesOnOnceItCan() {
        inPoll = () -> {
            throw new IllegalStateException("injected");
        };
        assertOpensWith(Fault.LOOP_CRASH);
        CountDownLatch polled = new CountDownLatch(1);
        inPoll = polled::countDown;
        await(() -> polled.getCount() == 0);
        assertThat(line).isFalse();
    }

    @Test
    void aWatchdogWhoseWriteFailsTriesAgain() {
        inRead = () -> await(() -> testOver.getCount() == 0);
        failingOpenings.set(3);
        await(() -> !line);
        assertThat(Fault.setOf(loop.guard().faults())).containsExactly(Fault.LOOP_STALL, Fault.LOOP_CRASH);
    }

    @Test
    void closingOpens() {
        threads.close();
        assertThat(line).isFalse();
        assertThat(loop.guard().faults()).isEqualTo(Fault.SHUTDOWN.bit());
    }

    private void assertOpensWith(Fault fault) {
        await(() -> !line);
        assertThat(loop.guard().faults()).isEqualTo(fault.bit());
    }

    private static void await(BooleanSupplier condition) {
        for (int i = 0; i < 30_000 && !condition.getAsBoolean(); i++) {
            LockSupport.parkNanos(1_000_000);
        }
        assertThat(condition.getAsBoolean()).isTrue();
    }

    private final class Wire implements Board {
        @Override
        public Sensors sensors() {
            return Sensors.unscaled(Source.cabin(1000));
        }

        @Override
        public void read(Inputs inputs) {
            LockSupport.parkNanos(1_000_000);
            inRead.run();
            inputs.status = Inputs.Status.SAMPLE;
            inputs.flags = line ? SampleFlags.SHUTTER_CLOSED : 0;
        }

        @Override
        public void write(Outputs outputs) {
            line = outputs.energised(Output.SHUTTER);
        }

        @Override
        public void openShutter() {
            if (failingOpenings.getAndDecrement() > 0) {
                throw new IllegalStateException("injected");
            }
            line = false;
        }
    }
}
