package org.bodybox.service.predict;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.junit.jupiter.params.provider.CsvSource;

/** By Verbanck's Table 2, a woman of 52 years and 163 cm has an FEV1 of 2.6227 L, and 2.2 L is at z = -1.6861. */
class PredictTest {
    private static final String CLEAN = "id,sex,age_years,height_cm,FEV1,FEV1FVC\nA,female,52,163,2.2,0.67\n";

    @TempDir
    Path folder;

    private static Cli woman(Object... more) {
        List<Object> args = new ArrayList<>(List.of("predict", "--set=sex=F", "--set=age=52", "--set=height_cm=163"));
        args.addAll(List.of(more));
        return Cli.run(args.toArray());
    }

    private Cli batch(String table, Object... more) throws IOException {
        List<Object> args =
                new ArrayList<>(List.of("predict", "--batch", Files.writeString(folder.resolve("c.csv"), table)));
        args.addAll(List.of(more));
        return Cli.run(args.toArray());
    }

    @Test
    void scoresEnteredValuesAndThoseThatFollowFromThem() {
        JsonNode references = woman("--set=fev1=2,2", "--set=FVC=3.2836", "--set=TLCO=5.6", "--json")
                .json()
                .get("references");
        assertThat(references.at("/FEV1/z").asDouble()).isCloseTo(-1.6861, within(1e-4));
        assertThat(references.at("/FEV1/band").asInt()).isEqualTo(2);
        assertThat(references.at("/FEV1/unscored/gli2022").asText()).contains("--tables");
        assertThat(references.at("/FEV1FVC/z").asDouble()).isCloseTo(-2.4536, within(1e-3));
        assertThat(references.at("/TLCO/z").asDouble()).isCloseTo(-1.304, within(1e-3));
        assertThat(references.get("LCI").has("z")).isFalse();
    }

    @Test
    void theTableGivesScoresReasonsAndCautions() {
        assertThat(woman("--set=FEV1=2.2").out().replaceAll("\\s+", " "))
                .contains("FEV1 2.20 L 2.62 2.21 3.18 84 -1.69 low, outer 5% verbanck2015")
                .contains("sGeff by kraemer2021: needs FRCpleth, VT, TI", "Jaeger cabins");
    }

