package org.bodybox.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.files.WholeFile;
import org.bodybox.host.results.Identity;
import org.bodybox.host.text.Table;

/**
 * The folder that a practice system and this device share. A file is named for its receiver, then its sender, with
 * {@code .GDT} or a counter as its ending: {@code BBOXEDV1.001}. Files for other devices are left alone.
 */
public record GdtFolder(Path path, String ownName) {
    public static final String USUAL_NAME = "BBOX";
    public static final String USUAL_PRACTICE = "EDV1";

    private static final String NAME = "[A-Za-z0-9_]{1,8}";
    private static final int TEXT_LENGTH = 60;
    private static final int NAME_LENGTH = 28;
    private static final int NUMBER_LENGTH = 10;
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("ddMMuuuu", Locale.ROOT);

    /**
     * A practice system's wish that a patient be examined.
     *
     * @param requester its short name
     * @param subject the settings that it gave, by key, as text for the form
     */
    public record Request(Path file, String requester, Identity identity, Map<String, String> subject) {}

    public static GdtFolder open(Path path, String ownName) throws IOException {
        if (!Files.isDirectory(path) || !Files.isWritable(path)) {
            throw new IOException(path
                    + " is not a folder that you may write in; give the one that the practice system uses for GDT");
        }
        requireName(ownName);
        return new GdtFolder(path, ownName);
    }

    private static void requireName(String name) throws IOException {
        if (!name.matches(NAME)) {
            throw new IOException("a GDT name cannot be '" + name + "'; give up to 8 letters and digits");
        }
    }

    /** The newest request for this device. It stays in the folder until an examination takes it. */
    public Optional<Request> newestRequest() throws IOException {
        Pattern ours = Pattern.compile("(?i)" + ownName + "(" + NAME + ")\\.(gdt|[0-9]{3})");
        List<Path> files;
        try (Stream<Path> all = Files.list(path)) {
            files = all.filter(file ->
                            ours.matcher(String.valueOf(file.getFileName())).matches() && Files.isRegularFile(file))
                    .sorted(Comparator.comparing((Path file) -> file.toFile().lastModified())
                            .thenComparing(Comparator.naturalOrder())
                            .reversed())
                    .toList();
        }
        for (Path file : files) {
            GdtRecord record = GdtRecord.read(file);
            if (record.get(8000).matches("630[12]")) {
                String requester =
                        ours.matcher(String.valueOf(file.getFileName())).replaceFirst("$1");
                return Optional.of(new Request(file, requester, identity(record), subject(record)));
            }
        }
        return Optional.empty();
    }

    /** A birth date that is no date is left out, so that the operator asks for it. */
    static Identity identity(GdtRecord record) {
        String name = record.get(3101) + (record.get(3102).isEmpty() ? "" : ", " + record.get(3102));
        String born = record.get(3103).replaceFirst("^(\\d\\d)(\\d\\d)(\\d{4})$", "$3-$2-$1");
        try {
            return Identity.typed(record.get(3000), name, born, "", "");
        } catch (SettingException e) {
            return Identity.typed(record.get(3000), name, "", "", "");
        }
    }

    static Map<String, String> subject(GdtRecord record) {
        Map<String, String> subject = new LinkedHashMap<>();
        subject.put(Setting.SEX.key(), Map.of("1", "male", "2", "female").getOrDefault(record.get(3110), ""));
        subject.put(Setting.HEIGHT_CM.key(), record.get(3622));
        subject.put(Setting.WEIGHT_KG.key(), record.get(3623));
        subject.values().removeIf(String::isEmpty);
        return subject;
    }

    /** Writes the results as a record 6310 under the next free counter, with the report beside it. Gives the record. */
    public Path answer(ExportedExamination examination, String practice) throws IOException {
        requireName(practice);
        String number = examination.identity().number();
        if (number.isEmpty() || number.length() > NUMBER_LENGTH) {
            throw new IOException("GDT needs the patient's number, of at most " + NUMBER_LENGTH
                    + " characters; set it with 'bodybox amend --set number='");
        }
        for (int counter = 1; counter <= 999; counter++) {
            Path file = path.resolve(String.format(Locale.ROOT, "%s%s.%03d", practice, ownName, counter));
            if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
                // The practice system may link to the report, so each version of each examination has its own name.
                Path report = path.toAbsolutePath()
                        .resolve(examination
                                        .id("pdf "
                                                + examination
                                                        .label()
                                                        .amendments()
                                                        .size())
                                        .toString()
                                        .substring(0, 13)
                                + ".pdf");
                WholeFile.write(report, examination.pdf());
                WholeFile.write(file, results(examination, practice, report).bytes(6310));
                return file;
            }
        }
        throw new IOException(path + " holds 999 answers that were never read; check the practice system");
    }

    private GdtRecord results(ExportedExamination examination, String practice, Path report) {
        Identity who = examination.identity();
        JsonNode subject = examination.document().path("subject");
        GdtRecord record = new GdtRecord()
                .put(8315, practice)
                .put(8316, ownName)
                .put(9218, "02.10")
                .put(3000, who.number());
        record.put(3101, cut(examination.surname())).put(3102, cut(examination.forename()));
        record.put(3103, who.birthDate().replaceFirst("^(\\d{4})-(\\d\\d)-(\\d\\d)$", "$3$2$1"));
        record.put(3110, Map.of("male", "1", "female", "2").getOrDefault(examination.sex(), ""));
        record.put(3622, Observation.plain(subject.path("height_cm").asDouble(Double.NaN)));
        record.put(3623, Observation.plain(subject.path("weight_kg").asDouble(Double.NaN)));
        record.put(8402, "LUFU04").put(6200, DATE.format(examination.started()));
        record.put(6201, DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT).format(examination.started()));
        examination.notes().forEach(note -> putLines(record, 6220, note));
        record.put(6302, "1").put(6303, "PDF").put(6304, "Body plethysmography").put(6305, report.toString());
        for (Observation result : examination.observations()) {
            record.put(8410, result.quantity().key())
                    .put(8411, result.quantity().printedName());
            record.put(8420, Observation.plain(result.value()))
                    .put(8421, result.quantity().printedUnit());
            record.put(8461, Observation.plain(result.lln())).put(8462, Observation.plain(result.uln()));
            putLines(record, 8470, result.remark());
        }
        return record;
    }

    /** Breaks a text at spaces into as many fields as it needs. */
    private static void putLines(GdtRecord record, int field, String text) {
        Pattern.compile("\\S.{0," + (TEXT_LENGTH - 1) + "}(?= |$)|\\S{" + TEXT_LENGTH + "}")
                .matcher(Table.printable(text))
                .results()
                .forEach(line -> record.put(field, line.group()));
    }

    private static String cut(String name) {
        return name.substring(0, Math.min(NAME_LENGTH, name.length()));
    }
}
