package org.bodybox.host.challenge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bodybox.host.challenge.ChallengeAction.BRONCHODILATOR;
import static org.bodybox.host.challenge.ChallengeAction.DOSE;
import static org.bodybox.host.challenge.ChallengeAction.END;
import static org.bodybox.host.challenge.ChallengeAction.GIVEN;
import static org.bodybox.host.challenge.ChallengeAction.MEASURE;
import static org.bodybox.host.challenge.ChallengeAction.OVERRIDE;
import static org.bodybox.host.challenge.ChallengeAction.SYMPTOMS;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Grade;
import org.bodybox.firmware.config.Toml;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.ChallengeLog.Status;
import org.bodybox.host.challenge.Instruction.Awaits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The course of a challenge with typed results, on a clock that the test moves. The baseline is 4 L unless said. */
class ChallengeRulesTest {
    private static final Path FILE = Path.of("test");

    private Instant now = Instant.parse("2026-03-01T09:00:00Z");
    private ChallengeLog log;

    ChallengeRulesTest() throws IOException {
        log = begun("dose_ug = [6, 24, 96]\ndiluent = false", 40);
    }

    private ChallengeLog begun(String protocol, double age, Contraindication... applying) throws IOException {
        ChallengeLog asked = ChallengeLog.begin(
                ExaminationLabel.NONE,
                "cabin",
                Settings.NONE.with(Setting.AGE_YEARS, age),
                ChallengeProtocol.of(Toml.parse(FILE, protocol)),
                now);
        assertThat(ChallengeRules.next(asked, now, false).awaits()).isEqualTo(Awaits.ANSWERS);
        return ChallengeRules.answer(asked, List.of(applying), now);
    }

    private Instruction next() {
        return ChallengeRules.next(log, now, false);
    }

    private void act(ChallengeAction action) throws IOException {
        now = now.plus(next().left());
        log = ChallengeRules.apply(log, action, "Dr Roe", "a reason", now, false);
    }

    private void measure(double fev1L) {
        measure(fev1L, 100, Grade.A);
    }

    private void measure(double fev1L, double percentPredicted, Grade grade) {
        StepResults results = new StepResults(
                now, fev1L > 0 ? Map.of(Quantity.FEV1, fev1L) : Map.of(), Map.of(), grade, percentPredicted, List.of());
        log = ChallengeRules.checked(log.changing(log.steps().size() - 1, step -> step.with(results)), now);
    }

    private void inhale(double fev1L) throws IOException {
        act(DOSE);
        act(GIVEN);
        measure(fev1L);
    }

    private void assertStopped(StopRule rule) {
        assertThat(log.stop().orElseThrow().rule()).isEqualTo(rule);
        assertThat(next().actions()).contains(BRONCHODILATOR);
        assertThatThrownBy(() -> act(DOSE)).hasMessageContaining("No further dose");
        assertThatThrownBy(() -> act(OVERRIDE)).hasMessageContaining("not allowed");
    }

    @ParameterizedTest
    @CsvSource({"3.2, FEV1_FALL", "2, FEV1_FALL", "NaN, NO_FEV1"})
    void aFallOfAFifthOrNoFev1EndsTheDosesWhateverTheThreshold(double fev1L, StopRule rule) throws IOException {
        log = begun("dose_ug = [6, 24, 96]\ndiluent = false\nthresholds.FEV1 = 60", 40);
        measure(4);
        inhale(3.201);
        assertThat(next().detail()).contains("19.9% under", "Next: 24 µg");
        inhale(fev1L);
        assertStopped(rule);
        assertThat(next().actions()).containsExactly(BRONCHODILATOR);
    }

    @Test
    void symptomsEndTheDosesAtOnceEvenInAnInhalation() throws IOException {
        measure(4);
        act(DOSE);
        log = ChallengeRules.apply(log, SYMPTOMS, "", "wheeze", now.plusSeconds(10), false);
        assertStopped(StopRule.SYMPTOMS);
        assertThat(log.last().assumed()).isTrue();
        assertThat(next().detail()).contains("wheeze");
    }

