package org.bodybox.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.bodybox.protocol.Columns;
import org.bodybox.protocol.wire.CurvesDecoder;

/** The events that the program has not taken yet. Live curves alone are dropped when it falls behind. */
final class Events {
    /** About twenty seconds. */
    private static final int MAX_WAITING_CURVES = 500;

    private final Deque<Event> waiting = new ArrayDeque<>();
    private final Set<String> latched = new HashSet<>();
    private long fromBoard;
    private int waitingCurves;
    private long expectedSample = -1;

    synchronized void add(Event event) {
        if (event == Event.Link.RESTARTED) {
            expectedSample = -1;
            latched.clear();
        } else if (event instanceof Event.Fault fault && fault.latched()) {
            latched.add(fault.code());
        } else if (event instanceof Event.Fault fault) {
            latched.remove(fault.code());
        }
        fromBoard += event instanceof Event.Curves ? 0 : 1;
        waiting.add(event);
        notifyAll();
    }

    /** How many events have come, live curves aside. */
    synchronized long count() {
        return fromBoard;
    }

    /** The codes of the latched faults, by all the events that have come, taken or not. */
    synchronized Set<String> latched() {
        return Set.copyOf(latched);
    }

    synchronized boolean faultWaiting() {
        return waiting.stream().anyMatch(event -> event instanceof Event.Fault fault && fault.latched());
    }

    synchronized void addCurves(CurvesDecoder message, double rateHz) {
        long first = message.sample();
        int step = message.step();
        if (first < expectedSample || step == 0 || waitingCurves >= MAX_WAITING_CURVES) {
            return;
        }
        double timeS = message.timeS();
        double levelL = message.levelL();
        Columns columns = Columns.of(message);
        List<Event.Point> points = new ArrayList<>();
        for (CurvesDecoder.PointsDecoder point : message.points()) {
            long ahead = (long) points.size() * step;
            points.add(new Event.Point(
                    first + ahead,
                    timeS + ahead / rateHz,
                    point.flowLs(),
                    point.volumeL(),
                    point.shiftMl(),
                    point.mouthKpa(),
                    levelL,
                    point.flags() | columns.highFlags(points.size()),
                    columns.channels(points.size())));
        }
        long lost = expectedSample < 0 ? 0 : (first - expectedSample + step - 1) / step;
        expectedSample = first + (long) points.size() * step;
        waitingCurves++;
        add(new Event.Curves(lost, List.copyOf(points)));
    }

    synchronized void await(Duration wait) throws InterruptedException {
        long start = System.nanoTime();
        long limit = TimeUnit.NANOSECONDS.convert(wait);
        for (long left = limit; waiting.isEmpty() && left > 0; left = limit - (System.nanoTime() - start)) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    synchronized Optional<Event> take(Duration wait) throws InterruptedException {
        await(wait);
        Event event = waiting.poll();
        if (event instanceof Event.Curves) {
            waitingCurves--;
        }
        return Optional.ofNullable(event);
    }
}
