package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bodybox.client.Client;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The console's server, through plain HTTP. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServerTest {
    @TempDir
    private Path scratch;

    private Rig rig;

    private URI address = URI.create("");

    @AfterEach
    void close() {
        rig.close();
    }

    private void start(Duration patience) throws IOException {
        rig = new Rig(scratch, Subject.HEALTHY, 10);
        address = rig.start(patience);
    }

    @Test
    void onlyItsOwnPageWithTheTokenIsServed() throws Exception {
        start(Rig.PATIENT);
        String own = "Host: " + address.getAuthority();
        String page = "GET " + address.getPath();
        String stop = "POST " + address.getPath() + "command";
        String body = "{\"action\": \"stop\"}";
        assertThat(address.getHost()).isEqualTo("127.0.0.1");
        assertThat(send(page, "", own, "Origin: http://" + address.getAuthority()))
                .startsWith("HTTP/1.1 200")
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'", "nosniff")
                .doesNotContain("unsafe-");
        assertThat(List.of(
                        send(page, "", "Host: foreign.invalid:" + address.getPort()),
                        send(page, ""),
                        send(page, "", own, "Origin: http://foreign.invalid"),
                        send(stop, body, own, "Origin: null"),
                        send(stop, body, own, "Origin: http://127.0.0.1:1"),
                        send("GET /", "", own),
                        send("GET /main.js", "", own),
                        send("POST /command", body, own),
                        send("GET /" + "0".repeat(32) + "/events?page=a", "", own)))
                .allSatisfy(
                        answer -> assertThat(answer).startsWith("HTTP/1.1 403").doesNotContain(address.getPath()));
        assertThat(command("a", "beat")).startsWith("HTTP/1.1 200");
        assertThat(command("a", "begin")).as("no refused stop has latched").startsWith("HTTP/1.1 200");
    }

    @Test
    void badRequestsGetOneLineAndNoFileOutsideItsFolderIsServed() throws Exception {
        start(Rig.PATIENT);
        Path outside = Files.createDirectory(scratch.resolve("outside"));
        Path secret = Files.writeString(outside.resolve("results.json"), "private");
        Path visit = Files.createDirectory(rig.examinations.resolve("a visit+1"));
        Files.writeString(visit.resolve("report.html"), "a report");
        Files.writeString(visit.resolve("notes.txt"), "private");
        Files.createSymbolicLink(visit.resolve("results.json"), secret);
        Files.createSymbolicLink(rig.examinations.resolve("link"), outside);

        assertThat(get("examinations/a%20visit%2B1/report.html")).endsWith("a report");
        assertThat(Stream.of(
                        "examinations/a%20visit%2B1/notes.txt",
                        "examinations/a%20visit%2B1/results.json",
                        "examinations/link/results.json",
                        "examinations/..%2Foutside/results.json",
                        "examinations/../outside/results.json",
                        "../../plot/a4.css",
                        "..%2FGate.class"))
                .allSatisfy(
                        path -> assertThat(get(path)).startsWith("HTTP/1.1 404").doesNotContain("private"));
        assertThat(get("command")).startsWith("HTTP/1.1 405");
        assertThat(get("examinations?" + "x".repeat(5000))).startsWith("HTTP/1.1 413");
        assertThat(post(" ".repeat(9000))).startsWith("HTTP/1.1 413");
        assertThat(List.of(post("{"), post(""), post("[]"))).allMatch(answer -> answer.startsWith("HTTP/1.1 400"));
        command("a", "beat");
        assertThat(post("{\"page\": \"a\", \"action\": \"begin\", \"settings\": {\"name\": \"Zoe\"}}"))
                .contains("there is no setting name");
        assertThat(rig.state()).isEqualTo("IDLE");
    }

    @Test
    void onePageLeadsAndAnyMayStop() throws Exception {
        start(Rig.PATIENT);
        command("first", "beat");
        command("second", "beat");
        assertThat(command("second", "begin")).startsWith("HTTP/1.1 409").contains("another page leads");
        assertThat(command("first", "begin")).startsWith("HTTP/1.1 200");
        command("second", "stop");
        Chromium.until("it has paused", () -> rig.state().equals("PAUSED"));
        assertThat(command("first", "resume")).contains("is latched");
    }

    @Test
    void aFrozenPageLosesTheLeadAndTheExaminationPauses() throws Exception {
        start(Duration.ofMillis(500));
        try (Socket frozen =
                connect("GET " + address.getPath() + "events?page=a", "", "Host: " + address.getAuthority())) {
            assertThat(command("a", "begin")).startsWith("HTTP/1.1 200");
            Chromium.until("it has paused", () -> rig.state().equals("PAUSED"));
            assertThat(rig.shutterClosed()).isFalse();
            BufferedReader events =
                    new BufferedReader(new InputStreamReader(frozen.getInputStream(), StandardCharsets.UTF_8));
            assertThat(events.lines().anyMatch(line -> line.contains("\"leader\":\"\",\"examining\":true")))
                    .isTrue();
            assertThat(command("b", "abort")).as("the lead is free").startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void anExaminationsPastIsNotShownAsThePresentToANewConsole() throws Exception {
        rig = new Rig(scratch, Subject.HEALTHY, 40);
        try (Client earlier = rig.board.start().connect()) {
            earlier.begin(Map.of());
            Chromium.until(
                    "it has a past",
                    () -> rig.board.withCabin(
                            cabin -> rig.board.supervisor().prompt().stage() == Stage.FRC));
            earlier.pause();
        }
        address = rig.connect(Rig.PATIENT);
        try (Socket page =
                connect("GET " + address.getPath() + "events?page=a", "", "Host: " + address.getAuthority())) {
            BufferedReader events =
                    new BufferedReader(new InputStreamReader(page.getInputStream(), StandardCharsets.UTF_8));
            assertThat(events.lines()
                            .filter(line ->
                                    line.contains("\"examining\":true") && line.contains("\"catchingUp\":false"))
                            .findFirst())
                    .get()
                    .asString()
                    .contains("\"state\":\"paused\"");
        }
    }

    private String command(String page, String action) throws IOException {
        return post("{\"page\": \"" + page + "\", \"action\": \"" + action + "\"}");
    }

    private String post(String body) throws IOException {
        return send("POST " + address.getPath() + "command", body, "Host: " + address.getAuthority());
    }

    private String get(String path) throws IOException {
        return send("GET " + address.getPath() + path, "", "Host: " + address.getAuthority());
    }

    private String send(String request, String body, String... headers) throws IOException {
        try (Socket socket = connect(request, body, headers)) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private Socket connect(String request, String body, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Connection: close"));
        lines.addAll(List.of(headers));
        lines.addAll(List.of("Content-Length: " + body.length(), "", body));
        Socket socket = new Socket(InetAddress.getByName(address.getHost()), address.getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(String.join("\r\n", lines).getBytes(StandardCharsets.UTF_8));
        return socket;
    }
}
