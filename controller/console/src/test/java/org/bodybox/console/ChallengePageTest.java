package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.Test;

/** A methacholine challenge in a real browser. */
class ChallengePageTest extends InBrowser {
    @Test
    void aChallengeIsLedThroughAnOverrideAndTwoNewConsolesToItsReport() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.ASTHMA, 200)) {
            // The model's PD20 for this subject is 78 µg, so the third dose must never be offered.
            Files.writeString(
                    Files.createDirectories(rig.examinations.resolve("protocols"))
                            .resolve("short.toml"),
                    "name = \"Short\"\ndose_ug = [30, 150, 600]\ndiluent = false\n");
            page.open(rig.start(Rig.PATIENT));
            page.awaitText("#protocol", "Short: 30, 150, 600 µg");
            page.type("[name=name]", "<b>Doe</b>, Jane");
            page.script("document.getElementById('protocol').value = 'short'");
            page.screenshot("challenge-form");
            page.click("#begin");

            page.awaitText("#contraindications", "Pregnancy");
            page.script(
                    "document.querySelectorAll('#contraindications select').forEach((each) => each.value = each.name === 'eye-surgery' ? 'yes' : 'no')");
            page.screenshot("challenge-questions");
            page.click("#answered");
            page.awaitText("#challenge-bar", "Do not begin");
            page.type("#override [name=by]", "Dr Roe");
            page.type("#override [name=note]", "It was a year ago");
            page.screenshot("challenge-held");
            page.click("#overridden");

            page.click("#challenge-dose");
            page.awaitText("#challenge-say", "Give 30 µg");
            page.screenshot("challenge-inhaling");
            rig.closeConsole();
            rig.holdWhile(() -> rig.board.supervisor().prompt().good() == 5);
            page.open(rig.connect(Rig.PATIENT));
            page.awaitText("#open-challenges", "Open challenge");
            page.screenshot("challenge-open");
            page.click("#open-challenges button");
            page.awaitText("#challenge-detail", "do not give it again");
            page.awaitText("#progress", "5 good breaths");
            assertThat(page.usable("#skip")).isFalse();
            page.screenshot("challenge-measuring");

            rig.killConsole();
            page.open(rig.connect(Rig.PATIENT));
            page.awaitText("#challenge-say", "Measuring: 30 µg");
            rig.holdWhile(() -> false);
            Chromium.until("the paused step is resumed and measured", () -> {
                page.script(
                        "for (const id of ['clear', 'next']) if (document.getElementById(id).checkVisibility()) { document.getElementById(id).click(); break; }");
                return page.text("#challenge-detail").contains("Next: 150 µg");
            });
            assertThat(page.usable("#challenge-dose")).isFalse();
            page.screenshot("challenge-interval");
            page.click("#challenge-skip");
            page.click("#challenge-dose");
            page.awaitText("#challenge-say", "Give 150 µg");
            page.click("#challenge-skip");
            page.click("#challenge-given");
            page.awaitText("#challenge-say", "No further dose");
            assertThat(page.usable("#challenge-dose")).isFalse();
            page.screenshot("challenge-relief");
            page.click("#challenge-bronchodilator");
            page.click("#challenge-skip");
            page.awaitText("#challenge-say", "has recovered");
            page.awaitText("#challenge-leave", "New examination");
            page.screenshot("challenge-done");

            String report = page.script("return document.querySelector('#challenge-files a').href")
                    .asText();
            page.click("#challenge-leave");
            page.click("#tab-archive");
            page.awaitText("#earlier-challenges", "Challenge, recovered");
            page.screenshot("challenge-earlier");
            page.open(URI.create(report));
            assertThat(page.text("main"))
                    .contains(
                            "<b>Doe</b>, Jane",
                            "PD20 of FEV1",
                            "mild",
                            "Overridden by Dr Roe",
                            "30 µg: nobody confirmed",
                            "Resistance loops");
        }
    }
}
