package org.bodybox.service.export;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.bodybox.exchange.ExportedExamination;
import org.bodybox.exchange.FhirBundle;
import org.bodybox.exchange.GdtFolder;
import org.bodybox.exchange.Hl7Message;
import org.bodybox.service.cli.ArchiveOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code export --to}: an examination for a practice or hospital system. */
final class ExchangeOptions {
    enum Format {
        FHIR,
        HL7,
        GDT
    }

    @Option(
            names = "--to",
            paramLabel = "fhir|hl7|gdt",
            description = "Write an examination's folder for another system. For gdt, --out is the exchange folder.")
    @Nullable
    Format format;

    @Option(names = "--gdt-name", paramLabel = "NAME", description = "This device's short name in GDT. Default: BBOX.")
    private String ownName = GdtFolder.USUAL_NAME;

    @Option(
            names = "--gdt-practice",
            paramLabel = "NAME",
            description = "The practice system's. Default: the one that asked, else EDV1.")
    private String practice = "";

    @Mixin
    private ArchiveOptions archiveOptions = new ArchiveOptions();

    byte[] message(Path folder) throws IOException {
        ExportedExamination examination = ExportedExamination.of(archiveOptions.open(folder));
        return format == Format.FHIR
                ? FhirBundle.of(examination)
                : Hl7Message.of(examination, ZonedDateTime.now(ZoneId.systemDefault()));
    }

    Path answer(Path folder, Path exchangeFolder) throws IOException {
        GdtFolder exchange = GdtFolder.open(exchangeFolder, ownName);
        ExportedExamination examination = ExportedExamination.of(archiveOptions.open(folder));
        String receiver = practice.isEmpty() ? examination.label().requester() : practice;
        return exchange.answer(examination, receiver.isEmpty() ? GdtFolder.USUAL_PRACTICE : receiver);
    }
}
