package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.bodybox.client.Event;

/**
 * All that the pages are told: the latest document of each topic, and a ring of live points. A reader has only a
 * cursor, so one that falls behind skips to the present and costs no memory.
 */
final class PageFeed {
    /** Two minutes, which is longer than any trial. */
    private static final int KEPT_POINTS = 12_000;

    /** The most points that a new or lagging reader gets: the 45 s that the spirogram shows. */
    private static final int REPLAYED_POINTS = 4_500;

    record Topic(long version, String event, String json) {}

    record News(List<Topic> topics, List<Event.Point> points) {}

    static final class Cursor {
        private long version;
        private long points;
    }

    private final Map<String, Topic> topics = new LinkedHashMap<>();
    private final Event.Point[] ring = new Event.Point[KEPT_POINTS];
    private long version;
    private long written;

    void put(String event, JsonNode document) {
        put(event, "", document);
    }

    /** An event with several documents at a time has a slot for each. */
    synchronized void put(String event, String slot, JsonNode document) {
        String json = document.toString();
        Topic old = topics.get(event + slot);
        if (old == null || !old.json().equals(json)) {
            topics.put(event + slot, new Topic(++version, event, json));
            notifyAll();
        }
    }

    synchronized void forget(String event) {
        topics.values().removeIf(topic -> topic.event().equals(event));
    }

    synchronized void add(List<Event.Point> points) {
        for (Event.Point point : points) {
            ring[(int) (written++ % KEPT_POINTS)] = point;
        }
        notifyAll();
    }

    /** The points between two times of the examination under way, as far as they are still kept. */
    synchronized List<Event.Point> between(double startS, double endS) {
        Deque<Event.Point> found = new ArrayDeque<>();
        double laterS = Double.POSITIVE_INFINITY;
        for (long i = written - 1; i >= Math.max(0, written - KEPT_POINTS); i--) {
            Event.Point point = ring[(int) (i % KEPT_POINTS)];
            if (!(point.timeS() >= startS && point.timeS() < laterS)) {
                break;
            }
            laterS = point.timeS();
            if (laterS <= endS) {
                found.addFirst(point);
            }
        }
        return List.copyOf(found);
    }

    /** The time of the oldest point that is kept of the examination under way; infinite if there is none. */
    double firstPointS() {
        return between(0, Double.POSITIVE_INFINITY).stream()
                .mapToDouble(Event.Point::timeS)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** What is new to this cursor, oldest first; nothing if the wait passes without news. */
    synchronized News next(Cursor cursor, long waitMs) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(waitMs);
        while (cursor.version == version && cursor.points == written && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        List<Topic> changed = topics.values().stream()
                .filter(topic -> topic.version() > cursor.version)
                .sorted(Comparator.comparingLong(Topic::version))
                .toList();
        List<Event.Point> points = new ArrayList<>();
        for (long i = Math.max(cursor.points, written - REPLAYED_POINTS); i < written; i++) {
            points.add(ring[(int) (i % KEPT_POINTS)]);
        }
        cursor.version = version;
        cursor.points = written;
        return new News(changed, points);
    }
}
