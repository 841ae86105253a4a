package org.bodybox.calibration.store;

import static org.bodybox.calibration.store.StoreJson.JSON;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.RoutineOutcome;

/** Both ends of a logbook across the link. A request and its answer are each one gzipped JSON document. */
public final class LogbookCalls implements Logbook {
    /** The name of the link's service. */
    public static final String SERVICE = "calibration";

    /** The link's largest request, as Base64. With the bound on tokens it keeps any request within the board's heap. */
    private static final int MAX_REQUEST_BYTES = 11 << 20;

    private static final JsonFactory REQUESTS = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxTokenCount(200_000).build())
            .build();

    /** Carries a request to {@link #serve} and brings back its answer. */
    public interface Line {
        byte[] call(byte[] request) throws IOException;
    }

    private final Line line;

    /** The host's end. */
    public LogbookCalls(Line line) {
        this.line = line;
    }

    /** The board's end. */
    public static byte[] serve(Logbook logbook, byte[] packed) throws IOException {
        return serve(logbook, packed, () -> {});
    }

    /** {@code beforeLargeCall} may refuse, by throwing, any call but the overview: all others read or write entries. */
    public static byte[] serve(Logbook logbook, byte[] packed, Runnable beforeLargeCall) throws IOException {
        JsonNode request =
                StoreJson.whole(JSON.readTree(REQUESTS.createParser(Gzip.unpack(packed, MAX_REQUEST_BYTES))));
        String call = request.path("call").asText();
        if (!call.equals("overview")) {
            beforeLargeCall.run();
        }
        Object answer = switch (call) {
            case "overview" -> logbook.overview();
            case "history" ->
                logbook.history(request.path("kind").asText(), field(request, "ofEachKind", Integer.class));
            case "entry" -> logbook.entry(field(request, "number", Integer.class));
            case "signals" -> logbook.signals(field(request, "number", Integer.class));
            case "record" ->
                logbook.record(
                                field(request, "outcome", RoutineOutcome.class),
                                field(request, "visit", ServiceVisit.class),
                                field(request, "signals", byte[].class))
                        .brief();
            case "rollback" ->
                logbook.rollBack(field(request, "number", Integer.class), field(request, "visit", ServiceVisit.class));
            case "import" ->
                logbook.adopt(field(request, "entry", LogbookEntry.class), field(request, "visit", ServiceVisit.class));
            default -> throw new IOException("the board does not know the call '" + call + "'; update its firmware");
        };
        // A host of release 0.1.0 does not say that it knows gases, and can still service the rest of the cabin.
        return Gzip.pack(
                (request.has("gases") ? JSON.writer() : JSON.writer().withAttribute(StoreJson.WITHOUT_GASES, true))
                        .writeValueAsBytes(answer));
    }

    private static <T> T field(JsonNode request, String name, Class<T> type) throws IOException {
        if (!request.hasNonNull(name)) {
            throw new IOException("the request lacks '" + name + "'; see docs/service.md");
        }
        return StoreJson.whole(JSON.treeToValue(request.get(name), type));
    }

    private <T> T call(Map<String, Object> request, Class<T> answer) throws IOException {
        Map<String, Object> whole = new HashMap<>(request);
        whole.put("gases", true);
        return JSON.readValue(Gzip.unpack(line.call(Gzip.pack(JSON.writeValueAsBytes(whole)))), answer);
    }

    @Override
    public CalibrationOverview overview() throws IOException {
        return call(Map.of("call", "overview"), CalibrationOverview.class);
    }

    @Override
    public List<LogbookEntry> history(String kind, int ofEachKind) throws IOException {
        return List.of(call(Map.of("call", "history", "kind", kind, "ofEachKind", ofEachKind), LogbookEntry[].class));
    }

    @Override
    public LogbookEntry entry(int number) throws IOException {
        return call(Map.of("call", "entry", "number", number), LogbookEntry.class);
    }

    @Override
    public byte[] signals(int number) throws IOException {
        return call(Map.of("call", "signals", "number", number), byte[].class);
    }

    /** The entry comes back without the steps and curves that were just sent. */
    @Override
    public LogbookEntry record(RoutineOutcome outcome, ServiceVisit visit, byte[] signals) throws IOException {
        return call(
                Map.of("call", "record", "outcome", outcome, "visit", visit, "signals", signals), LogbookEntry.class);
    }

    @Override
    public LogbookEntry rollBack(int number, ServiceVisit visit) throws IOException {
        return call(Map.of("call", "rollback", "number", number, "visit", visit), LogbookEntry.class);
    }

    @Override
    public LogbookEntry adopt(LogbookEntry exported, ServiceVisit visit) throws IOException {
        return call(Map.of("call", "import", "entry", exported, "visit", visit), LogbookEntry.class);
    }
}
