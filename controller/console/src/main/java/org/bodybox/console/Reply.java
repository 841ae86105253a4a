package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;

/** The answer to one request, with the headers that keep a browser from doing more than show it. */
record Reply(HttpExchange exchange) {
    private static final String POLICY =
            "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; ";
    private static final String OF_THE_PAGE = POLICY
            + "script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self';"
            + " require-trusted-types-for 'script'";

    /** A report has its style inside it, and no script. */
    private static final String OF_ALL_ELSE = POLICY + "style-src 'unsafe-inline'";

    private static final int OK = 200;
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "css",
            "text/css; charset=utf-8",
            "js",
            "text/javascript; charset=utf-8",
            "json",
            "application/json",
            "pdf",
            "application/pdf",
            "svg",
            "image/svg+xml",
            "events",
            "text/event-stream");

    /** One of the page's own files, from the jar. */
    void asset(String name) throws IOException {
        try (InputStream in =
                name.matches("[a-z-]+\\.(html|css|js|svg)") ? Reply.class.getResourceAsStream("page/" + name) : null) {
            if (in == null) {
                throw new Rejection(Rejection.NOT_FOUND, "there is no such page");
            }
            send(OK, name, OF_THE_PAGE, in.readAllBytes());
        }
    }

    void json(JsonNode document) throws IOException {
        send(OK, "json", OF_ALL_ELSE, document.toString().getBytes(StandardCharsets.UTF_8));
    }

    void html(String document) throws IOException {
        send(OK, "html", OF_ALL_ELSE, document.getBytes(StandardCharsets.UTF_8));
    }

    void pdf(byte[] document) throws IOException {
        send(OK, "pdf", OF_ALL_ELSE, document);
    }

    void file(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
            begin(OK, file.toString(), OF_ALL_ELSE, Files.size(file));
            in.transferTo(exchange.getResponseBody());
        }
    }

    OutputStream events() throws IOException {
        begin(OK, "events", OF_ALL_ELSE, 0);
        return exchange.getResponseBody();
    }

    /** Sends an error, unless an answer has already begun. In that case the connection just ends. */
    void error(int status, String message) throws IOException {
        if (exchange.getResponseCode() < 0) {
            String json =
                    JsonNodeFactory.instance.objectNode().put("error", message).toString();
            send(status, "json", OF_ALL_ELSE, json.getBytes(StandardCharsets.UTF_8));
        }
    }

    private void send(int status, String name, String policy, byte[] body) throws IOException {
        if (exchange.getRequestMethod().equals("HEAD")) {
            begin(status, name, policy, -1);
        } else {
            begin(status, name, policy, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private void begin(int status, String name, String policy, long length) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set(
                "Content-Type",
                TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream"));
        headers.set("Content-Security-Policy", policy);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        headers.set("Referrer-Policy", "same-origin");
        headers.set("Cache-Control", "no-store");
        exchange.sendResponseHeaders(status, length);
    }
}
