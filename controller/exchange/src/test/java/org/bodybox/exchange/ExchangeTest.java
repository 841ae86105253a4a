package org.bodybox.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.v251.message.ORU_R01;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.validation.impl.ValidationContextFactory;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.Origin;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.report.Report;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualSite;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExchangeTest {
    private static final String SURNAME = "Müller-O'Neil|^<b>&~\\";
    private static final String COMMENT = "line one\r\n0138000evil\rOBX|9 咳";

    @TempDir
    static Path scratch;

    private static ExportedExamination examination;

    @BeforeAll
    static void examine() throws IOException {
        VirtualCabin cabin = new VirtualCabin(Subject.COPD, 1, Equipment.CALIBRATED);
        VirtualExamination virtual = new VirtualExamination(cabin);
        ExaminationResult result = new ExaminationResult(
                virtual.run(VirtualSite.subject(cabin, Subject.COPD)), Origin.VIRTUAL, Scoring.builtIn());
        Identity identity = Identity.typed("47|11", SURNAME + ", Jörg", "14.3.1952", "A^B", "Dr. <C>");
        ExaminationLabel label = ExaminationLabel.of(identity, COMMENT, Optional.empty(), "")
                .begun(Instant.parse("2026-03-01T09:30:00Z"), "r.bdf");
        ExaminationFolder folder = new Archive(scratch.resolve("archive")).begin(label);
        OutputFolder files = OutputFolder.unfinished(folder.path());
        files.writeReport(new Report(result, virtual.supervisor().analysis().curves())
                .about(label)
                .html());
        files.writeResults(ResultsJson.of(result));
        examination = ExportedExamination.of(folder);
    }

    private static double value(String name) {
        return examination.document().at("/results/" + name + "/value").asDouble();
    }

    @Test
    void thePdfIsA4WithEmbeddedFontsAndNoBitmapAndHasItsSignatureOnTheFirstPage() throws IOException {
        try (PDDocument pdf = Loader.loadPDF(examination.pdf())) {
            for (var page : pdf.getPages()) {
                assertThat(page.getMediaBox().getWidth()).isCloseTo(595.3f, within(1f));
                assertThat(page.getMediaBox().getHeight()).isCloseTo(841.9f, within(1f));
                for (var font : page.getResources().getFontNames()) {
                    assertThat(page.getResources().getFont(font).isEmbedded()).isTrue();
                }
                assertThat(page.getResources().getXObjectNames()).noneMatch(page.getResources()::isImageXObject);
            }
            PDFTextStripper firstPage = new PDFTextStripper();
            firstPage.setEndPage(1);
            assertThat(firstPage.getText(pdf)).contains(SURNAME, "Obstruction", "Expired volume (L)", "Signature");
        }
    }

    @Test
    void hapiAcceptsTheFhirBundle() throws IOException {
        String json = new String(FhirBundle.of(examination), StandardCharsets.UTF_8);
        FhirContext context = FhirContext.forR4();
        FhirInstanceValidator rules = new FhirInstanceValidator(new ValidationSupportChain(
                new DefaultProfileValidationSupport(context),
                new CommonCodeSystemsTerminologyService(context),
                new InMemoryTerminologyServerValidationSupport(context)));
        assertThat(context.newValidator()
                        .registerValidatorModule(rules)
                        .validateWithResult(json)
                        .getMessages())
                .filteredOn(message -> message.getSeverity().ordinal() >= ResultSeverityEnum.ERROR.ordinal())
                .isEmpty();

        JsonNode bundle = new ObjectMapper().readTree(json);
        assertThat(bundle.at("/entry/0/resource/name/0/family").asText()).isEqualTo(SURNAME);
        assertThat(bundle.at("/entry/1/resource/conclusion").asText()).contains(COMMENT);
        JsonNode ratio = bundle.findValues("resource").stream()
                .filter(each -> each.at("/code/coding/0/code").asText().equals("19926-5"))
                .findAny()
                .orElseThrow();
        assertThat(ratio.at("/valueQuantity/value").asDouble()).isCloseTo(100 * value("FEV1FVC"), within(0.051));
        assertThat(ratio.at("/valueQuantity/code").asText()
                        + ratio.at("/interpretation/0/coding/0/code").asText())
                .isEqualTo("%L");
    }

    @Test
    void hapiAcceptsTheHl7Message() throws Exception {
        String text = new String(Hl7Message.of(examination, examination.started()), StandardCharsets.UTF_8);
        try (HapiContext context = new DefaultHapiContext(ValidationContextFactory.defaultValidation())) {
            ORU_R01 message = (ORU_R01) context.getPipeParser().parse(text);
            Terser fields = new Terser(message);
            assertThat(fields.get("/.PID-3") + " " + fields.get("/.PID-5-1") + " " + fields.get("/.PID-5-2"))
                    .isEqualTo("47|11 " + SURNAME + " Jörg");
            assertThat(fields.get("/MSH-18") + " " + fields.get("/.OBR-24") + " " + fields.get("/.PID-7"))
                    .isEqualTo("UNICODE UTF-8 PF 19520314");
            var observations =
                    message.getPATIENT_RESULT().getORDER_OBSERVATION().getOBSERVATIONAll();
            assertThat(observations).hasSize(examination.observations().size() + 1);
            assertThat(Terser.get(observations.get(1).getOBX(), 3, 0, 1, 1)).isEqualTo("20150-9");
            assertThat(Double.parseDouble(Terser.get(observations.get(1).getOBX(), 5, 0, 1, 1)))
                    .isCloseTo(value("FEV1"), within(0.0051));
            assertThat(Base64.getDecoder()
                            .decode(Terser.get(
                                    observations.get(observations.size() - 1).getOBX(), 5, 0, 5, 1)))
                    .isEqualTo(examination.pdf());
        }
    }

    @Test
    void aGdtAnswerHasTrueLengthsAndNeverReplacesAnother() throws IOException {
        GdtFolder folder = GdtFolder.open(Files.createDirectory(scratch.resolve("answers")), "BBOX");
        assertThat(folder.answer(examination, "EDV1")).hasFileName("EDV1BBOX.001");
        Path file = folder.answer(examination, "EDV1");
        assertThat(file).hasFileName("EDV1BBOX.002");
        String[] lines = Files.readString(file, StandardCharsets.ISO_8859_1).split("(?<=\r\n)", 0);
        assertThat(lines).allSatisfy(line -> assertThat(line).hasSize(Integer.parseInt(line.substring(0, 3))));
        assertThat(lines[1]).isEqualTo(String.format(Locale.ROOT, "0148100%05d\r\n", Files.size(file)));
        GdtRecord record = GdtRecord.read(file);
        assertThat(record.all(8000)).containsExactly("6310");
        assertThat(record.get(3101) + " " + record.get(3102) + " " + record.get(3103))
                .isEqualTo(SURNAME + " Jörg 14031952");
        assertThat(record.all(6220)).allMatch(line -> line.length() <= 60);
        assertThat(Path.of(record.get(6305))).hasBinaryContent(examination.pdf());
    }

    @Test
    void aRequestIsReadInTheDosCodePageWhateverItsLengthsSay() throws IOException {
        Path path = Files.createDirectory(scratch.resolve("requests"));
        String request =
                "01380006302\r\n014810099999\r\n00030004711\r\n0153101Müller\r\n0133102Jörg\r\n017310314031978\r\n01031101\r\n0123622175\r\n";
        Files.writeString(path.resolve("EKG1EDV1.GDT"), request.replace("4711", "other"));
        assertThat(GdtFolder.open(path, "BBOX").newestRequest()).isEmpty();
        Files.writeString(path.resolve("bboxedv1.gdt"), request, Charset.forName("IBM437"));
        GdtFolder.Request read = GdtFolder.open(path, "BBOX").newestRequest().orElseThrow();
        assertThat(read.identity()).isEqualTo(new Identity("4711", "Müller, Jörg", "1978-03-14", "", ""));
        assertThat(read.subject()).isEqualTo(Map.of("sex", "male", "height_cm", "175"));
    }
}
