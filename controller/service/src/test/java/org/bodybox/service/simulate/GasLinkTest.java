package org.bodybox.service.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.SaveJob;
import org.bodybox.host.terminal.MeasureFrontEnd;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.protocol.LineCounts;
import org.bodybox.protocol.SamplePacker;
import org.bodybox.report.PressureUnit;
import org.bodybox.report.Report;
import org.bodybox.report.print.Printed;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualGases;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GasLinkTest {
    /** What segments and frames add to the bulk lane. */
    private static final double FRAMING = 1.12;

    @Test
    void bothTestsReplayExactlyWithTheBloodValuesKeptOnTheHost(@TempDir Path folder) throws IOException {
        VirtualCabin cabin = VirtualGases.fit(
                new VirtualCabin(Subject.HEALTHY, 1, Equipment.CALIBRATED), Set.of(GasTest.values()), 1);
        Settings subject = VirtualSite.subject(cabin, Subject.HEALTHY)
                .with(Setting.GAS_TESTS, "all")
                .with(Setting.HAEMOGLOBIN_G_DL, 10);
        OutputFolder out = OutputFolder.prepare(folder.resolve("visit"));
        try (SimulatedBoard board = SimulatedBoard.inMemory(
                        cabin, VirtualSite.calibrated(cabin), folder, SimulatedBoard.UNTHROTTLED);
                Client client = board.start().connect();
                HostLoop loop = new HostLoop(client);
                Terminal silent =
                        new Terminal(new PrintWriter(Writer.nullWriter()), loop.platform(), loop::stop, () -> false)) {
            SaveJob.Destination destination =
                    new SaveJob.Destination(out, Scoring.builtIn(), Optional.empty(), analyzed -> "");
            AnalyzedFile analyzed = new MeasureFrontEnd(
                            loop,
                            silent,
                            new MeasureFrontEnd.Options(
                                    Identity.typed("", "", "", "", ""),
                                    subject,
                                    List.of(),
                                    MeasureFrontEnd.Steering.AUTOMATIC,
                                    MeasureFrontEnd.Takeover.REFUSE,
                                    false,
                                    Scoring.builtIn(),
                                    (begun, identity) -> destination))
                    .run()
                    .analyzed();
            ExaminationResult result = analyzed.result();

            assertThat(result.notes()).isEmpty();
            assertThat(result.findings().results())
                    .containsKeys(Quantity.LCI, Quantity.TRAPPED_GAS, Quantity.VATLC, Quantity.TLCO_HB);
            assertThat(Recording.read(out.recording()).setup().settings().has(Setting.HAEMOGLOBIN_G_DL))
                    .isFalse();
            assertThat(result.scores().of("LCI").whyNoZ().orElseThrow()).contains("washout_method=verbanck");
            String report = new Report(result, analyzed.curves())
                    .in(PressureUnit.CM_H2O)
                    .html();
            assertThat(report)
                    .contains("Washout curve", "Slopes of phase III", "CO and tracer at the mouth", "mL/(min·mmHg)");
            try (PDDocument pdf = Loader.loadPDF(Printed.pdf(report))) {
                assertThat(new PDFTextStripper().getText(pdf))
                        .contains("N2 at the mouth", "cmH2O")
                        .doesNotContain("?");
            }

            ExaminationResult other = AnalyzedFile.ofRecording(
                            out.recording(), Settings.NONE.with(Setting.WASHOUT_METHOD, "verbanck"), Scoring.builtIn())
                    .result();
            assertThat(other.scores().of("LCI").preferred()).isPresent();
        }
    }

    /** The worst case: a cabin with all four analysers, whose washout uses two. */
    @Test
    void theLineCarriesAWashoutAndItsRecordingAt115200Baud(@TempDir Path folder) throws Exception {
        VirtualCabin cabin = VirtualGases.fit(
                new VirtualCabin(Subject.HEALTHY, 1, Equipment.CALIBRATED), Set.of(GasTest.values()), 1);
        try (SimulatedBoard board = SimulatedBoard.inMemory(cabin, VirtualSite.calibrated(cabin), folder, 40);
                Client client = board.start().connect()) {
            client.beginStepwise(VirtualSite.subject(cabin, Subject.HEALTHY)
                    .with(Setting.GAS_TESTS, "all")
                    .toMap());
            client.startPhase("washout");
            Event.Began began = next(client, Event.Began.class);
            assertThat(next(client, Event.WashoutBreath.class).endTidalN2Percent())
                    .isBetween(50.0, 75.0);
            next(client, Event.Trial.class);
            client.finish();
            double seconds = next(client, Event.Ended.class).samples() / 1000.0;
            LineCounts counts = board.link().counts();
            double live = (counts.bytesOut() - counts.repeatedBytes())
                    / (board.supervisor().loop().ring().written() / 1000.0);
            client.fetch(began.recording(), folder.resolve("copy.bdf"), bytes -> {});
            double recording = FRAMING * packedBytes(Files.readAllBytes(folder.resolve("copy.bdf"))) / seconds;
            System.out.printf(Locale.ROOT, "curves and events %.0f B/s, recording %.0f B/s%n", live, recording);
            assertThat(live + recording).isLessThan(11_520);
        }
    }

    private static long packedBytes(byte[] file) {
        long total = 0;
        try (SamplePacker packer = new SamplePacker()) {
            for (int from = 0; from < file.length; from += SamplePacker.PIECE_BYTES) {
                byte[] piece = Arrays.copyOfRange(file, from, Math.min(file.length, from + SamplePacker.PIECE_BYTES));
                total += packer.pack(piece, piece.length, new byte[SamplePacker.PACKED_BYTES]);
            }
        }
        return total;
    }

    private static <T extends Event> T next(Client client, Class<T> kind) throws InterruptedException {
        Event event;
        do {
            event = client.next(Duration.ofSeconds(60)).orElseThrow();
        } while (!kind.isInstance(event));
        return kind.cast(event);
    }
}