    @Test
    void afterTheLastDoseOnlySomebodyWhoIsWellMayGoWithoutABronchodilator() throws IOException {
        measure(4);
        inhale(4);
        inhale(3.9);
        ChallengeLog before = log;
        Instant then = now;
        inhale(3.5);
        assertStopped(StopRule.LAST_DOSE);
        assertThat(next().actions()).doesNotContain(MEASURE);
        log = before;
        now = then;
        inhale(3.7);
        act(MEASURE);
        measure(3.8);
        assertThat(log.status()).isEqualTo(Status.RECOVERED);
    }

    @Test
    void itStaysOpenUntilFev1IsBackToNineTenths() throws IOException {
        measure(4);
        inhale(3);
        for (double fev1L : new double[] {3.59, Double.NaN, 3.6}) {
            assertThat(log.status()).isEqualTo(Status.OPEN);
            act(BRONCHODILATOR);
            assertThat(next().left()).hasMinutes(10);
            measure(fev1L);
        }
        assertThat(log.status()).isEqualTo(Status.RECOVERED);
        assertThat(next().actions()).isEmpty();
    }

    @Test
    void aDiluentThatLowersFev1IsRepeatedOnceAndBecomesTheBaseline() throws IOException {
        log = begun("dose_ug = [6, 24]", 40);
        measure(4);
        inhale(3.6);
        ChallengeLog once = log;
        inhale(3.5);
        assertThat(log.steps(LedStep.Kind.DILUENT)).hasSize(2);
        inhale(2.85);
        assertThat(next().detail()).contains("18.6% under", "Next: 24 µg");
        log = once;
        now = once.last().begun().plusSeconds(300);
        inhale(3.22);
        assertStopped(StopRule.DILUENT);
    }

    @ParameterizedTest
    @CsvSource({
        "40, 3, 59.9, A, 59% of predicted",
        "40, 1.49, 70, A, under the limit of 1.5 L",
        "40, 3, NaN, A, no predicted value",
        "40, 3, 90, E, do not agree",
        "4, 1, 90, A, under five"
    })
    void aBaselineLimitHoldsUntilSomebodyAnswersForIt(double age, double fev1L, double percent, Grade grade, String why)
            throws IOException {
        log = begun("dose_ug = [6]", age);
        measure(fev1L, percent, grade);
        assertThat(next().detail()).contains(why);
        assertThatThrownBy(() -> act(DOSE)).hasMessageContaining("Do not begin");
        assertThatThrownBy(() -> ChallengeRules.apply(log, OVERRIDE, "Dr Roe", " ", now, false))
                .hasMessageContaining("a name and a reason");
        act(OVERRIDE);
        assertThat(next().actions()).contains(DOSE);
        assertThat(ChallengeWords.course(log)).anyMatch(line -> line.contains(why) && line.contains("Dr Roe"));
    }

    @Test
    void overridingAContraindicationCoversNoLimitAndNothingCoversAMissingBaseline() throws IOException {
        log = begun("dose_ug = [6]", 40, Contraindication.PREGNANCY);
        act(OVERRIDE);
        measure(Double.NaN);
        assertThat(next().actions()).containsExactly(MEASURE, SYMPTOMS, END);
        act(MEASURE);
        measure(2, 50, Grade.A);
        assertThat(next().say()).isEqualTo("Do not begin");
        act(END);
        assertThat(log.status()).isEqualTo(Status.NOT_BEGUN);
    }

    @Test
    void theTimersHoldAndACumulativeDoseIsToldAsWhatToAdd() throws IOException {
        log = begun("cumulative_mg = [0.2, 1.0]\ndiluent = false\ntiming.wait_s = 30", 40);
        measure(4);
        act(DOSE);
        assertThatThrownBy(() -> ChallengeRules.apply(log, GIVEN, "", "", now.plusSeconds(59), false))
                .hasMessageContaining("not allowed");
        act(GIVEN);
        assertThat(next().left()).hasSeconds(30);
        measure(4);
        assertThat(next().left()).hasSeconds(240);
        assertThat(next().actions()).doesNotContain(DOSE);
        act(DOSE);
        assertThat(next().say()).isEqualTo("Give 0.8 mg of methacholine (1 mg in all) now");
    }

