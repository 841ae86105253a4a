package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.dsp.GasTest;
import org.bodybox.host.diagnosis.Diagnosis;
import org.bodybox.host.diagnosis.Diagnosis.Finding;
import org.bodybox.host.workshop.RoutineReports;
import org.bodybox.service.Cli;
import org.bodybox.simulator.Defect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every defect fails a check, and is then named first. {@code -Dbodybox.seeds=10} gives the manual's table. */
class DiagnosisTest {
    private static final int SEEDS = Integer.getInteger("bodybox.seeds", 1);

    @TempDir
    Path folder;

    private static boolean namesFirst(Diagnosis diagnosis, Defect defect) {
        List<Finding> causes = diagnosis.causes();
        boolean first = !causes.isEmpty()
                && causes.get(0)
                        .code()
                        .equals(defect.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (!first) {
            System.out.println(defect + " was taken for " + causes);
        }
        return first;
    }

    private static void conclude(Defect defect, int failed, int named) {
        System.out.printf(Locale.ROOT, "%s: failed %d, named first %d of %d%n", defect, failed, named, SEEDS);
        assertThat(failed).isEqualTo(SEEDS);
        assertThat(named).isGreaterThanOrEqualTo(SEEDS - SEEDS / 10);
    }

    /** The morning's four always run, so that their side effects must be seen through. */
    @ParameterizedTest
    @CsvSource({
        "DOOR_SEAL, LEAK",
        "REVERSED_FLOW_TUBES, FLOW",
        "KINKED_FLOW_TUBE, FLOW",
        "KINKED_MOUTH_TUBE, FLOW",
        "BLOCKED_SCREEN, FLOW",
        "SHORT_STROKE, FLOW",
        "SATURATING_FLOW_SENSOR, FLOW",
        "FLOW_ZERO_SHIFT, ZERO",
        "MOVING_AIR, ZERO",
        "UNEVEN_PUMP, BOX",
        "NONLINEAR_MOUTH_SENSOR, MOUTH",
        "LEAKING_SHUTTER, SHUTTER"
    })
    void aDefectOfTheMeasurement(Defect defect, Routine covering) throws IOException {
        int failed = 0;
        int named = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Rig rig = new Rig(folder.resolve("seed" + seed), seed).calibrated().withUnsteadyHands(seed);
            rig.cabin.setDefect(defect, true);
            rig.verifyOnly = true;
            List<RoutineReport> reports = rig.run(Stream.concat(Routine.DAILY.stream(), Stream.of(covering))
                    .distinct()
                    .toList());
            failed += reports.stream()
                            .anyMatch(report -> report.outcome().routine().equals(covering.key())
                                    && !report.outcome().passed())
                    ? 1
                    : 0;
            named += namesFirst(new Diagnosis(Map.of(), List.of(), rig.history()), defect) ? 1 : 0;
        }
        conclude(defect, failed, named);
    }

    /** With the guard, whose fault voids the routine and leaves only the fault log. */
    @ParameterizedTest
    @CsvSource({
        "SLOW_SHUTTER, SHUTTER",
        "SHUTTER_STUCK_OPEN, SHUTTER",
        "SHUTTER_STUCK_CLOSED, SWITCHES",
        "BLOCKED_SAMPLING_LINE, GAS",
        "NONLINEAR_CO_ANALYSER, GAS",
        "WRONG_CYLINDER, TRANSFER",
        "GAS_VALVE_STUCK, TRANSFER",
        "GAS_VALVE_STUCK, WASHOUT",
        "STOP_BUTTON_DEAD, SWITCHES",
        "DOOR_SWITCH_DEAD, SWITCHES"
    })
    void aDefectOnTheWholeFirmware(Defect defect, Routine covering) throws IOException {
        int failed = 0;
        int named = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            try (WiredCabin cabin = new WiredCabin(
                    folder.resolve("seed" + seed),
                    seed,
                    covering.ofGases() ? EnumSet.allOf(GasTest.class) : Set.of(),
                    defect)) {
                failed += cabin.passes(covering) ? 0 : 1;
                named += namesFirst(cabin.diagnosis(), defect) ? 1 : 0;
            }
        }
        conclude(defect, failed, named);
    }

    @Test
    void aSoundCabinRaisesHardlyAnyAlarm() throws IOException {
        int alarms = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            // Calibrated by the same unsteady hands, and not with the truth.
            Rig rig = new Rig(folder.resolve("seed" + seed), seed).calibrated().withUnsteadyHands(seed);
            assertThat(RoutineReports.passed(rig.run(Routine.DAILY))).isTrue();
            rig.verifyOnly = true;
            try (WiredCabin wired = new WiredCabin(folder.resolve("wired" + seed), seed)) {
                for (int day = 1; day <= 10; day++) {
                    rig.store.tellTime(1_800_000_000L + day * 86_400L);
                    boolean measured = RoutineReports.passed(rig.run(Routine.DAILY));
                    rig.history().warnings().forEach(System.out::println);
                    alarms += wired.passes(Routine.SWITCHES)
                                    && measured
                                    && rig.history().warnings().isEmpty()
                            ? 0
                            : 1;
                }
                assertThat(wired.diagnosis().causes()).isEmpty();
            }
        }
        System.out.println("False alarms: " + alarms + " of " + 10 * SEEDS);
        assertThat(alarms).isLessThanOrEqualTo(SEEDS / 5);
    }

    @Test
    void aBundleIsEnough() throws IOException {
        Path bundle = folder.resolve("cabin.zip");
        assertThat(Cli.run("support-bundle", bundle, "--simulated").out())
                .contains("No configuration, logs or self-test");
        assertThat(Cli.run("diagnose", "--from", bundle).out())
                .contains("Nothing points to a fault", "no run of: zero");

        // As release 0.1.0 packs it, and as somebody packs it again.
        Rig rig = new Rig(folder.resolve("store"), 1).calibrated();
        rig.cabin.setDefect(Defect.DOOR_SEAL, true);
        rig.run(Routine.LEAK);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bundle))) {
            zip.putNextEntry(new ZipEntry("cabin/status.json"));
            zip.write("{\"facts\": {\"selftest\": \"fail\", \"selftest.vent\": \"fail: it holds no pressure\"}}"
                    .getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("cabin/history.json"));
            zip.write(StoreJson.tree(rig.history().entries()).toString().getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Cli.run("diagnose", "--from", bundle, "--json").json().findValuesAsText("code"))
                .containsExactly("door-seal", "self-test-vent");

        Files.write(bundle, Arrays.copyOf(Files.readAllBytes(bundle), 300));
        Cli cut = Cli.run("diagnose", "--from", bundle);
        assertThat(cut.status()).isEqualTo(2);
        assertThat(cut.err().lines()).singleElement().asString().contains("cabin.zip", "cut short");
    }
}
