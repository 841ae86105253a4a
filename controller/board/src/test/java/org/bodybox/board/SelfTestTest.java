package org.bodybox.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.runtime.Firmware;
import org.bodybox.firmware.selftest.ChipStatus;
import org.bodybox.firmware.selftest.PartResult;
import org.bodybox.firmware.selftest.PartResult.Part;
import org.bodybox.firmware.selftest.PartResult.Verdict;
import org.bodybox.firmware.selftest.SelfTest;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.ShutterLimits;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualBoard;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The self-test on an uncalibrated virtual cabin, with one thing broken at a time. */
class SelfTestTest implements Board, ChipStatus {
    private final VirtualCabin cabin = new VirtualCabin(Subject.HEALTHY, 1, Equipment.UNCALIBRATED);
    private final VirtualBoard board = new VirtualBoard(cabin);
    private final Supervisor supervisor =
            new Supervisor(SampleLoop.commanding(this, ShutterLimits.DEFAULT), VirtualSite.calibrated(cabin));
    private final SelfTest selfTest = new SelfTest(this);
    private String broken = "";
    private int pumpedMs;
    private int drivenMs;
    private boolean atRest;

    @BeforeEach
    void powerUp() {
        cabin.leave();
        selfTest.attachTo(supervisor);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 40})
    void aSoundCabinPassesHoweverLateTheSupervisorIs(int pollEveryMs) {
        assertThat(selfTest.refusal()).get().asString().contains("still running");
        assertThat(run(pollEveryMs)).isLessThan(4900);
        assertThat(selfTest.findings()).hasSameSizeAs(Part.values()).allMatch(part -> part.verdict() == Verdict.PASS);
        assertThat(selfTest.refusal()).isEmpty();
        assertThat(drivenMs).isEqualTo(160);
        assertThat(pumpedMs).as("one turn of the crank").isCloseTo(1000, within(pollEveryMs));
        assertThat(atRest).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "pump dead, PUMP",
        "vent stuck open, VENT",
        "vent stuck shut, VENT",
        "flow at its rail, FLOW_SENSOR",
        "box at its rail, BOX_SENSOR",
        "mouth offset, MOUTH_SENSOR",
        "mouth at its rail, MOUTH_SENSOR",
        "shutter stuck open, SHUTTER",
        "shutter stuck closed, SHUTTER",
        "stop wire cut, STOP_BUTTON",
        "adc silent, ADC"
    })
    void aBrokenPartIsNamedAndBlocksExaminations(String what, Part part) {
        broken = what;
        cabin.setDefect(Defect.SHUTTER_STUCK_OPEN, what.equals("shutter stuck open"));
        cabin.setDefect(Defect.SHUTTER_STUCK_CLOSED, what.equals("shutter stuck closed"));
        cabin.setStopPressed(what.equals("stop wire cut"));
        run(1);
        assertThat(parts(Verdict.FAIL)).containsExactly(part);
        assertThat(selfTest.refusal()).get().asString().contains(part.key().replace('_', ' '));
        assertThat(atRest).isTrue();
    }

    @Test
    void withTheDoorOpenWhatMovesIsSkippedNotPassed() {
        cabin.setDoorOpen(true);
        run(1);
        assertThat(parts(Verdict.SKIPPED)).containsExactly(Part.DOOR_SWITCH, Part.SHUTTER, Part.PUMP, Part.VENT);
        assertThat(selfTest.refusal()).isEmpty();
    }

    /** The test starts at every point of a breath, the pause after an expiration included. */
    @ParameterizedTest
    @EnumSource(Subject.class)
    void aRestartWithTheSubjectInsideClosesNeitherTheShutterNorTheVent(Subject subject) {
        for (int intoBreathingMs = 0; intoBreathingMs < 6000; intoBreathingMs += 150) {
            VirtualCabin occupied = new VirtualCabin(subject, intoBreathingMs, Equipment.UNCALIBRATED);
            for (int ms = 0; ms < intoBreathingMs; ms++) {
                occupied.step(false, true, false);
            }
            Firmware firmware = new Firmware(new VirtualBoard(occupied), VirtualSite.calibrated(occupied));
            SelfTest test = new SelfTest(this);
            test.attachTo(firmware.supervisor());
            while (!test.finished()) {
                firmware.loop().step();
                firmware.supervisor().poll();
                assertThat(firmware.loop().guard().driven()).isFalse();
            }
            assertThat(test.findings())
                    .filteredOn(finding -> finding.verdict() != Verdict.PASS)
                    .map(PartResult::part)
                    .containsExactly(Part.SHUTTER, Part.PUMP, Part.VENT);
            assertThat(test.refusal()).isEmpty();
        }
    }

    @Test
    void aHostThatSwitchesThePumpOffCannotMakeItHang() {
        supervisor.attach(() -> supervisor.controls().pump(false));
        run(1);
        assertThat(parts(Verdict.SKIPPED)).containsExactly(Part.PUMP, Part.VENT);
        assertThat(atRest).isTrue();
    }

    @Test
    void aShutterThatWasNeverTriedDoesNotPass() {
        supervisor.attach(() -> supervisor.controls().pause());
        run(1);
        assertThat(drivenMs).isZero();
        assertThat(parts(Verdict.FAIL)).containsExactly(Part.SHUTTER);
    }

    @Test
    void noClosureFollowsAnAbort() {
        step(1000);
        supervisor.controls().abort();
        run(1);
        assertThat(drivenMs).isZero();
        assertThat(parts(Verdict.SKIPPED)).containsExactly(Part.SHUTTER);
    }

    @Test
    void clearingTheFaultThatCutItShortRunsItAgain() {
        cabin.setStopPressed(true);
        run(1);
        cabin.setStopPressed(false);
        step(1);
        supervisor.controls().clearFaults();
        step(1);
        assertThat(selfTest.finished()).isFalse();
        run(1);
        assertThat(parts(Verdict.PASS)).containsExactly(Part.values());
    }

    private List<Part> parts(Verdict verdict) {
        return selfTest.findings().stream()
                .filter(finding -> finding.verdict() == verdict)
                .map(PartResult::part)
                .toList();
    }

    private int run(int pollEveryMs) {
        int ms = 0;
        for (; !selfTest.finished() && ms < 60_000; ms += pollEveryMs) {
            step(pollEveryMs);
        }
        step(1);
        return ms;
    }

    private void step(int ms) {
        for (int i = 0; i < ms; i++) {
            supervisor.loop().step();
        }
        supervisor.poll();
    }

    @Override
    public Sensors sensors() {
        return board.sensors();
    }

    @Override
    public void read(Inputs inputs) {
        board.read(inputs);
        switch (broken) {
            case "flow at its rail" -> inputs.flags |= SampleFlags.FLOW_CLIPPED;
            case "box at its rail" -> inputs.flags |= SampleFlags.BOX_CLIPPED;
            case "mouth at its rail" -> inputs.flags |= SampleFlags.MOUTH_CLIPPED;
            case "mouth offset" ->
                inputs.set(
                        Channel.MOUTH, inputs.get(Channel.MOUTH) + 2 / sensors().perUnit(Channel.MOUTH));
            case "adc silent" -> inputs.status = Inputs.Status.SILENT;
            default -> {}
        }
    }

    @Override
    public void write(Outputs outputs) {
        pumpedMs += outputs.energised(Output.PUMP) ? 1 : 0;
        drivenMs += outputs.energised(Output.SHUTTER) ? 1 : 0;
        atRest = !outputs.energised(Output.SHUTTER)
                && !outputs.energised(Output.VENT)
                && !outputs.energised(Output.PUMP);
        outputs.energise(Output.PUMP, outputs.energised(Output.PUMP) && !broken.equals("pump dead"));
        outputs.energise(
                Output.VENT,
                broken.equals("vent stuck shut")
                        || (outputs.energised(Output.VENT) && !broken.equals("vent stuck open")));
        board.write(outputs);
    }

    @Override
    public void openShutter() {
        board.openShutter();
    }

    @Override
    public Optional<String> adcSetupProblem() {
        return Optional.empty();
    }

    @Override
    public Optional<String> adcRateProblem() {
        return Optional.empty();
    }

    @Override
    public Optional<String> ambientProblem() {
        return Optional.empty();
    }

    @Override
    public Settings ambient() {
        return VirtualSite.settings(cabin);
    }
}
