package org.bodybox.service.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.client.Capture;
import org.bodybox.client.Event;
import org.bodybox.client.Flags;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.firmware.link.ServiceTable;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.protocol.FrameEncoder;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Services;
import org.bodybox.protocol.port.Transport;
import org.bodybox.protocol.wire.HelloEncoder;
import org.bodybox.simulator.Subject;
import org.bodybox.virtual.SimulatedBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What service routines need of the link, and what a bad host cannot do to it. */
@Timeout(300)
class ServiceLinkTest {
    @TempDir
    Path folder;

    @Test
    void aLongRequestComesBackWholeAndASlowOrBrokenServiceHoldsUpNothing() throws Exception {
        Semaphore entered = new Semaphore(0);
        Semaphore release = new Semaphore(0);
        CompletableFuture<Long> clock = new CompletableFuture<>();
        try (SimulatedBoard board = SimulatedBoard.inMemory(Subject.HEALTHY, 1, folder, SimulatedBoard.UNTHROTTLED)) {
            ServiceTable services = board.link().services();
            services.onHostClock(clock::complete);
            services.register("echo", request -> {
                entered.release();
                release.acquireUninterruptibly();
                return request;
            });
            services.register("broken", request -> {
                throw new IOException("the disk is full; free some space");
            });
            long before = System.currentTimeMillis();
            try (Host host = new Host(board.start().connect())) {
                assertThat(clock.get()).isBetween(before - 5, System.currentTimeMillis() + 5);
                byte[] payload = new byte[600_001];
                new SplittableRandom(1).nextBytes(payload);
                FutureTask<byte[]> echo = new FutureTask<>(() -> host.client.call("echo", payload));
                new Thread(echo).start();
                entered.acquire();
                host.client.stop();
                assertThat(host.await(Event.Fault.class).code()).isEqualTo("operator-stop");
                release.release();
                assertThat(echo.get()).isEqualTo(payload);
                assertThatIOException()
                        .isThrownBy(() -> host.client.call("broken", new byte[0]))
                        .withMessage("the disk is full; free some space");
                assertThatIOException()
                        .isThrownBy(() -> host.client.call("echo", new byte[Services.MAX_REQUEST_BYTES + 1]))
                        .withMessageContaining("8 MB");
            }
        }
    }

    @Test
    void aCaptureIsEveryReadingAndThePumpDoesNotOutlastItsHost() throws Exception {
        double[] boxCounts = new double[1 << 20];
        AtomicInteger flags = new AtomicInteger();
        try (SimulatedBoard board = SimulatedBoard.inMemory(Subject.HEALTHY, 1, folder, 20)) {
            board.supervisor().listen(new FirmwareListener() {
                @Override
                public void onRawSample(SensorSample raw) {
                    boxCounts[(int) (raw.index % boxCounts.length)] = raw.get(Channel.BOX);
                    flags.set(raw.flags);
                }
            });
            double mlPerCount = board.supervisor().loop().board().sensors().perUnit(Channel.BOX);
            List<Capture.Reading> readings = new ArrayList<>();
            try (Host host = new Host(board.start().connect());
                    Capture capture = host.client.capture(490)) {
                assertThat(capture.rateHz()).isEqualTo(500);
                host.client.pump(true);
                while (readings.size() < 3000
                        || (readings.get(readings.size() - 1).flags() & Flags.PUMP_ON) == 0) {
                    readings.addAll(capture.read(Duration.ofSeconds(1)));
                }
            }
            while ((flags.get() & Flags.PUMP_ON) != 0) {
                Thread.sleep(10);
            }
            for (int i = 0; i < readings.size(); i++) {
                int sample = (int) readings.get(0).sample() + 2 * i;
                float mean = (float) ((boxCounts[sample] * mlPerCount + boxCounts[sample + 1] * mlPerCount) / 2);
                assertThat(readings.get(i).box()).isEqualTo(mean);
            }
        }
    }

    @Test
    void aCaptureThatOutgrowsTheBoardsBufferFailsRatherThanSkips() throws Exception {
        try (SimulatedBoard board =
                        SimulatedBoard.inMemory(Subject.HEALTHY, 1, folder, 200).start();
                Host host = new Host(board.connect())) {
            Capture capture = host.client.capture(1000);
            assertThat(capture.read(Duration.ofSeconds(60))).isNotEmpty();
            board.line().cut(true);
            host.await(Event.Link.class);
            long cutAt = board.supervisor().loop().ring().written();
            while (board.supervisor().loop().ring().written() < cutAt + 30_000) {
                Thread.sleep(10);
            }
            board.line().cut(false);
            assertThatIOException()
                    .isThrownBy(() -> {
                        while (true) {
                            capture.read(Duration.ofSeconds(1));
                        }
                    })
                    .withMessageContaining("readings were lost");
        }
    }

    @Test
    void aBabblingHostLeavesTheBoardFitForTheNext() throws Exception {
        try (SimulatedBoard board =
                SimulatedBoard.inMemory(Subject.HEALTHY, 1, folder, 10).start()) {
            Transport line = board.line().hostEnd();
            SplittableRandom random = new SplittableRandom(2);
            Message message = new Message(FrameEncoder.MAX_MESSAGE_BYTES);
            byte[] frame = new byte[FrameEncoder.MAX_FRAME_BYTES];
            FrameEncoder encoder = new FrameEncoder();
            while (board.link().counts().framesIn() < 5000) {
                random.nextBytes(message.bytes());
                message.begin(new HelloEncoder()).protocol(random.nextInt(3));
                message.bytes()[2] = (byte) random.nextInt(8);
                int length = encoder.encode(message.bytes(), random.nextInt(1, 40), frame);
                frame[random.nextInt(10 * length) % frame.length] ^= 0x10;
                line.write(frame, length);
                LockSupport.parkNanos(1000);
            }
            try (Host host = new Host(board.connect())) {
                assertThat(Long.parseLong(host.client.status().get("link.damaged_frames")))
                        .isPositive();
                assertThat(host.all(Event.Fault.class)).isEmpty();
                assertThat(board.supervisor().loop().guard().faults()).isZero();
            }
        }
    }
}
