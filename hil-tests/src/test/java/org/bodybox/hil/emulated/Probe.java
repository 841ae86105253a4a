package org.bodybox.hil.emulated;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import org.bodybox.service.Main;

/**
 * The real command with one more thread, for the things that no pin shows. On standard input, {@code allocated
 * THREAD} prints the bytes that a thread has allocated, {@code collections} prints their count, {@code
 * collect} makes one, and {@code exhaust} fills the heap and keeps it full.
 */
public final class Probe {
    private static Object[] hoard = {};

    private Probe() {}

    public static void main(String[] args) {
        Thread probe = new Thread(Probe::obey, "probe");
        probe.setDaemon(true);
        probe.start();
        Main.main(args);
    }

    private static void obey() {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.equals("exhaust")) {
                    exhaust(1 << 20);
                } else if (line.equals("collect")) {
                    System.gc();
                } else if (line.equals("collections")) {
                    System.out.println(ManagementFactory.getGarbageCollectorMXBeans().stream()
                            .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                            .sum());
                } else {
                    System.out.println(allocatedBytes(line.substring("allocated ".length())));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void exhaust(int bytes) {
        try {
            while (true) {
                hoard = new Object[] {hoard, new byte[bytes]};
            }
        } catch (OutOfMemoryError e) {
            if (bytes == 0) {
                throw e;
            }
            exhaust(bytes / 32);
        }
    }

    private static long allocatedBytes(String name) {
        Thread thread = Thread.getAllStackTraces().keySet().stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getThreadAllocatedBytes(thread.getId());
    }
}
