package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.bodybox.dsp.GasTest;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.Test;

/** The gas tests in a real browser. */
class GasPageTest extends InBrowser {
    @Test
    void aTransferTestAndAWashoutAreLedToTheirResults() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.HEALTHY, 80, Equipment.CALIBRATED, GasTest.values())) {
            page.open(rig.start(Rig.PATIENT));
            Chromium.until("gas tests are offered", () -> page.usable("#gas-tests"));
            page.script("""
                    const choice = document.getElementById('gas-tests');
                    choice.value = 'all';
                    choice.dispatchEvent(new Event('change', { bubbles: true }));""");
            page.screenshot("gas-form");
            page.click("#begin");
            ExaminationPageTest.advanceTo("Start quiet breathing");
            page.click("#phase-transfer");
            ExaminationPageTest.advanceTo("Finish");
            page.screenshot("gas-done");
            page.click("#next");
            page.awaitText("#downloads", "Recording");
            page.screenshot("gas-finished");

            JsonNode results = new ObjectMapper()
                    .readTree(rig.kept().get(0).resolve("results.json").toFile())
                    .path("results");
            assertThat(results.fieldNames()).toIterable().contains("TLCO", "LCI");
            assertThat(page.text("#results")).contains("TLCO", "LCI");
            assertThat(page.script(
                                    "return ['transfer', 'washout'].every((id) => document.getElementById(id).checkVisibility())")
                            .asBoolean())
                    .isTrue();
        }
    }
}
