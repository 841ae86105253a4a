package org.bodybox.service.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.firmware.linux.PseudoTerminal;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.service.Cli;
import org.bodybox.service.Processes;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Every thread of the board, on the real serial library, from the first phase to the last while a host fetches. */
@EnabledOnOs(OS.LINUX)
class LinkAllocationTest {
    private static final int BYTES_PER_SECOND = 5_000_000;

    @Test
    void linkAndRecorderAllocateNothingDuringAnExamination(@TempDir Path folder) throws Exception {
        try (Processes processes = new Processes(folder)) {
            Cli run = processes.java(LinkAllocationTest.class, folder).finish();
            assertThat(run.out().strip())
                    .as(run.err())
                    .isEqualTo("{link-read=0, link-write=0, recorder=0, service=0, simulation=0, transfer=0}");
        }
    }

    /** The first examination is the start-up, which loads the classes. */
    public static void main(String[] args) throws Exception {
        VirtualCabin cabin = new VirtualCabin(Subject.INFANT, 1, Equipment.CALIBRATED);
        Installation site = SimulatedBoard.knowing(VirtualSite.calibrated(cabin), cabin, Subject.INFANT);
        Path folder = Path.of(args[0]);
        try (PseudoTerminal terminal = PseudoTerminal.open();
                SimulatedBoard board = new SimulatedBoard(
                        cabin, site, folder, 100, new SerialLine(terminal.name(), 115_200, BYTES_PER_SECOND))) {
            board.start();
            try (Host host =
                    new Host(Client.connect(new TerminalLine(terminal, BYTES_PER_SECOND), Duration.ofSeconds(60)))) {
                examine(host, folder.resolve("first.bdf"));
                System.out.println(examine(host, folder.resolve("second.bdf")));
            }
        }
    }

    private static Map<String, Long> examine(Host host, Path copy) throws Exception {
        host.client.beginStepwise(Map.of());
        String name = host.await(Event.Began.class).recording();
        CountDownLatch flowing = new CountDownLatch(3);
        FutureTask<Boolean> fetch = new FutureTask<>(() -> {
            host.client.fetch(name, copy, bytes -> flowing.countDown());
            return true;
        });
        new Thread(fetch).start();
        host.awaitPrompt("waiting", "tidal");
        flowing.await();
        Map<String, Long> before = allocated();
        for (String next : new String[] {"frc", "end"}) {
            host.client.proceed();
            host.awaitPrompt("waiting", next);
        }
        Map<String, Long> grown = allocated();
        grown.replaceAll((thread, bytes) -> bytes - before.get(thread));
        host.client.finish();
        host.await(Event.Ended.class);
        fetch.get();
        return grown;
    }

    private static Map<String, Long> allocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<String, Long> bytes = new TreeMap<>();
        Set<Thread> all = Thread.getAllStackTraces().keySet();
        for (Thread thread : all) {
            if (thread.getName().matches("bodybox-(?!client).*")) {
                bytes.put(
                        thread.getName().substring("bodybox-".length()),
                        threads.getThreadAllocatedBytes(thread.getId()));
            }
        }
        return bytes;
    }
}
