package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bodybox.service.input.Breathing.json;
import static org.bodybox.service.input.Breathing.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people keep them. By Verbanck's Table 2, a woman of 52 years and 163 cm has an FEV1 of 2.6227 L. */
class TableFormsTest {
    private static final String NAMES = "id,sex,age_years,height_cm,weight_kg,FEV1\n";
    private static final String COHORT = NAMES + "A,F,52,162.56,68.0388555,2.2\nMax,M,30,177.8,90.718474,4.1\n";
    private static final String STEPS = "dose_ug,FEV1,FVC\n0,3.00,4\n6,2.91,4\n24,2.64,4\n96,2.16,4\n";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text.replace('¶', '\n'));
    }

    private List<JsonNode> scores(String table, String... options) throws IOException {
        List<Object> words = new ArrayList<>(List.of("predict", "--results=FEV1", "--batch", file(table)));
        words.addAll(List.of(options));
        List<JsonNode> scores = json(words.toArray()).findValues("references");
        assertThat(scores).isNotEmpty();
        return scores;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```",
                "Total,,82,340.36,158.8,6.3",
                "¶Mean,,41,170,79,3.15¶SD,,15,10,16,1.3¶Min,,30,162,68,2.2¶Max,,52,178,91,4.1",
                "¶Source: lung function laboratory, 2024",
                "End of report,,,,,",
                "¶Exported by,J. Doe,,,,",
                "(2 rows)",
                "------,---,---",
                "-,-,-",
                "n = 2"
            })
    void aFooterIsNeitherASubjectNorAStepNorASample(String footer) throws IOException {
        assertThat(scores(COHORT + footer + "\n")).isEqualTo(scores(COHORT)).hasSize(2);
        assertThat(json("challenge", "--from", file(STEPS + footer)).get("steps"))
                .isEqualTo(json("challenge", "--from", file(STEPS)).get("steps"));
        assertThat(json("analyze", file(Breathing.csv() + footer + "\n")).get("results"))
                .isEqualTo(json("analyze", file(Breathing.csv())).get("results"));
    }

    @Test
    void whatIsLeftOutIsNamedAndASparseSubjectStays() throws IOException {
        assertThat(Cli.run("predict", "--batch", file(COHORT + "Total,,,,,6.3")).err())
                .contains("line 4, 'Total'");
        assertThat(scores(COHORT + "Jane Doe,,,,,\nP7,F,52,163,,2\nJohn Doe,M,,,,\nP9,,,,,\n"))
                .hasSize(6);
        assertThat(refusal("analyze", file(Breathing.csv().replace("\n5.00,", "\nEnd of part 1\n5.00,"))))
                .contains("'End of part 1'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sex,age (months),Height (m),Weight (lb),FEV1_mL¶F,624,1.6256,150,2200¶M,360,1.778,200,4100",
                "Sex,Age,Height (in),weight_lb,FEV1¶F,52,64,150,2.2¶M,30,70,200,4.1",
                "Sex,Age,Height,Weight,FEV1¶,months,in,lb,L¶F,624,64,150,2.2¶M,360,70,200,4.1",
                "Sex,Age,height_in,height_cm,FEV1¶F,52,64.1,162.56,2.2¶M,30,70.1,177.8,4.1",
                "Sex,Age,height_cm,weight_kg,FEV1,FEV1/FVC¶F,52,162.56,.,2.2,#DIV/0!¶M,30,177.8,#WERT!,4.1,.",
                "```markdown¶| sex | age | height | FEV1 |¶|:--|--:|---|---|¶| F | 52 | 162.56 | 2.2 |¶| M | 30 | 177.8 | 4.1 |¶```"
            })
    void anOrdinaryCohortGivesTheCleanOnesScores(String table) throws IOException {
        assertThat(scores(table)).isEqualTo(scores(COHORT));
    }

    @Test
    void aSpreadsheetsErrorIsAnErrorOnlyWhereItIsNeeded() throws IOException {
        Cli run = Cli.run("predict", "--json", "--batch", file(NAMES + "A,F,52,#REF!,60,2.2\nB,F,52,163,#REF!,2.2"));
        assertThat(run.err()).contains("line 2: height_cm cannot be '#REF!'");
        assertThat(run.json().at("/1/warnings/0").asText()).contains("weight_kg holds #REF!");
        JsonNode clean = json("challenge", "--from", file(STEPS)).get("endpoints");
        String spoiled = STEPS.replace("FVC\n", "FVC\nµg,L,L\n").replace("2.91,4", ".,#DIV/0!");
        assertThat(json("challenge", "--from", file(spoiled)).get("endpoints")).isEqualTo(clean);
        assertThat(refusal("challenge", "--from", file(STEPS.replace("2.64", "#DIV/0!"))))
                .contains("line 4");
    }

    @Test
    void aStudysOwnCodesAreMapped() throws IOException {
        String coded = "sex,race,age,height,FEV1\n2,10,52,163,2.2\n1.0,20,30,178,4.1\n2,99,52,163,2.2\n";
        assertThat(scores(coded, "--codes=sex:1=M,2=F", "--codes=ethnicity:10=white,20=black,99=NA"))
                .isEqualTo(
                        scores(
                                "sex,ethnicity,age,height,FEV1\nF,caucasian,52,163,2.2\nM,african_american,30,178,4.1\nF,,52,163,2.2"));
        assertThat(Cli.run("predict", "--batch", file(coded)).err())
                .hasLineCount(1)
                .contains("--codes sex:1=male,2=female", "2 more rows");
        assertThat(refusal("predict", "--batch", file(coded), "--codes=1=male")).contains("as in sex:1=male");
    }

    @Test
    void unmappedCodesOfRaceCostNoRow() throws IOException {
        assertThat(scores("sex,race,age,height,FEV1\nF,10,52,163,2.2"))
                .isEqualTo(scores("sex,age,height,FEV1\nF,52,163,2.2"));
    }

    @Test
    void aSetThatHoldsBelowABmiDoesNotScoreOneAboveIt() throws IOException {
        List<JsonNode> rows = scores(
                "sex,age,height,BMI (kg/m²),FEV1\nF,52,163,41,2.2\nF,52,163,33,2.2\nF,52,163,32.9,2.2",
                "--equations=verbanck2015");
        assertThat(rows.subList(0, 2))
                .allSatisfy(row -> assertThat(row.at("/FEV1/reason").asText()).contains("below 33"));
        assertThat(rows.get(2).at("/FEV1/predicted").asDouble()).isCloseTo(2.6227, within(1e-9));
        assertThat(json("predict", "--batch", file("sex,age,BMI,Scond\nF,52,41,0.03"))
                        .at("/0/references/Scond")
                        .has("z"))
                .isFalse();
    }

    /** A tenth of the predicted value is 0.262 L. */
    @ParameterizedTest
    @ValueSource(
            strings = {"FEV1_pre,FEV1_post", "Pre-BD FEV1 (L),Post-BD FEV1 (L)", "FEV1,FEV1 (post)", "preFEV1,FEV1post"
            })
    void valuesBeforeAndAfterGiveTheBronchodilatorVerdict(String names) throws IOException {
        Path table = file("sex,age,height," + names
                + ",FEV1_pred¶F,52,163,2.2,2.47,9¶F,52,163,2.2,2.46,9¶F,52,163,2.2,1.9,9¶F,52,163,2.2,,9");
        JsonNode rows = json("predict", "--batch", table);
        assertThat(rows.findValuesAsText("outcome"))
                .containsExactly("response", "no-response", "worsened", "undecided");
        assertThat(rows.at("/0/references/FEV1/z").asDouble()).isCloseTo(-1.6861, within(1e-4));
        assertThat(rows.at("/0/response/results/FEV1/changePercentPredicted").asDouble())
                .isCloseTo(27 / 2.6227, within(1e-9));
        assertThat(Cli.run("predict", "--batch", table, "--csv").out())
                .contains("FEV1_response,bronchodilator_response", ",0.27,10.2947,improved,response,");
        assertThat(Cli.run("predict", "--batch", table).out()).contains("+10.3% of predicted: improved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Barometric pressure: 83.4", "Pbaro (hPa): 834", "Luftdruck: 834 mbar"})
    void theUsualNamesOfASettingAreRead(String line) throws IOException {
        JsonNode results =
                json("analyze", file("# " + line + "\n" + Breathing.csv())).get("results");
        assertThat(results)
                .isEqualTo(json("analyze", file(Breathing.csv()), "--set=ambient_kPa=83.4")
                        .get("results"))
                .isNotEqualTo(json("analyze", file(Breathing.csv())).get("results"));
    }

    @Test
    void aSkippedLineThatLooksLikeASettingIsNamed() throws IOException {
        String top = "# Site pressure: 83.4\n# Barometer: 760\n# Operator: 7\n# Temperature: 22\n";
        assertThat(json("analyze", file(top + Breathing.csv())).get("warnings").toString())
                .contains("'Site pressure' looks like a setting", "'Barometer' was not used", "corrected to BTPS")
                .doesNotContain("Operator");
    }

    @Test
    void oneMistakeGetsOneLine() throws IOException {
        Path results = Files.writeString(
                folder.resolve("results.json"),
                Cli.run("analyze", file(Breathing.csv()), "--json").out());
        assertThat(refusal("predict", "--batch", results)).contains("this is JSON");
        assertThat(refusal("compare", results, "--jsno", results)).contains("Unknown option", "--jsno");
        assertThat(refusal("compare", results)).contains("two examinations");
        assertThat(Cli.run("predict", "--batch", file("sex,age,height\n" + "F,52,1.63\nM,30,1.8\n".repeat(100)))
                        .err())
                .hasLineCount(1)
                .contains("line 2: height_cm 1.63 looks like metres", "199 more rows");
    }
}
