package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bodybox.client.Client;
import org.bodybox.exchange.GdtFolder;
import org.bodybox.exchange.GdtRecord;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.Test;

/** A clinic's visit in a real browser. */
class VisitPageTest extends InBrowser {
    @Test
    void aRequestIsExaminedAnsweredAmendedFollowedAndPrinted() throws Exception {
        Path exchange = Files.createDirectory(scratch.resolve("gdt"));
        try (Rig rig = new Rig(scratch, Subject.CHILD, 40)) {
            rig.gdt = Optional.of(GdtFolder.open(exchange, "BBOX"));
            page.open(rig.start(Rig.PATIENT));
            String born = DateTimeFormatter.ofPattern("ddMMuuuu", Locale.ROOT)
                    .format(LocalDate.now(ZoneId.systemDefault()).minusMonths(90));
            Path request = Files.writeString(
                    exchange.resolve("BBOXEDV1.001"),
                    "01380006302\r\n01330004711\r\n0153101Müller\r\n0133102Zoé\r\n0173103" + born
                            + "\r\n01031102\r\n0123622172\r\n011362325\r\n",
                    Charset.forName("IBM437"));
            page.awaitText("#filled", "practice system");
            page.click("#begin");
            page.awaitText("#questions", "Is the height really 172 cm");
            page.screenshot("questioned");
            page.click("#begin");
            page.awaitText("#phases", "Spirometry");
            assertThat(page.text("#phases")).doesNotContain("P0.1", "Lung volumes");
            finish();
            Chromium.until("the practice has its answer", () -> Files.exists(exchange.resolve("EDV1BBOX.001")));
            assertThat(GdtRecord.read(exchange.resolve("EDV1BBOX.001")).get(3101))
                    .isEqualTo("Müller");
            assertThat(request).doesNotExist();

            page.click("#amend");
            page.type("#amendment [name=value]", "127");
            page.type("#amendment [name=why]", "digits swapped");
            page.click("#store");
            page.awaitText("#amendments", "height_cm from 172");
            page.awaitText("#about", "127 cm");
            page.click("#trial-0");
            page.type("#reason", "a cough");
            page.click("#exclude");
            page.awaitText("#trials", "a cough");
            page.screenshot("amended");
            assertThat(fetch("#pdf")).startsWith("%PDF-");

            page.click("#next");
            page.type("[name=number]", "4711");
            page.click("[name=comment]");
            page.awaitText("#filled", "Filled in from the examination");
            page.click("#begin");
            finish();
            page.click("#tab-archive");
            page.type("#search", "muller 4711");
            page.click("#choose-0");
            page.click("#choose-1");
            page.click("#compare");
            page.awaitText("#comparison", "Trend");
            page.screenshot("earlier");
            assertThat(fetch("#trend")).contains("Müller, Zoé, no. 4711", "FEV1: ", "<svg");
        }
    }

    @Test
    void aConsoleThatJoinsLateGetsTheEarlierCurvesFromTheRecording() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.CHILD, 40)) {
            rig.board.start();
            try (Client first = rig.board.connect()) {
                first.beginStepwise(Map.of("age_years", "7", "weight_kg", "24"));
                Chromium.until("the cabin has settled", () -> rig.state().equals("WAITING"));
                first.proceed();
                Chromium.until(
                        "the breaths are done",
                        () -> rig.board.withCabin(
                                        cabin -> rig.board.supervisor().prompt().stage())
                                == Stage.FVC);
            }
            page.open(rig.connect(Rig.PATIENT));
            Chromium.until(
                    "loops are drawn",
                    () -> page.script(
                                            "return import('./state.js').then(({ state }) => [...state.traces.values()].filter((trace) => trace.kind === 'loop').length)")
                                    .asInt()
                            >= 10);
            assertThat(rig.state()).isNotEqualTo("IDLE");
        }
    }

    private static void finish() throws Exception {
        ExaminationPageTest.advanceTo("Finish");
        page.click("#next");
        page.awaitText("#downloads", "Recording");
    }

    private static String fetch(String link) throws Exception {
        return page.script("return fetch(document.querySelector(arguments[0]).href).then((r) => r.text())", link)
                .asText();
    }
}