    @Test
    void aPapersOtherModelsAreOfferedButDoNotStandIn() {
        JsonNode work = woman("--equations=kraemer2021", "--set=sWOB=1.2", "--json")
                .json()
                .at("/references/sWOB");
        assertThat(work.has("z")).isFalse();
        assertThat(work.get("reason").asText()).contains("needs VT");
        assertThat(work.at("/alternatives/kraemer2021-anthropometry/z").asDouble())
                .isCloseTo(0.48286, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set=FEV1=2200       | give it in L
            --set=FEV1FVC=67      | not in per cent
            --set=FEV1=-2         | cannot be -2
            --set=FEV1=lots       | give a number
            --set=TLC0=5          | did you mean TLC
            --equations=knudson   | give one of gli2022
            --equations=gli2012   | give their folder with --tables
            --results=FEV3        | did you mean FEV
            --tables=no-such-place| is not a folder
            """)
    void badInputIsOneLine(String argument, String remedy) {
        Cli run = woman(argument, "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(remedy).hasLineCount(1);
    }

    @Test
    void aBadRowIsReportedWithItsLineAndTheOthersAreKept() throws IOException {
        String table = CLEAN
                + "B,female,52,1.63,2.2,\n\nC,x,52,163,2,\nD,F,52,163,2,2,0,67\nE,F,15,163,2.2,\nF,F,52,163,2.2,NA\n";
        Cli run = batch(table, "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("line 3: height_cm 1.63 looks like metres", "line 5: sex", "line 6: the row has 8");
        JsonNode rows = run.json();
        assertThat(rows.findValuesAsText("id")).containsExactly("A", "B", "C", "D", "E", "F");
        assertThat(rows.at("/3/error").asText()).startsWith("the row has 8");
        assertThat(rows.at("/4/references/FEV1/unscored/verbanck2015").asText())
                .contains("holds only from 20 to 80 years");
        assertThat(rows.at("/5/references/FEV1/z").asDouble()).isCloseTo(-1.6861, within(1e-4));
        assertThat(batch(table, "--csv").out()).hasLineCount(7).contains("line 5: sex cannot be 'x'");
        assertThat(batch(table).out()).contains("Line 8: F", "Not scored: sex cannot be 'x'");
    }

    @Test
    void csvKeepsTypedTextInertAndNumbersNumeric() throws IOException {
        Cli run = batch("name,change,sex,age,height,FEV1\n=1+1,-0.5,F,52,163,2.2\n", "--csv", "--set=ethnicity=white");
        assertThat(run.out().lines())
                .containsExactly(
                        "name,change,sex,age,height,FEV1,FEV1_predicted,FEV1_lln,FEV1_uln,FEV1_z,FEV1_percent,FEV1_band,"
                                + "FEV1_set,reference_notes,row_error",
                        "'=1+1,-0.5,F,52,163,2.2,2.6227,2.20894,3.17932,-1.68606,83.883,2,verbanck2015,,");
        assertThat(run.err()).contains("'name', 'change'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Cohort 2¶¶Gender;Age;Height (cm);FEV1 (mL);FEV1/FVC (%);FEV1 (% pred)¶F;52;163,0;2200;67;84
            # sex: female¶# height_cm: 163¶age_years,FEV₁ [L],FEV1/FVC¶52,2.2,67%
            sex,date of birth,test_date,height_cm,fev1,fev1fvc¶w,1970-01-01,2022-01-01,163 cm,2.2,0.67
            """)
    void aCohortAsPeopleSaveItGivesTheSameScores(String table) throws IOException {
        Path file = Files.writeString(folder.resolve("saved.csv"), table.replace("¶", "\r\n"), UTF_16);
        JsonNode references =
                Cli.run("predict", "--batch", file, "--json").json().at("/0/references");
        assertThat(references.at("/FEV1/z").asDouble()).isCloseTo(-1.6861, within(1e-4));
        assertThat(references.at("/FEV1FVC/z").asDouble()).isCloseTo(-2.4536, within(1e-4));
    }

    @Test
    void aRowsOwnCellBeatsTheCommandLine() throws IOException {
        JsonNode rows = batch(
                        "id,age,height,sex,FEV1\nA,52,163,F,2\nB,,163,,2\n", "--set=sex=M", "--set=age=62", "--json")
                .json();
        assertThat(rows.at("/0/references/FEV1/predicted").asDouble()).isCloseTo(2.6227, within(1e-9));
        assertThat(rows.at("/1/references/FEV1/predicted").asDouble()).isCloseTo(2.6227 + 0.684 - 0.249, within(1e-9));
    }

    @Test
    void theStarredWashoutIndicesAreNotThePlainOnes() throws IOException {
        JsonNode references = batch("sex,age,Scond,Scond*\nF,52,0.031,0.039\n", "--json")
                .json()
                .at("/0/references");
        assertThat(references.at("/Scond/z").asDouble()).isCloseTo(-0.41865, within(1e-4));
        assertThat(references.at("/ScondStar/z").asDouble()).isCloseTo(-0.39106, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sex,age,height (ft)¶F,52,5.4        | height_cm in its own unit
            sex,age,Raw (cmH2O·s/L)¶F,52,2      | give Raw in kPa·s/L
            sex,age,FEV1,fev1¶F,52,2,3          | two columns hold FEV1
            sex,age,Age (years)¶F,52,53         | two columns hold age_years
            F,52,163¶M,40,180                   | no column has a known name
            """)
    void aHeadingThatWouldBeMisreadStopsTheWholeFile(String table, String remedy) throws IOException {
        Cli run = batch(table.replace('¶', '\n'), "--csv");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(remedy).hasLineCount(1);
    }

    /** Invented tables, as a German spreadsheet saves them: M = e^-9 H², times e^0.05 at 52 years. */
    @Test
    void loadsTheUsersGliTables() throws IOException {
        Files.writeString(
                folder.resolve("gli2022_coefficients.csv"),
                "\uFEFFParameter;Sex;a0;a1;a2;p0;p1;q0;q1\r\nFEV1;F;-9;2;0;-2,5;0;1;0\r\n");
        assertThat(woman("--tables", folder).err()).contains("gli2022_splines.csv; put both in");
        Path splines = folder.resolve("gli2022_splines.csv");
        Files.writeString(
                splines, "parameter;sex;age;Lspline;Mspline;Sspline\nFEV1;F;51,5;0;0;0\nFEV1;F;52,5;0;0,1;0\n");
        JsonNode fev1 = woman("--tables", folder, "--json").json().at("/references/FEV1");
        assertThat(fev1.get("set").asText()).isEqualTo("gli2022");
        assertThat(fev1.get("predicted").asDouble()).isCloseTo(163 * 163 * Math.exp(-8.95), within(1e-9));
        assertThat(fev1.get("alternatives").has("verbanck2015")).isTrue();
        Files.writeString(splines, "parameter,sex,age,Lspline,Mspline,Sspline\nFEV1,F,52,0,#REF!,0\n");
        assertThat(woman("--tables", folder).err())
                .contains("line 2: Mspline cannot be")
                .hasLineCount(1);
    }

    @Test
    void listsEverySet() {
        assertThat(Cli.run("predict", "--list", "--json").json().findValuesAsText("name"))
                .hasSize(14)
                .contains("kirkby2010");
    }

    @Test
    void anEthnicGroupThatNoChosenSetReadsCostsNoRow(@TempDir Path scratch) throws IOException {
        Path table = Files.writeString(
                scratch.resolve("t.csv"), "sex,age,height,ethnicity,FEV1\nM,45,178,Not Hispanic,3.5\n");
        assertThat(Cli.run("predict", "--equations", "ecsc1993", "--batch", table)
                        .status())
                .isZero();
        assertThat(Cli.run("predict", "--equations", "verbanck2015", "--batch", table)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aLikelySlipIsScoredWithANote() {
        Cli run = Cli.run(
                "predict",
                "--set=sex=M",
                "--set=age_years=45",
                "--set=height_cm=178",
                "--set=FEV1=4.5",
                "--set=FVC=3.5",
                "--json");
        assertThat(run.status()).isZero();
        assertThat(run.json().at("/references/FEV1/z").isNumber()).isTrue();
        assertThat(run.json().at("/references/FEV1/notes").toString()).contains("swapped");
        assertThat(Cli.run("predict", "--set=sex=M", "--set=age_years=45", "--set=height_cm=70")
                        .out())
                .contains("inches", "178");
    }
}
