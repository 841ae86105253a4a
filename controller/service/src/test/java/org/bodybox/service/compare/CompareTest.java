package org.bodybox.service.compare;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** By Verbanck's Table 2 this woman's FEV1 is 2.6227 L; 2.2 L is at z = -1.6861, and 2.6227 L at 0. */
class CompareTest {
    private static final String WOMAN = "'subject': {'sex': 'female', 'age_years': 52, 'height_cm': 163}";

    @TempDir
    Path folder;

    private int files;

    /** Each result is {@code name=value}. */
    private Path exam(String fields, String... results) throws IOException {
        String values = Arrays.stream(results)
                .map(result -> "'" + result.replace("=", "': {'value': ") + "}")
                .collect(Collectors.joining(",\n"));
        String text = "{" + fields + ",\n'results': {" + values + "}}";
        return Files.writeString(folder.resolve("exam" + ++files + ".json"), text.replace('\'', '"'));
    }

    @Test
    void givesEachChangeInValuePercentZAndBand() throws IOException {
        Path before = exam(WOMAN, "FEV1=2.2", "Reff=0.5", "dV0=1e-7");
        Path after = exam(WOMAN, "FEV1=2.6227", "Reff=0.3", "dV0=3e-7");
        JsonNode document = Cli.run("compare", before, after, "--json").json();
        JsonNode change = document.at("/results/FEV1/visits/1/change");
        assertThat(change.get("value").asDouble()).isCloseTo(0.4227, within(1e-9));
        assertThat(change.get("percent").asDouble()).isCloseTo(19.214, within(1e-3));
        assertThat(change.get("percentPredicted").asDouble()).isCloseTo(16.117, within(1e-3));
        assertThat(change.get("z").asDouble()).isCloseTo(1.6861, within(1e-4));
        assertThat(change.get("band").asInt()).isEqualTo(-1);
        assertThat(document.at("/results/Reff/visits/1/change/percent").asDouble())
                .isCloseTo(-40, within(1e-9));
        assertThat(document.get("outcome").asText()).isEqualTo("response");
        assertThat(document.get("warnings")).isEmpty();
        assertThat(document.at("/results/dV0/visits/1/change").fieldNames())
                .toIterable()
                .containsExactly("value");
        assertThat(Cli.run("compare", before, after).out().replaceAll("\\s+", " "))
                .contains("FEV1 L 2.20 2.62 +0.42 +19.2 +16.1 -1.69 0.00 +1.69 2 → 1 verbanck2015", "shows a response");
    }

    /** Each visit is uncertain by 0.03 from its blows and 0.04 from the gain: ±0.042 for the change, or ±0.071. */
    @ParameterizedTest
    @CsvSource({"same, 0.0424, true", "other, 0.0707, false"})
    void aChangeIsResolvedAgainstWhatTheVisitsDoNotShare(String calibration, double half, boolean resolved)
            throws IOException {
        String budget = ", 'budget': {'blows': 0.03, 'flow-gain': 0.04}";
        Path before = exam(WOMAN + ", 'calibration': {'fingerprint': 'same'}", "FEV1=2.2" + budget);
        Path after = exam(WOMAN + ", 'calibration': {'fingerprint': '" + calibration + "'}", "FEV1=2.26" + budget);
        JsonNode change = Cli.run("compare", before, after, "--json").json().at("/results/FEV1/visits/1/change");
        assertThat(change.get("uncertainty").asDouble()).isCloseTo(half, within(1e-4));
        assertThat(change.get("resolved").asBoolean()).isEqualTo(resolved);
        assertThat(Cli.run("compare", before, after).out())
                .contains(resolved ? "The change exceeds it" : "too small to resolve");
    }

    @ParameterizedTest
    @CsvSource({
        "52, FEV1=1.0, FVC=3, FEV1=1.25, FVC=3, no-response",
        "52, FEV1=2.2, FVC=3, FEV1=1.8, FVC=3, worsened",
        "52, FEV1=2.2, FVC=3.5, FEV1=2.5, FVC=3, mixed",
        "15, FEV1=2.0, FVC=3, FEV1=3.0, FVC=4, response",
        "5, FEV1=1.0, FVC=1.2, FEV1=1.3, FVC=1.5, undecided",
        "52, sReff=2.0, VT=0.7, sReff=0.6, VT=0.7, undecided",
        "5, sReff=1.5, VT=0.3, sReff=1.4, VT=0.3, response",
        "5, sReff=1.5, FEV1=1, sReff=1.45, FEV1=1.5, undecided"
    })
    void theOutcomeFollowsThePublishedRulesAlone(String age, String a, String b, String c, String d, String outcome)
            throws IOException {
        String subject = WOMAN.replace("52", age);
        Cli run = Cli.run("compare", exam(subject, a, b), exam(subject, c, d), "--json");
        assertThat(run.status()).isZero();
        assertThat(run.json().get("outcome").asText()).isEqualTo(outcome);
    }

    @Test
    void aChallengeIsSetAgainstItsBaselineAndMayLackAResult() throws IOException {
        Object[] command = {
            "compare",
            exam(WOMAN, "FEV1=2.5", "PEF=6"),
            exam(WOMAN, "FEV1=2.3"),
            exam(WOMAN, "FEV1=1.9", "PEF=4.5"),
            "--label=baseline",
            "--label=0,25 mg",
            "--label=1 mg",
            "--json"
        };
        JsonNode document = Cli.run(command).json();
        assertThat(document.get("visits").findValuesAsText("outcome")).containsExactly("no-response", "worsened");
        assertThat(document.at("/results/PEF/visits/1")).isEmpty();
        assertThat(Cli.run(Arrays.copyOf(command, command.length - 1)).out().replaceAll("\\s+", " "))
                .contains(
                        "#2: 0,25 mg",
                        "FEV1 2.50 2.30 1.90 L",
                        "FEV1 -0.20 (-8.0%) -0.60 (-24.0%) L",
                        "1 mg shows a worsening");
    }

