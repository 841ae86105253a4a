package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.DoubleNode;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bodybox.client.Flags;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.Json;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.Test;

/** Examinations in a real browser, by mouse and keyboard. */
class ExaminationPageTest extends InBrowser {
    private static final String NAME = "Zoë <img src=x> & \"Co\"";
    private static final String REASON = "<b>leak</b> at the lips";

    @Test
    void anExaminationShowsWhatItKeepsAndCanBeReopenedAndCompared() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.ASTHMA, 40)) {
            page.open(rig.start(Rig.PATIENT));
            page.type("[name=name]", NAME);
            page.type("[name=height_cm]", " ");
            page.click("#begin");
            assertThat(page.script("return document.querySelector(':invalid[name]')?.name")
                            .asText())
                    .isEqualTo("height_cm");
            page.type("[name=height_cm]", "1700");
            page.click("#begin");
            page.awaitText("#notice", "Height cannot be 1700");
            assertThat(page.script("return document.activeElement.name").asText())
                    .isEqualTo("height_cm");
            page.type("[name=height_cm]", "171,5");
            page.screenshot("subject");
            page.press(Chromium.ENTER);
            advanceTo("Finish");
            int trials = page.script("return document.querySelectorAll('#trials tr').length")
                    .asInt();
            page.click("#trial-" + (trials - 1));
            page.type("#reason", REASON);
            page.screenshot("exclusion");
            page.click("#exclude");
            page.awaitText("#trials", REASON);
            page.click("#phase-fvc");
            page.awaitText("#trial-" + trials, "Exclude");
            advanceTo("Finish");
            page.click("#next");
            page.awaitText("#downloads", "Recording");
            page.screenshot("finished");

            Path folder = rig.kept().get(0);
            JsonNode kept =
                    new ObjectMapper().readTree(folder.resolve("results.json").toFile());
            assertThat(kept.path("subject").path("height_cm").asDouble()).isEqualTo(171.5);
            assertThat(kept.path("trials")
                            .path(trials - 1)
                            .path("excludedBecause")
                            .asText())
                    .isEqualTo(REASON);
            page.click("#all-results");
            showsTheNumbersOf(kept);
            StringWriter printed = new StringWriter();
            Json.print(
                    ResultsJson.of(
                            AnalyzedFile.ofRecording(folder.resolve("recording.bdf"), Settings.NONE, Scoring.builtIn())
                                    .result()),
                    printed);
            JsonNode replayed = new ObjectMapper().readTree(printed.toString());
            assertThat(replayed.path("results")).isEqualTo(kept.path("results"));
            assertThat(replayed.path("trials")).isEqualTo(kept.path("trials"));
            assertThat(page.script("return Promise.all([...document.querySelectorAll('#downloads a')]"
                                    + ".map((a) => fetch(a.href).then((r) => r.blob()).then((b) => b.size)))")
                            .valueStream()
                            .map(JsonNode::asLong))
                    .containsExactly(
                            Files.size(folder.resolve("report.html")),
                            Files.size(folder.resolve("results.json")),
                            Files.size(folder.resolve("recording.bdf")));
            assertThat(page.text("#who")).isEqualTo(NAME);
            assertThat(folder.resolve("report.html"))
                    .content(StandardCharsets.UTF_8)
                    .contains("Zoë &lt;img");
            assertThat(folder.resolve("recording.bdf"))
                    .content(StandardCharsets.ISO_8859_1)
                    .doesNotContain("<img src");

            rig.board.withCabin(cabin -> {
                cabin.giveBronchodilator();
                return true;
            });
            page.click("#next");
            page.type("[name=name]", NAME);
            page.type("[name=comment]", "after salbutamol");
            page.click("#begin");
            advanceTo("Start P0.1");
            page.click("#phase-fvc");
            advanceTo("Finish");
            page.click("#end");
            page.click("#finish");
            page.awaitText("#downloads", "Recording");
            page.click("#tab-archive");
            page.click("#choose-0");
            page.click("#choose-1");
            page.click("#compare");
            page.click("#same-person");
            page.awaitText("#comparison", "sReff");
            page.screenshot("comparison");
            assertThat(page.text("#comparison h2")).endsWith(": a response");
            assertThat(page.script("return fetch(document.querySelector('#comparison a').href).then((r) => r.text())")
                            .asText())
                    .contains("after salbutamol", "<svg");
            page.click("#open-1");
            page.awaitText("#instruction", "An earlier examination");
            showsTheNumbersOf(kept);
        }
    }

    @Test
    void stopOpensAClosedShutterAndALostPageOrLinkPauses() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.HEALTHY, 40)) {
            // Time stands still in a closure, so only the stop can end it.
            AtomicBoolean holding = new AtomicBoolean(true);
            AtomicBoolean closed = new AtomicBoolean();
            rig.board.supervisor().listen(new FirmwareListener() {
                private int closedMs;

                @Override
                public void onRawSample(SensorSample raw) {
                    closedMs = (raw.flags & Flags.SHUTTER_CLOSED) == 0 ? 0 : closedMs + 1;
                    closed.set(closedMs > 1500);
                }
            });
            rig.holdWhile(() -> holding.get()
                    && closed.get()
                    && rig.board.supervisor().prompt().state() != Prompt.State.PAUSED);
            page.open(rig.start(Rig.PATIENT));
            page.type("[name=name]", "AB 17");
            page.click("#begin");
            for (boolean byKey : List.of(false, true)) {
                Chromium.until("the shutter is closed", () -> {
                    recover();
                    if (page.text("#next").equals("Start quiet breathing")) {
                        page.click("#phase-frc");
                    }
                    return closed.get();
                });
                assertThat(rig.shutterClosed()).isTrue();
                page.screenshot("closure");
                if (byKey) {
                    page.press(Chromium.ESCAPE);
                } else {
                    page.click("#stop");
                }
                page.awaitText("#alarm", "The operator pressed stop");
                Chromium.until("the shutter is open", () -> !rig.shutterClosed() && !closed.get());
                assertThat(rig.state()).isEqualTo("PAUSED");
                page.screenshot("stopped");
                if (byKey) {
                    page.press(Chromium.TAB);
                    page.press(Chromium.ENTER);
                    Chromium.until(
                            "the next step has the focus again",
                            () -> page.script("return document.activeElement.id")
                                    .asText()
                                    .equals("next"));
                } else {
                    page.click("#clear");
                }
            }
            holding.set(false);

            resume(rig);
            rig.board.line().cut(true);
            page.awaitText("#alarm", "Link lost");
            assertThat(page.text("#shutter")).contains("not seen");
            page.screenshot("link-lost");
            Chromium.until("the board has paused", () -> rig.state().equals("PAUSED"));
            rig.board.line().cut(false);
            page.awaitText("#alarm", "The host fell silent");

            resume(rig);
            String trials = page.text("#trials tr:last-child");
            page.reload();
            page.awaitText("#progress", "No page was showing");
            assertThat(rig.state()).isEqualTo("PAUSED");
            assertThat(page.text("#who")).isEqualTo("AB 17");
            assertThat(page.text("#trials tr:last-child")).contains("FRCpleth").startsWith(trials.substring(0, 8));

            rig.closeConsole();
            page.awaitText("#alarm", "Console lost");
            assertThat(rig.kept().get(0).resolve("results.json")).content().contains("\"aborted\": true");
        }
    }

    @Test
    void aBoardThatRestartsLeavesTheResultsOfItsRecordingAndExaminesAgain() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.HEALTHY, 40)) {
            page.open(rig.start(Rig.PATIENT));
            page.click("#begin");
            advanceTo("Start P0.1");
            page.awaitText("#results", "sReff");
            rig.restartBoard();
            page.awaitText("#downloads", "Recording");
            page.awaitText("#results", "The board restarted during the examination");
            page.screenshot("restarted");
            JsonNode kept = new ObjectMapper()
                    .readTree(rig.kept().get(0).resolve("results.json").toFile());
            assertRounds(page.text("#value-sReff"), kept.at("/results/sReff/value"));
            double truth = rig.board.withCabin(cabin -> cabin.truth().get("sReff"));
            assertThat(kept.at("/results/sReff/value").asDouble()).isCloseTo(truth, withinPercentage(5));

            page.click("#next");
            page.click("#begin");
            advanceTo("Start quiet breathing");
            assertThat(rig.kept()).hasSize(2);
        }
    }

    @Test
    void anInfantGetsNoInstructionsAndAPaceOutOfRangeIsNamed() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.INFANT, 1)) {
            page.open(rig.start(Rig.PATIENT));
            page.click("#begin");
            page.awaitText("#instruction", "Let the infant sleep");
            assertThat(page.text("#phases")).contains("Lung volumes").doesNotContain("Spirometry", "P0.1");
            assertThat(page.text("#examination-view")).doesNotContain("Pacer", "Flow–volume");
            page.screenshot("infant");
        }
        try (Rig rig = new Rig(scratch.resolve("child"), Subject.CHILD, 1)) {
            page.open(rig.start(Rig.PATIENT));
            page.click("#begin");
            page.type("#pace", "999");
            page.awaitText("#rate", "Give 5 to 60");
            page.type("#pace", "12,5");
            page.awaitText("#pacer-word", "In");
        }
    }

    /** Takes each next step until this one is offered. */
    static void advanceTo(String step) throws Exception {
        Chromium.until("the next step is " + step, () -> {
            recover();
            String offered = page.text("#next");
            if (offered.startsWith("Start") && !offered.equals(step) && page.usable("#next")) {
                page.click("#next");
                Chromium.until("the step has begun", () -> !page.text("#next").equals(offered));
            }
            return offered.equals(step);
        });
    }

    private static void resume(Rig rig) throws Exception {
        Chromium.until("the examination goes on", () -> {
            recover();
            return !rig.state().equals("PAUSED") && page.text("#alarm").isEmpty();
        });
    }

    /** Also needed on a busy machine, where the board may take its host for silent. */
    private static void recover() throws Exception {
        page.script("""
                const [clear, next] = ['clear', 'next'].map((id) => document.getElementById(id));
                if (clear.checkVisibility()) clear.click();
                else if (next.textContent === 'Resume') next.click();""");
    }

    private static void showsTheNumbersOf(JsonNode kept) throws Exception {
        page.awaitText("#results", "FEF25");
        JsonNode shown = page.script("return Object.fromEntries([...document.querySelectorAll('#results table [id]')]"
                + ".map((cell) => [cell.id, cell.innerText.replace('−', '-')]))");
        assertThat(kept.path("results").fieldNames()).toIterable().contains("sReff", "P01", "FRCpleth", "TLC", "FEV1");
        assertThat(shown.size()).isEqualTo(3 * kept.path("results").size());
        assertThat(page.script("return [...document.querySelectorAll('[id]')].map((e) => e.id)"))
                .as("a twin would hide an element of another view")
                .doesNotHaveDuplicates();
        assertThat(page.text("#reading"))
                .isEqualTo(kept.at("/interpretation/text").asText());
        page.click("#cm-h2o");
        page.awaitText("#results", "cmH₂O·s");
        assertRounds(
                page.text("#value-sReff"),
                DoubleNode.valueOf(kept.at("/results/sReff/value").asDouble() / 0.0980665));
        page.click("#cm-h2o");
        kept.path("results").forEachEntry((name, result) -> {
            double factor = Quantity.named(name).orElseThrow().printedFactor();
            assertRounds(
                    shown.path("value-" + name).asText(),
                    DoubleNode.valueOf(factor * result.path("value").asDouble()));
            assertRounds(
                    shown.path("z-" + name).asText(),
                    result.path("references")
                            .path(result.path("defaultReference").asText())
                            .path("z"));
            assertThat(shown.path("grade-" + name).asText())
                    .isEqualTo(result.path("grade").asText());
        });
    }

    private static void assertRounds(String shown, JsonNode number) {
        if (number.isMissingNode()) {
            assertThat(shown).isEmpty();
        } else {
            BigDecimal read = new BigDecimal(shown);
            assertThat(read.precision() >= 3 || read.scale() >= 2)
                    .as("the digits of " + shown)
                    .isTrue();
            assertThat(read.doubleValue())
                    .isCloseTo(number.asDouble(), within(0.5001 * read.ulp().doubleValue()));
        }
    }
}
