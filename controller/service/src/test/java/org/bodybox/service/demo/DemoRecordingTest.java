package org.bodybox.service.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.service.Cli;
import org.bodybox.service.Processes;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.testkit.Needs;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoRecordingTest {
    @TempDir
    Path folder;

    @Test
    void aReplayGivesExactlyTheDemosResultsInThisProcessAndInANewOne() throws Exception {
        Cli demo = Cli.run("demo", "--subject", "copd", "--seed", 3, "--json", "--out", folder.resolve("ö 1"));
        Path recording = folder.resolve("ö 1/recording.bdf");
        assertThat(folder.resolve("ö 1/results.json"))
                .content(StandardCharsets.UTF_8)
                .isEqualTo(demo.out());
        assertThat(folder.resolve("ö 1/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("<svg");
        assertThat(demo.json().get("results").size()).isGreaterThan(40);
        assertSame(Cli.run("analyze", recording, "--json").json(), demo.json());
        try (Processes processes = new Processes(folder)) {
            assertSame(
                    processes.bodybox("analyze", recording, "--json").finish().json(), demo.json());
        }

        byte[] before = Files.readAllBytes(recording);
        Cli again = Cli.run("demo", "--out", recording.getParent());
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).hasLineCount(1).contains("never overwritten");
        assertThat(Files.readAllBytes(recording)).isEqualTo(before);

        JsonNode corrected = Cli.run("analyze", recording, "--json", "--set", "weight_kg=150")
                .json();
        assertThat(corrected.at("/results/FRCpleth/value").asDouble())
                .isLessThan(demo.json().at("/results/FRCpleth/value").asDouble());
        assertThat(corrected.get("warnings").toString()).contains("other settings than were recorded");
        assertThat(Cli.run("analyze", recording, "--rate", 200).err()).contains("leave out --rate");
    }

    @Test
    void aSilentHostOpensTheShutterWithinASecondAndTheFaultIsReplayed() {
        Cli demo = Cli.run("demo", "--subject", "infant", "--fault", "host-lost", "--json", "--out", folder);
        assertThat(demo.status()).isEqualTo(1);
        JsonNode document = demo.json();
        assertThat(document.at("/fault/code").asText()).isEqualTo("host-lost");
        assertThat(document.at("/shutter/closedAtFault").asBoolean()).isTrue();
        assertThat(document.at("/shutter/openAfterFaultMs").asInt()).isBetween(750, 1000);
        assertThat(document.at("/shutter/openAtEnd").asBoolean()).isTrue();
        assertSame(Cli.run("analyze", folder.resolve("recording.bdf"), "--json").json(), document);
    }

    @Test
    void edflibReadsTheSamplesThatTheAnalysisGot() throws Exception {
        try (Processes processes = new Processes(folder)) {
            Path dump = folder.resolve("dump");
            Needs.require(processes.works("gcc", "src/test/c/edflib_dump.c", "-ledf", "-o", dump), "gcc and EDFlib");
            Path file = folder.resolve("recording.bdf");
            List<List<Integer>> signals = record(file);
            Cli read = processes.start(dump, file).finish();
            assertThat(read.status()).as(read.err()).isZero();
            assertThat(read.out().lines()).contains("BDF+", "phase=tidal", "setting.interface=mask", "end=completed");
            List<String> labels = List.of("flow", "box", "mouth", "flags");
            for (int i = 0; i < labels.size(); i++) {
                List<Integer> signal = signals.get(i);
                while (signal.size() % 500 != 0) {
                    signal.add(i == 3 ? (1 << 22) | (1 << 5) : 0);
                }
                assertThat(read.out().lines())
                        .contains(String.format(
                                Locale.ROOT, "%-16s%d %d", labels.get(i), signal.size(), signal.hashCode()));
            }
        }
    }

    private static List<List<Integer>> record(Path file) {
        List<List<Integer>> signals =
                List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        VirtualCabin cabin = new VirtualCabin(Subject.INFANT, 1, Equipment.CALIBRATED);
        VirtualExamination examination = new VirtualExamination(cabin);
        examination.supervisor().listen(new FirmwareListener() {
            @Override
            public void onRawSample(SensorSample raw) {
                signals.get(0).add((int) raw.get(Channel.FLOW));
                signals.get(1).add((int) raw.get(Channel.BOX));
                signals.get(2).add((int) raw.get(Channel.MOUTH));
                signals.get(3).add(raw.flags);
            }
        });
        try (Recorder recorder = examination.record(RecordingTarget.file(file))) {
            examination.run(VirtualSite.subject(cabin, Subject.INFANT));
            assertThat(recorder.takeWarning()).isNull();
        }
        return signals;
    }

    private static void assertSame(JsonNode replayed, JsonNode live) {
        for (String part : List.of(
                "firmware",
                "started",
                "results",
                "breaths",
                "trials",
                "quality",
                "warnings",
                "settings",
                "calibration")) {
            assertThat(replayed.get(part)).as(part).isNotNull().isEqualTo(live.get(part));
        }
    }
}
