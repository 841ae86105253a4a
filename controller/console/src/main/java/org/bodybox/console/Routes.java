package org.bodybox.console;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.bodybox.host.text.Errors;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.report.certificate.Certificate;

/** What each address gives. docs/operating.md lists them. */
record Routes(AccessCheck access, EventStreams streams, PageCommands commands, ArchivePages archive, Workshop workshop)
        implements HttpHandler {
    private static final int LARGEST_BODY = 8192;
    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = new Reply(exchange);
            try {
                route(access.admit(exchange), exchange, reply);
            } catch (Rejection e) {
                reply.error(e.status(), Errors.describe(e));
            } catch (IOException | RuntimeException e) {
                reply.error(Rejection.CONFLICT, Errors.describe(e));
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void route(String path, HttpExchange exchange, Reply reply) throws IOException, InterruptedException {
        String method = path.equals("command") || path.equals("questions") ? "POST" : "GET";
        if (!exchange.getRequestMethod().equals(method)) {
            throw new Rejection(Rejection.WRONG_METHOD, "this address takes " + method);
        }
        switch (path) {
            case "" -> reply.asset("index.html");
            case "events" -> streams.serve(PageCommands.page(String.join("", query(exchange, "page"))), reply.events());
            case "command" -> {
                commands.execute(body(exchange));
                reply.json(JSON.createObjectNode());
            }
            case "examinations" -> reply.json(archive.list(query(exchange, "search")));
            case "challenges" -> reply.json(challenges().list());
            case "patient" -> reply.json(archive.returning(String.join("", query(exchange, "number"))));
            case "questions" -> reply.json(archive.questions(body(exchange)));
            case "trend.html" ->
                reply.html(archive.trend(
                        query(exchange, "of"), !query(exchange, "same").isEmpty()));
            case "comparison" -> reply.json(archive.compare(query(exchange, "of")));
            case "comparison.html" -> reply.html(archive.overlay(query(exchange, "of")));
            case "service" -> reply.json(commands.ask(() -> ServiceView.of(workshop)));
            case "trends" -> reply.json(commands.ask(() -> ServiceView.history(workshop)));
            case "logbook" -> reply.json(commands.ask(() -> ServiceView.logbook(workshop)));
            case "certificate.html" -> reply.html(commands.ask(() -> Certificate.html(workshop)));
            default -> below(path.split("/", -1), reply);
        }
    }

    private void below(String[] parts, Reply reply) throws IOException {
        if (parts.length == 2 && parts[0].equals("examinations")) {
            reply.json(archive.reopen(decode(parts[1])));
        } else if (parts.length == 3 && parts[0].equals("examinations") && parts[2].equals("report.pdf")) {
            reply.pdf(archive.pdf(decode(parts[1])));
        } else if (parts.length == 3 && parts[0].equals("examinations")) {
            reply.file(archive.file(decode(parts[1]), parts[2]));
        } else if (parts.length == 3 && parts[0].equals("challenges")) {
            challenges().send(decode(parts[1]), parts[2], reply);
        } else {
            reply.asset(String.join("/", parts));
        }
    }

    private ChallengePages challenges() {
        return new ChallengePages(archive.archive(), archive.scoring());
    }

    private static JsonNode body(HttpExchange exchange) throws IOException {
        byte[] bytes = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
        if (bytes.length > LARGEST_BODY) {
            throw new Rejection(Rejection.TOO_LARGE, "a command has " + LARGEST_BODY + " bytes at most");
        }
        try {
            return JSON.readTree(bytes);
        } catch (JacksonException e) {
            throw new Rejection(Rejection.BAD_REQUEST, "a command is one JSON object");
        }
    }

    private static List<String> query(HttpExchange exchange, String key) {
        return Arrays.stream(
                        String.valueOf(exchange.getRequestURI().getRawQuery()).split("&", -1))
                .filter(pair -> pair.startsWith(key + "="))
                .map(pair -> decode(pair.substring(key.length() + 1)))
                .toList();
    }

    private static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }
}
