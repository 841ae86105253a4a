package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.bodybox.client.Event;

/** Sends the feed to each page in sight, as server-sent events. */
final class EventStreams {
    /**
     * One for the operator and one for the subject. A browser opens six connections to a server at most, and the stop
     * must always find one free.
     */
    static final int MOST_PAGES = 2;

    private static final long KEEP_ALIVE_MS = 250;

    private static final class Stream {
        final String page;
        final Thread thread = Thread.currentThread();
        volatile boolean dismissed;

        Stream(String page) {
            this.page = page;
        }
    }

    private final PageFeed feed;
    private final LeadingPage lead;
    private final DoubleSupplier rateHz;
    private final List<Stream> open = new ArrayList<>();

    EventStreams(PageFeed feed, LeadingPage lead, DoubleSupplier rateHz) {
        this.feed = feed;
        this.lead = lead;
        this.rateHz = rateHz;
    }

    /** Returns when the page has gone, or has been dismissed for a newer one. */
    void serve(String page, OutputStream out) throws IOException, InterruptedException {
        Stream stream = new Stream(page);
        admit(stream);
        try {
            PageFeed.Cursor cursor = new PageFeed.Cursor();
            send("retry: 500\n\n", out);
            while (!stream.dismissed) {
                send(encode(feed.next(cursor, KEEP_ALIVE_MS)), out);
            }
            send("event: dismissed\ndata: {}\n\n", out);
        } finally {
            leave(stream);
        }
    }

    private synchronized void admit(Stream stream) {
        // A stream that was dismissed earlier and is still open hangs in a write. Only an interrupt ends that.
        open.stream().filter(each -> each.dismissed).forEach(each -> each.thread.interrupt());
        List<Stream> watching = open.stream().filter(each -> !each.dismissed).toList();
        if (watching.size() >= MOST_PAGES) {
            watching.stream()
                    .filter(each -> !lead.isHeldBy(each.page))
                    .findFirst()
                    .orElse(watching.get(0))
                    .dismissed = true;
        }
        open.add(stream);
    }

    private synchronized void leave(Stream stream) {
        open.remove(stream);
        if (open.stream().noneMatch(each -> each.page.equals(stream.page))) {
            lead.release(stream.page);
        }
    }

    private String encode(PageFeed.News news) {
        StringBuilder text = new StringBuilder();
        news.topics().forEach(topic -> text.append("event: " + topic.event() + "\ndata: " + topic.json() + "\n\n"));
        ArrayNode rows = JsonNodeFactory.instance.arrayNode();
        double hz = rateHz.getAsDouble();
        for (Event.Point point : news.points()) {
            ArrayNode row = rows.addArray()
                    .add(point.sample() / hz)
                    .add(Traces.rounded(point.flowLs()))
                    .add(Traces.rounded(point.volumeL()))
                    .add(Traces.rounded(point.shiftMl()))
                    .add(Traces.rounded(point.mouthKpa()))
                    .add(Traces.rounded(point.levelL()))
                    .add(point.flags());
            if (!point.channels().isEmpty()) {
                ObjectNode channels = row.addObject();
                point.channels().forEach((name, value) -> channels.put(name, Traces.rounded(value)));
            }
        }
        // Sent even when empty, so that the page can tell a silent board from a lost console.
        return text.append("event: points\ndata: ").append(rows).append("\n\n").toString();
    }

    private static void send(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
        out.flush();
    }
}
