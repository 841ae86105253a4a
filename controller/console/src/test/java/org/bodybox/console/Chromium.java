package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bodybox.testkit.Needs;

/** A headless Chromium with a page of 1280 by 720, driven through chromedriver by the WebDriver protocol. */
final class Chromium implements AutoCloseable {
    static final String ESCAPE = "\uE00C";
    static final String TAB = "\uE004";
    static final String ENTER = "\uE007";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Pattern LISTENING = Pattern.compile("successfully on port (\\d+)");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String base = "";

    /** Skips the test where there is no browser, except in CI. */
    static Chromium start(Path scratch) throws Exception {
        Optional<Path> browser = find("chromium", "chromium-browser", "google-chrome");
        Optional<Path> driver = find("chromedriver");
        Needs.require(browser.isPresent() && driver.isPresent(), "chromium and chromedriver on the PATH");
        Path log = scratch.resolve("chromedriver.log");
        Chromium chromium = new Chromium(new ProcessBuilder(driver.orElseThrow().toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        try {
            chromium.openSession(browser.orElseThrow(), log);
            return chromium;
        } catch (Exception | AssertionError e) {
            chromium.close();
            throw e;
        }
    }

    private Chromium(Process driver) {
        this.driver = driver;
    }

    private static Optional<Path> find(String... names) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private void openSession(Path browser, Path log) throws Exception {
        until(
                "chromedriver listens",
                () -> LISTENING.matcher(Files.readString(log)).find());
        base = "http://127.0.0.1:"
                + LISTENING
                        .matcher(Files.readString(log))
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage"));
        if ("root".equals(System.getProperty("user.name"))) {
            flags.add("--no-sandbox");
        }
        Map<String, Object> wanted = Map.of(
                "goog:chromeOptions", Map.of("binary", browser.toString(), "args", flags),
                "goog:loggingPrefs", Map.of("browser", "SEVERE"));
        base += "/session/"
                + post("/session", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                        .path("sessionId")
                        .asText();
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 1280, "height", 720, "deviceScaleFactor", 1, "mobile", false));
    }

    static void until(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new AssertionError("waited in vain until " + what);
            }
            Thread.sleep(50);
        }
    }

    void open(URI address) throws Exception {
        post("/url", Map.of("url", address.toString()));
    }

    void reload() throws Exception {
        post("/refresh", Map.of());
    }

    /** The body of a function, which finds its parameters in {@code arguments}. */
    JsonNode script(String body, Object... arguments) throws Exception {
        return post("/execute/sync", Map.of("script", body, "args", arguments));
    }

    JsonNode devTools(String command, Map<String, Object> parameters) throws Exception {
        return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    /** What a person can read there; empty if it is hidden or absent. */
    String text(String selector) throws Exception {
        return script(
                        "const e = document.querySelector(arguments[0]); return e?.checkVisibility() ? e.innerText : ''",
                        selector)
                .asText();
    }

    void awaitText(String selector, String part) throws Exception {
        try {
            until(selector + " says '" + part + "'", () -> text(selector).contains(part));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "; the page says:\n" + text("body") + "\n" + errors(), e);
        }
    }

    boolean usable(String selector) throws Exception {
        return script(
                        "const e = document.querySelector(arguments[0]);"
                                + " return Boolean(e?.checkVisibility()) && !e.disabled && e.ariaDisabled !== 'true'",
                        selector)
                .asBoolean();
    }

    /** With the mouse, once the element can be used. */
    void click(String selector) throws Exception {
        if (!selector.equals("#stop")) {
            awaitAnswer();
        }
        until(selector + " can be clicked", () -> {
            try {
                return usable(selector)
                        && !post(element(selector) + "/click", Map.of()).isMissingNode();
            } catch (IOException e) {
                if (String.valueOf(e.getMessage()).contains("stale element")) {
                    return false;
                }
                throw e;
            }
        });
    }

    void type(String selector, String text) throws Exception {
        until(selector + " takes text", () -> usable(selector));
        post(element(selector) + "/clear", Map.of());
        post(element(selector) + "/value", Map.of("text", text));
    }

    /** To whatever has the focus. */
    void press(String key) throws Exception {
        if (key.equals(ENTER)) {
            awaitAnswer();
        }
        List<Object> strokes = List.of(Map.of("type", "keyDown", "value", key), Map.of("type", "keyUp", "value", key));
        post("/actions", Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", strokes))));
    }

    /** A command's effect can show before its answer has come, and until then the page takes no other. */
    private void awaitAnswer() throws Exception {
        until(
                "the last command is answered",
                () -> !script("return document.body.matches('.sending')").asBoolean());
    }

    /** Uncaught exceptions and breaches of the security policy since this was last asked. */
    List<String> errors() throws Exception {
        return post("/se/log", Map.of("type", "browser"))
                .valueStream()
                .filter(entry -> !entry.path("source").asText().equals("network"))
                .map(entry -> entry.path("message").asText())
                .toList();
    }

    /** Into the folder that {@code -Dbodybox.screenshots} names, if any. */
    void screenshot(String name) throws Exception {
        String folder = System.getProperty("bodybox.screenshots");
        if (folder != null) {
            byte[] png = Base64.getDecoder()
                    .decode(devTools("Page.captureScreenshot", Map.of())
                            .path("data")
                            .asText());
            Files.write(Files.createDirectories(Path.of(folder)).resolve(name + ".png"), png);
        }
    }

    Stream<ProcessHandle> processes() {
        return driver.descendants();
    }

    @Override
    public void close() throws IOException {
        List<ProcessHandle> children = processes().toList();
        try {
            if (base.contains("/session/")) {
                send(HttpRequest.newBuilder(URI.create(base)).DELETE());
            }
        } finally {
            children.forEach(ProcessHandle::destroyForcibly);
            driver.destroy();
        }
    }

    private String element(String selector) throws IOException {
        return "/element/"
                + post("/element", Map.of("using", "css selector", "value", selector))
                        .elements()
                        .next()
                        .asText();
    }

    private JsonNode post(String path, Object body) throws IOException {
        return send(HttpRequest.newBuilder(URI.create(base + path))
                .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body))));
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException {
        try {
            HttpResponse<byte[]> response =
                    http.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofByteArray());
            JsonNode value = JSON.readTree(response.body()).path("value");
            if (response.statusCode() != 200) {
                throw new IOException(value.path("message").asText());
            }
            return value;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
    }
}