    @Test
    void bothExaminationsAreScoredByOneSet() throws IOException {
        String child = WOMAN.replace("52", "8");
        Path paced = exam(child, "sReff=1.2", "VT=0.4", "TI=0.8", "BF=35", "FRCpleth=1.2");
        Path slow = exam(child, "sReff=1.2", "VT=0.6", "TI=1.3", "BF=20", "FRCpleth=1.2");
        JsonNode document = Cli.run("compare", paced, slow, "--json").json();
        assertThat(document.at("/results/sReff/set").asText()).isEqualTo("kraemer2024");
        assertThat(document.get("cautions").toString()).contains("The predicted value of sReff differs", "Jaeger");
    }

    @Test
    void aManAndAWomanGetNoVerdictWhateverIsSet() throws IOException {
        JsonNode document = Cli.run(
                        "compare",
                        exam(WOMAN, "FEV1=3"),
                        exam(WOMAN.replace("female", "male"), "FEV1=2"),
                        "--set=sex=F",
                        "--json")
                .json();
        assertThat(document.get("outcome").asText()).isEqualTo("undecided");
        assertThat(document.get("warnings").toString()).contains("two people", "sex female and male", "was not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            163                   | 171                  | differ in subject: height_cm 163 and 171
            aaaa                  | bbbb                 | differ in calibration: aaaa and bbbb
            fingerprint           | other                | differ in calibration: aaaa and not recorded
            0.05                  | 0.1                  | dead_space_L 0.05 and 0.1
            2026-03-02T09         | 2026-03-02T08        | Check the order
            2026-03-02            | 2026-06-02           | more than a day apart
            """)
    void warnsOfWhatDiffersBesideTheLung(String from, String to, String warning) throws IOException {
        String fields = WOMAN + ", 'calibration': {'fingerprint': 'aaaa'}, 'settings': {'dead_space_L': 0.05},"
                + " 'started': '2026-03-02T09:00:00Z'";
        Cli run = Cli.run(
                "compare", exam(fields, "FEV1=2"), exam(fields.replace(from, to), "FEV1=2.1"), "--set=sex=F", "--json");
        assertThat(run.json().get("warnings")).singleElement().asString().contains(warning);
    }

    @Test
    void repeatsAnExaminationsOwnWarnings() throws IOException {
        Path overdue = exam(WOMAN + ", 'warnings': ['The flow check is overdue.']", "FEV1=2");
        Cli run = Cli.run("compare", overdue, exam(WOMAN, "FEV1=2.1"), "--json");
        assertThat(run.json().get("warnings"))
                .map(warning -> warning.asText())
                .containsExactly(overdue + ": The flow check is overdue.");
    }

    @Test
    void warnsOfAPoorGradeAndOfOneFileGivenTwice() throws IOException {
        Path poor = exam(WOMAN, "FEV1=2, 'grade': 'U'");
        assertThat(Cli.run("compare", poor, poor, "--json").out()).contains("FEV1 has grade U", "very same values");
    }

    @Test
    void theSubjectCanBeSuppliedAfterwards() throws IOException {
        Path before = exam("'subject': {}", "FEV1=2.2");
        Path after = exam("'subject': {}", "FEV1=2.6");
        assertThat(Cli.run("compare", before, after).out()).contains("shows no verdict", "needs age_years", "mix-up");
        assertThat(Cli.run("compare", before, after, "--set=sex=F", "--set=age=52", "--set=height=163")
                        .out())
                .contains("shows a response");
    }

    @Test
    void readsAFolderAndAFileThatWindowsSaved() throws IOException {
        Path before = exam(WOMAN, "FEV1=2.2");
        Path after = exam(WOMAN, "FEV1=2.6");
        Path saved = Files.createDirectory(folder.resolve("après bêta"));
        Files.writeString(
                saved.resolve("results.json"),
                "\uFEFF" + Files.readString(after).replace("\n", "\r\n"),
                UTF_16LE);
        assertThat(Cli.run("compare", before, saved, "--json").json().get("results"))
                .isEqualTo(Cli.run("compare", before, after, "--json").json().get("results"));
    }

    @Test
    void badInputIsOneLine() throws IOException {
        Path exam = exam(WOMAN, "FEV1=2.2");
        for (Cli run : new Cli[] {
            Cli.run("compare", exam),
            Cli.run("compare", exam, exam(WOMAN, "sReff=1")),
            Cli.run("compare", exam, exam, "--label=one"),
            Cli.run("compare", exam, Files.writeString(folder.resolve("cut.json"), "{\"results\": {"))
        }) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).hasLineCount(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"asthma", "healthy"})
    void onlyTheVirtualAsthmaticRespondsToABronchodilator(String subject) throws IOException {
        Path before = Files.writeString(
                folder.resolve("before.json"),
                Cli.run("demo", "--subject", subject, "--json").out());
        Path after = Files.writeString(
                folder.resolve("after.json"),
                Cli.run("demo", "--subject", subject, "--bronchodilator", "--json")
                        .out());
        JsonNode document = Cli.run("compare", before, after, "--json").json();
        assertThat(document.get("outcome").asText()).isEqualTo(subject.equals("asthma") ? "response" : "no-response");
        assertThat(document.get("warnings").toString()).doesNotContain("differ in");
        if (subject.equals("asthma")) {
            assertThat(document.at("/results/sReff/visits/1/change/z").asDouble())
                    .isLessThan(-1);
        }
    }
}
