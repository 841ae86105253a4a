package org.bodybox.host.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.Result;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Origin;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpreterTest {
    private static final int SEEDS = Integer.getInteger("reading.seeds", 2);

    /** Too heavy for Verbanck. ECSC predicts FEV1 3.01 L, FVC 3.88 L, TLC 6.74 L (LLN 5.59) and RV/TLC 40%. */
    private static final Settings MAN = Settings.NONE
            .with(Setting.SEX, "male")
            .with(Setting.AGE_YEARS, 67)
            .with(Setting.HEIGHT_CM, 173)
            .with(Setting.WEIGHT_KG, 100);

    private static Interpretation read(Settings subject, Map<String, Double> values, Map<Quantity, Result> results) {
        Map<String, Double> all = new HashMap<>(values);
        all.put("FEV1FVC", values.get("FEV1") / values.get("FVC"));
        Scores scores = Scoring.builtIn().score(subject, all);
        return Interpreter.read(scores.subject(), quantity -> scores.of(quantity.key()), results);
    }

    @Test
    void theTextNamesThePatternAndTheValuesBehindIt() {
        Interpretation reading = read(MAN, Map.of("FEV1", 1.47, "FVC", 3.0, "TLC", 7.5, "RVTLC", 0.58), Map.of());
        assertThat(reading.severity()).contains("moderate");
        assertThat(reading.text())
                .isEqualTo(
                        "Obstruction (moderate by FEV1); hyperinflation: FEV1/FVC 49.0% (z -3.65), FEV1 1.47 L (z -3.01),"
                                + " TLC 7.50 L (z +1.08), RV/TLC 58.0% (z +3.28). This describes a pattern and is no diagnosis.");
    }

    @Test
    void whereTheTreesDisagreeEachKeepsItsAnswerAndTheTextSaysMixed() {
        Interpretation reading = read(MAN, Map.of("FEV1", 1.2, "FVC", 2.5, "TLC", 4.5, "RVTLC", 0.42), Map.of());
        assertThat(reading.spirometry()).contains("mixed");
        assertThat(reading.volumes()).contains("simple restriction");
        assertThat(reading.text()).startsWith("Mixed").doesNotContain("simple");
    }

    @Test
    void aPoorGradeKeepsAResultAndItsRatioOut() {
        Interpretation reading = read(
                MAN,
                Map.of("FEV1", 1.5, "FVC", 1.6),
                Map.of(Quantity.FVC, new Result(1.6, Optional.of(Grade.U), 1, Budget.NONE)));
        assertThat(reading.spirometry()).isEmpty();
        assertThat(reading.text()).contains("because the grade is only U: FEV1/FVC, FVC");
    }

    @Test
    void anIntervalThatHoldsTheLimitIsNamed() {
        Map<Quantity, Result> tlc = Map.of(
                Quantity.TLC, new Result(5.5, Optional.of(Grade.A), 3, Budget.NONE.with(Influence.FLOW_GAIN, 0.1)));
        assertThat(read(MAN, Map.of("FEV1", 3.0, "FVC", 3.9, "TLC", 5.5), tlc).text())
                .contains("to be sure of the side: TLC");
        assertThat(read(MAN, Map.of("FEV1", 3.0, "FVC", 3.9, "TLC", 5.2), tlc).text())
                .doesNotContain("to be sure");
    }

    @Test
    void anExtrapolatedReadingSaysSo() {
        Interpretation reading = read(MAN.with(Setting.AGE_YEARS, 84), Map.of("FEV1", 2.5, "FVC", 3.4), Map.of());
        assertThat(reading.extrapolated()).isTrue();
        assertThat(reading.text()).contains("extrapolated for");
    }

    @ParameterizedTest
    @CsvSource({
        "8, 130, 1.5, limits of normal need the GLI tables",
        "4, 104, 1.0, under 6 years",
        "45, 70, 1.5, inches",
        "45, 178, 2.5, FEV1 is above FVC"
    })
    void withNoPatternTheTextSaysWhy(double age, double height, double fev1, String why) {
        Interpretation reading = read(
                MAN.with(Setting.AGE_YEARS, age).with(Setting.HEIGHT_CM, height),
                Map.of("FEV1", fev1, "FVC", 1.8),
                Map.of());
        assertThat(reading.spirometry()).isEmpty();
        assertThat(reading.text()).startsWith("No pattern").contains(why);
    }

    /** {@code -Dreading.seeds=100} gives the counts in the manual. */
    @ParameterizedTest
    @CsvSource({"HEALTHY, normal, 0.85", "COPD, obstruction, 0.95", "FIBROSIS, restriction, 0.95"})
    void eachVirtualPatientReadsAsItsPattern(Subject kind, String pattern, double share) {
        long right = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> {
                    VirtualCabin cabin = new VirtualCabin(kind, seed, Equipment.CALIBRATED);
                    return new ExaminationResult(
                                    new VirtualExamination(cabin).run(VirtualSite.subject(cabin, kind)),
                                    Origin.VIRTUAL,
                                    Scoring.builtIn())
                            .interpretation();
                })
                .filter(reading -> reading.spirometry().equals(Optional.of(pattern)))
                .filter(reading -> kind != Subject.HEALTHY
                        || (reading.volumes().equals(Optional.of("normal"))
                                && reading.resistance().equals(Optional.of("normal"))))
                .count();
        System.out.println(kind + " reads as " + pattern + " in " + right + " of " + SEEDS);
        assertThat((double) right).isGreaterThanOrEqualTo(share * SEEDS);
    }
}