    @Test
    void aDoseThatWasAskedForCountsAsGivenAndALongBreakEndsTheDoses() throws IOException {
        measure(4);
        act(DOSE);
        ChallengeLog killed = log;
        log = ChallengeRules.resumed(killed, now.plusSeconds(120));
        assertThat(next().awaits()).isEqualTo(Awaits.BEGINNING);
        measure(3.9);
        assertThat(next().detail()).contains("Next: 24 µg");
        log = ChallengeRules.resumed(killed, now.plusSeconds(901));
        assertStopped(StopRule.TOO_LONG);
    }

    @Test
    void noOrderOfActionsAndCrashesRepeatsADoseOrGivesOneAfterAStop() throws IOException {
        int doses = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            log = begun("dose_ug = [6, 24, 96]\ndiluent = " + random.nextBoolean(), 40);
            double highest = 0;
            boolean ended = false;
            for (int turn = 0; turn < 80; turn++) {
                now = now.plusSeconds(random.nextInt(90));
                ChallengeAction action = ChallengeAction.values()[random.nextInt(random.nextInt(12) == 0 ? 7 : 5)];
                if (random.nextInt(10) == 0) {
                    log = ChallengeRules.resumed(
                            ChallengeJson.read(FILE, ChallengeJson.of(log).toString()), now);
                } else if (next().awaits() == Awaits.BEGINNING) {
                    double fev1L =
                            log.last().dose() == 0 ? 4 : random.nextInt(10) == 0 ? Double.NaN : 3 + random.nextDouble();
                    ended |= !(fev1L > 3.2);
                    measure(fev1L);
                } else if (next().actions().contains(action)) {
                    log = ChallengeRules.apply(log, action, "Dr Roe", "a reason", now, false);
                    assertThat(ended && action == DOSE).as("seed %d", seed).isFalse();
                    ended |= action == SYMPTOMS || action == END;
                    if (action == DOSE && log.last().dose() > 0) {
                        assertThat(log.last().dose()).as("seed %d", seed).isEqualTo(Math.max(6, 4 * highest));
                        highest = log.last().dose();
                        doses++;
                    }
                }
            }
        }
        assertThat(doses).isGreaterThan(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dose_ug = [6, 96, 24]                  | the dose 96 follows 6
        dose_ug = [24, 6]                      | the dose 6 follows 24
        dose_ug = [6, 6]                       | the dose 6 follows 6
        dose_ug = [0, 6]                       | dose_ug cannot be
        dose_ug = []                           | is empty
        dose_ug = 6                            | in square brackets
        cumulative_mg = [200, 1000]            | from 0.001 to 10
        name = "x"                             | exactly one list of doses
        dose_ug = [6];cumulative_mg = [1]      | exactly one list of doses
        dose_ug = [6];limits.baseline_percent = 40 | from 60 to 100
        dose_ug = [6];timing.intervall_s = 60  | did you mean timing.interval_s
        """)
    void aProtocolWithDosesOutOfOrderOrAnUnsafeLimitIsRefused(String protocol, String cause) {
        assertThatThrownBy(() -> begun(protocol.replace(';', '\n'), 40)).hasMessageContaining(cause);
    }

    /** With 10% and 30% at 24 and 96 µg, each ±5, the band crosses 20% a quarter and three quarters of the way. */
    @Test
    void theIntervalLeavesOutWhatTheCalibrationDoesToAllStepsAlike() {
        Function<double[], ChallengeStep> step = row -> new ChallengeStep(
                row[0],
                Map.of(Quantity.FEV1, row[1]),
                Map.of(Quantity.FEV1, Budget.of(Map.of("flow-gain", 0.1 * row[1], "blows", row[2]))));
        List<ChallengeStep> steps = Stream.of(
                        new double[] {0, 4, 0}, new double[] {24, 3.6, 0.2}, new double[] {96, 2.8, 0.2})
                .map(step)
                .toList();
        ProvocativeDose.Interval band = Challenge.of(DoseUnit.DELIVERED, steps, Map.of())
                .endpoints()
                .get(0)
                .interval()
                .orElseThrow();
        assertThat(band.low()).isCloseTo(24 * Math.sqrt(2), within(0.01));
        assertThat(band.high()).isCloseTo(48 * Math.sqrt(2), within(0.01));
    }
}
