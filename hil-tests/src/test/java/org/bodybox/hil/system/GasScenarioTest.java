package org.bodybox.hil.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.shutter.GasLimits;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.Test;

/** Half an hour with an operator who asks for gas again and again, while cylinders run out and everything else fails. */
class GasScenarioTest {
    private static final ShutterLimits ONE_MINUTE =
            new ShutterLimits(4000, 2000, 150, 4, 15, 30, 20, new GasLimits(1, 3000, 20));
    private static final TestSubject SUBJECT = new TestSubject(70, 30, true);
    private static final int LENGTH_MS = 35 * 60_000;

    @Test
    void theSubjectAlwaysGetsAirAndNeverTooMuchGas() throws IOException {
        long first = Long.getLong(WholeSystemTest.FIRST_SEED, 1);
        int count = Integer.getInteger("bodybox.gasScenarios", 8);
        Map<String, Integer> counts = new TreeMap<>();
        for (long seed = first; seed < first + count; seed++) {
            try (World world = new World(seed, ONE_MINUTE, 115_200, true)) {
                if (seed % 4 == 0) {
                    world.cabin.gases.trouble = GasSupply.Trouble.TOO_MUCH_CO;
                }
                try {
                    play(
                            world,
                            seed % 2 == 0 ? List.of("r transfer") : List.of("r washout", "r washout", "r transfer"));
                } catch (RuntimeException | AssertionError e) {
                    throw new AssertionError("Seed " + seed + ": " + e.getMessage() + "\n" + world.log(), e);
                }
                world.counts.forEach((kind, times) -> counts.merge(kind, times, Integer::sum));
            }
        }
        System.out.println(count + " scenarios from seed " + first + ": " + counts);
        if (first == 1) {
            assertThat(counts)
                    .containsKeys(
                            "oxygen",
                            "fifth breath",
                            "restart",
                            "gas-suction",
                            "wrong-gas",
                            "co-too-high",
                            "gas-no-breath");
        }
    }

    private static void play(World world, List<String> keys) {
        operate(world, keys);
        for (String moment : List.of("oxygen", "test gas")) {
            strikeAfter(world, moment);
        }
        world.runFor(LENGTH_MS);
        world.host().ifPresent(HostProgram::kill);
        world.runFor(1000);
    }

    private static void operate(World world, List<String> keys) {
        if (world.nowMs() >= LENGTH_MS - 1000) {
            world.host().ifPresent(HostProgram::kill);
            return;
        }
        world.after(world.between(500, 3000), () -> operate(world, keys));
        if (!(world.host().orElse(null) instanceof MeasureProgram program)) {
            Takeover takeover =
                    !world.board.examining() ? Takeover.REFUSE : world.chance(0.5) ? Takeover.RESUME : Takeover.RESTART;
            new MeasureProgram(world, SUBJECT, Steering.SCRIPT, takeover, true);
        } else if (program.question.contains("c goes on")) {
            program.type("c");
        } else if (program.caughtUp() && (!world.board.inGasStage() || world.chance(0.01))) {
            program.type(keys.get(world.between(0, keys.size() - 1)));
        }
    }

    private static void strikeAfter(World world, String moment) {
        world.afterNext(moment, world.between(0, moment.equals("oxygen") ? 20_000 : 1200), () -> {
            strikeAfter(world, moment);
            mishap(world);
        });
    }

    private static void mishap(World world) {
        GasSupply gases = world.cabin.gases;
        switch (world.between(0, 13)) {
            case 0, 1, 2, 3, 4 -> {
                gases.trouble = GasSupply.Trouble.values()[world.between(1, 3)];
                world.note("supply", gases.trouble.name());
                world.after(world.between(3000, 20_000), () -> gases.trouble = GasSupply.Trouble.NONE);
            }
            case 5 -> world.cabin.stopBreathing(world.between(5000, 30_000));
            case 6 -> world.cabin.pressButton(world.between(20, 300));
            case 7 -> world.cabin.shutDoor(world.between(50, 3000));
            case 8 -> world.cable.cut(world.between(200, 5000));
            case 9 -> world.board.restart();
            case 10 -> world.host().ifPresent(HostProgram::kill);
            case 11 -> world.host().ifPresent(HostProgram::stop);
            default -> {}
        }
    }
}
