package org.bodybox.host.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.files.ScratchFolder;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.Scoring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveTest {
    private static final Instant MARCH = Instant.parse("2026-03-01T09:30:00Z");
    private static final ExaminationLabel LABEL = ExaminationLabel.of(
                    Identity.typed("", "Zoë", "", "", ""), "before salbutamol", Optional.empty(), "")
            .begun(MARCH, "20260301-093000.bdf");

    @TempDir
    Path root;

    /** Keeps a man's examination with one FEV1, whose 95% interval is ±0.06 L. */
    private Path keep(String number, String name, double years, double fev1, String grade) throws IOException {
        Instant started = MARCH.plusSeconds(Math.round(years * 365.25 * 86_400));
        Path folder = new Archive(root)
                .begin(LABEL.with(Identity.typed(number, name, "1976-03-01", "", ""))
                        .begun(started, name))
                .path();
        Files.writeString(
                folder.resolve("results.json"),
                String.format(Locale.ROOT, """
                {"started": "%s", "settings": {"sex": "male", "age_years": %s, "height_cm": 180},
                 "quality": {"aborted": %s}, "results": {"FEV1": {"value": %s, "uncertainty": 0.06, "grade": "%s"}}}
                """, started, 50 + years, grade.equals("E"), fev1, grade));
        return folder;
    }

    @Test
    void anExaminationIsNeverOverwrittenButAnUnfinishedOneIsTakenUp() throws IOException {
        Archive archive = new Archive(root);
        Path first = archive.begin(LABEL).path();
        ExaminationFolder again = archive.begin(ExaminationLabel.NONE.begun(MARCH, LABEL.recording()));
        assertThat(again.path()).isEqualTo(first);
        assertThat(again.label()).isEqualTo(LABEL);
        assertThat(archive.begin(LABEL.begun(MARCH, "another.bdf")).path()).isNotEqualTo(first);
        Files.writeString(first.resolve("results.json"), "{}");
        assertThat(archive.begin(LABEL).path()).isNotEqualTo(first);
    }

    @Test
    void theFirstLabelFormatIsReadAndANewerOrDamagedOneIsListedWithItsProblem() throws Exception {
        Path frozen = Path.of(
                Objects.requireNonNull(getClass().getResource("subject-1.json")).toURI());
        assertThat(ExaminationLabel.read(frozen)).isEqualTo(LABEL);
        String text = Files.readString(frozen);
        for (String variant : List.of(text, text.replace(" : 1,", " : 2,"), text.substring(0, 40))) {
            Path folder = Files.createTempDirectory(root, "visit");
            Files.writeString(folder.resolve("subject.json"), variant);
            Files.writeString(folder.resolve("results.json"), "{}");
        }
        List<ArchiveEntry> listed = new Archive(root).list();
        assertThat(listed).extracting(entry -> entry.identity().name()).containsExactly("Zoë", "", "");
        assertThat(listed.toString()).contains("newer format", "damaged");
    }

    @Test
    void aStrayByteCostsOneCharacterAndNoAccent() throws IOException {
        Path file = root.resolve("subject.json");
        LABEL.write(file);
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(file, bytes.replace("before s", "before\u00FFs"), StandardCharsets.ISO_8859_1);
        assertThat(ExaminationLabel.read(file).identity().name()).isEqualTo("Zoë");
    }

    @Test
    void theIndexFollowsTheFoldersAndSurvivesAnyDamage() throws IOException {
        Path erased = keep("1", "Müller, Jörg", 0, 4, "A");
        keep("2", "Doe, John", 1, 4, "E");
        Archive archive = new Archive(root);
        List<ArchiveEntry> listed = archive.list();
        assertThat(listed).extracting(ArchiveEntry::aborted).containsExactly(true, false);
        assertThat(listed)
                .filteredOn(entry -> entry.matches(List.of("MULLER", "2026-0")))
                .hasSize(1);
        byte[] index = Files.readAllBytes(root.resolve(".index"));
        for (int at = 0; at < index.length; at += 3) {
            byte[] damaged = index.clone();
            damaged[at] ^= 0x41;
            Files.write(root.resolve(".index"), damaged);
            assertThat(archive.list()).isEqualTo(listed);
        }
        ScratchFolder.delete(erased);
        assertThat(archive.list()).hasSize(1);
        assertThat(root.resolve(".index")).content(StandardCharsets.ISO_8859_1).doesNotContain("ller");
    }

    @Test
    void aTrendGivesTheSlopeOfTheGoodValuesAndSetsTheChangeAgainstItsError() throws IOException {
        List<ExaminationFolder> folders = new ArrayList<>();
        for (Path path : List.of(
                keep("1", "A", 2, 3.8, "B"),
                keep("1", "A", 0, 4, "A"),
                keep("1", "A", 1, 3.9, "A"),
                keep("1", "A", 3, 2, "E"))) {
            folders.add(ExaminationFolder.open(path));
        }
        PatientTrend.Course fev1 =
                PatientTrend.of(folders, Scoring.builtIn()).courses().get(0);
        assertThat(fev1.perYear()).isCloseTo(-0.1, within(1e-6));
        assertThat(fev1.error()).isCloseTo(0.06 * Math.sqrt(2), within(1e-6));
        assertThat(fev1.words()).startsWith("-0.200 L, beyond");
        assertThat(fev1.readings()).extracting(PatientTrend.Reading::notCounted).containsExactly("", "", "", "grade E");
    }

    @ParameterizedTest
    @CsvSource({
        "1, Doe, 1, DOE, true",
        "1, Doe, 2, Doe, false",
        "1, Doe, 1, Roe, false",
        "'', Doe, '', Doe, false",
        "'', '', '', '', false"
    })
    void onlyANumberOrABirthDateJoinsWithoutAQuestion(
            String number, String name, String other, String otherName, boolean joined) {
        List<Identity> two =
                List.of(Identity.typed(number, name, "", "", ""), Identity.typed(other, otherName, "", "", ""));
        assertThat(PatientTrend.question(two).isEmpty()).isEqualTo(joined);
    }

    @ParameterizedTest
    @CsvSource({
        "1, A, 50, 180, 80, ''",
        "9, B, 0.3, 62, 6.5, ''",
        "9, B, 8, 128, 26, ''",
        "9, B, 40, 127, 70, height really",
        "9, B, 40, 172, 7, weight really",
        "9, B, 104, 172, 70, age really",
        "1, B, 50, 180, 80, number belongs",
        "1, A, 50, 170, 80, was 180 cm"
    })
    void unlikelyDetailsAreQuestioned(
            String number, String name, double age, double height, double weight, String question) throws IOException {
        keep("1", "A", 0, 4, "A");
        Settings subject = Settings.NONE
                .with(Setting.AGE_YEARS, age)
                .with(Setting.HEIGHT_CM, height)
                .with(Setting.WEIGHT_KG, weight);
        List<String> asked =
                SubjectQuestions.about(Identity.typed(number, name, "", "", ""), subject, new Archive(root).list());
        assertThat(asked).hasSize(question.isEmpty() ? 0 : 1).allMatch(text -> text.contains(question));
    }
}
