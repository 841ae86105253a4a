package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.NumberText;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.Test;

/** The service view in a real browser, by mouse and keyboard. */
class ServicePageTest extends InBrowser {
    @Test
    void theSelfTestNamesThePartThatFailed() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.HEALTHY, 1)) {
            rig.board.link().services().addStatus(facts -> {
                facts.put("selftest", "fail");
                facts.put("selftest.flow_sensor", "pass: it reads 0.001 L/s");
                facts.put("selftest.pump", "fail: a stroke does not move the cabin's pressure");
                facts.put("selftest.vent", "skipped: there was no pressure to let go");
            });
            page.open(rig.start(Rig.PATIENT));
            page.click("#tab-service");
            page.awaitText("#health", "Self-test ✕ fail");
            assertThat(page.text("#health table").lines())
                    .containsExactlyInAnyOrder(
                            "flow sensor\t✓ pass: it reads 0.001 L/s",
                            "pump\t✕ fail: a stroke does not move the cabin's pressure",
                            "vent\t△ skipped: there was no pressure to let go");
            page.screenshot("self-test");
        }
    }

    @Test
    void anEngineerIsLedStepByStepAndMayCorrectAReading() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.HEALTHY, 20, Equipment.UNCALIBRATED)) {
            // As on a real cabin, no tool works itself.
            rig.board.link().services().addStatus(facts -> facts.remove("virtual.hands"));
            page.open(rig.start(Rig.PATIENT));
            page.click("#tab-service");
            page.click("#menu-mouth");
            page.click("#run");
            holdWhenAsked(rig, "Join the manometer", 0);
            holdWhenAsked(rig, "about 3", 2.8);
            enterReading("two");
            page.awaitText("#notice", "two");
            enterReading("28,6");
            page.awaitText("#task", "28.6 kPa is far from");
            page.screenshot("question");
            page.click("#yes");
            enterReading("2,8");
            holdWhenAsked(rig, "1.5", -1.6);
            page.awaitText("#task", "manometer show");
            page.reload();
            enterReading("-1.6");
            holdWhenAsked(rig, "Release the pressure", 0);
            page.awaitText("#outcomes", "The new values are in force");

            assertThat(calibration()
                            .path("values")
                            .path(Coefficient.MOUTH_GAIN.key())
                            .asDouble())
                    .isCloseTo(rig.board.withCabin(cabin -> cabin.sensorErrors().mouthGain()), withinPercentage(0.5));
        }
    }

    @Test
    void aFlowCalibrationIsGuidedStoppedAndRepeated() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.HEALTHY, 20, Equipment.UNCALIBRATED)) {
            page.open(rig.start(Rig.PATIENT));
            page.click("#tab-service");
            page.awaitText("#health", "No examinations");
            page.screenshot("service");
            page.click("#menu-mouth");
            page.click("#run");
            page.awaitText("#outcomes", "The new values are in force");
            String before = calibration().path("fingerprint").asText();
            page.click("#menu-flow");
            page.type("[name=engineer]", "<i>AB</i>");
            rig.slowToRealTime(true);
            page.click("#run");
            page.awaitText("#task", "piston");
            page.screenshot("routine");
            page.press(Chromium.ESCAPE);
            page.awaitText("#outcomes", "changed nothing");
            rig.slowToRealTime(false);
            page.click("#clear");
            assertThat(calibration().path("fingerprint").asText()).isEqualTo(before);

            page.click("#run");
            page.awaitText("#outcomes", "The new values are in force");
            page.screenshot("calibrated");
            JsonNode service = calibration();
            assertThat(before).doesNotContain(service.path("fingerprint").asText());
            double gain =
                    service.path("values").path(Coefficient.FLOW_GAIN_IN.key()).asDouble();
            assertThat(gain)
                    .isCloseTo(rig.board.withCabin(cabin -> cabin.sensorErrors().flowGainIn()), withinPercentage(1));
            assertThat(page.text("#outcomes")).contains(NumberText.of(gain));
            page.click("#menu-trends");
            page.awaitText("#trends", "Flow against a syringe");
            page.screenshot("trends");
            assertThat(page.script("return fetch(document.getElementById('certificate').href).then((r) => r.text())")
                            .asText())
                    .contains("&lt;i&gt;AB", service.path("fingerprint").asText());
        }
    }

    @Test
    void theDailyCheckCountsItsRoutinesAndEndsWithOneVerdict() throws Exception {
        try (Rig rig = new Rig(scratch, Subject.HEALTHY, 40)) {
            page.open(rig.start(Rig.PATIENT));
            page.click("#tab-service");
            page.click("#menu-daily");
            rig.slowToRealTime(true);
            page.click("#run");
            page.awaitText("#procedure-title", "1 of 4");
            rig.slowToRealTime(false);
            page.awaitText("#procedure-title", "Daily calibration: ✓ all 4 passed");
            page.screenshot("daily");

            page.click("#menu-verify");
            page.click("#run");
            page.awaitText("#procedure-title", "Daily verification: ✓ all 5 passed");
            page.click("#menu-charts");
            page.awaitText("#trends", "Box gain has 2 of the 10 runs");
            page.click("#menu-entries");
            page.awaitText("#trends", "stop-button on");
            page.click("#entry-1");
            page.click("#roll-back");
            page.awaitText("#trends", "rollback: to entry 1");
        }
    }

    private static JsonNode calibration() throws Exception {
        return page.script("return fetch('service').then((r) => r.json())").path("calibration");
    }

    private static void holdWhenAsked(Rig rig, String task, double kpa) throws Exception {
        page.awaitText("#task", task);
        rig.board.withCabin(cabin -> {
            cabin.tools().holdPressure(kpa);
            return true;
        });
        page.press(Chromium.ENTER);
    }

    private static void enterReading(String text) throws Exception {
        Chromium.until("the page leads", () -> page.usable("#yes"));
        page.type("#manometer", text);
        page.press(Chromium.ENTER);
    }
}
