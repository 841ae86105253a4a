package org.bodybox.service.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bodybox.protocol.port.SerialLine;

/** Turns Ctrl-C and SIGTERM into a request, and holds the process until the command has tidied up and closed this. */
public final class Interruption implements AutoCloseable {
    private static final int GRACE_S = 30;

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch tidied = new CountDownLatch(1);
    private final Thread hook = new Thread(this::hold, "bodybox-interruption");

    private Interruption() {}

    public static Interruption watch() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        SerialLine.beforePortsCloseAtExit(interruption::hold);
        return interruption;
    }

    public boolean requested() {
        return requested.getCount() == 0;
    }

    public void await() throws InterruptedException {
        requested.await();
    }

    @Override
    public void close() {
        tidied.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyEnding) {
            requested.countDown();
        }
    }

    private void hold() {
        if (tidied.getCount() == 0) {
            return;
        }
        requested.countDown();
        try {
            if (tidied.await(GRACE_S, TimeUnit.SECONDS)) {
                Thread.sleep(100); // for the line that reports an error thrown on the way out
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
