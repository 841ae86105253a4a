package org.bodybox.shutter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.SplittableRandom;
import org.bodybox.dsp.SampleFlags;
import org.junit.jupiter.api.Test;

/** Random commands, samples and faults against the three promises: a limit, a rest, and no closure under a fault. */
class GuardPropertyTest {
    private static final int SEQUENCES = 100_000;
    private static final int EVENTS = 12;
    private static final int PERIOD_MS = 10;
    private static final Fault[] FAULTS = Fault.values();
    private static final int[] SWITCHES = {SampleFlags.STOP_PRESSED, SampleFlags.DOOR_OPEN, SampleFlags.MOUTH_CLIPPED};

    private long closures;
    private long endedByLimit;
    private long endedByFault;

    @Test
    void noClosurePassesItsLimitOrMeetsAFault() {
        for (int seed = 0; seed < SEQUENCES; seed++) {
            new Sequence(seed).run();
        }
        // The promises mean nothing unless the sequences put them to the test.
        assertThat(closures).isGreaterThan(SEQUENCES / 2);
        assertThat(endedByLimit).isGreaterThan(SEQUENCES / 20);
        assertThat(endedByFault).isGreaterThan(SEQUENCES / 20);
    }

    private final class Sequence {
        private final int seed;
        private final SplittableRandom random;
        private final ShutterLimits limits;
        private final Guard guard;
        private final Occluder occluder;

        private long nowMs;
        private long closedAtMs;
        private long openedAtMs = Long.MIN_VALUE / 2;
        private int orderedLimitMs;
        private int limitMs;
        private boolean line;
        private boolean closed;
        private boolean jammed;
        private boolean tripped;

        Sequence(int seed) {
            this.seed = seed;
            random = new SplittableRandom(seed);
            limits = new ShutterLimits(random.nextInt(1500, 10_001), random.nextInt(1000, 3000), 150, 4, 15, 30, 20);
            guard = new Guard(limits, 1000.0 / PERIOD_MS);
            occluder = new Occluder(guard, 1000.0 / PERIOD_MS);
        }

        void run() {
            for (int i = 0; i < EVENTS; i++) {
                event();
                for (int n = random.nextInt(4) == 0 ? random.nextInt(400) : random.nextInt(10); n > 0; n--) {
                    sample(0, random.nextDouble(-1, 1));
                }
            }
        }

        private void event() {
            switch (random.nextInt(20)) {
                case 0, 1 -> arm(Occluder.Kind.P01, ShutterLimits.P01_CLOSURE_MS);
                case 2, 3 -> arm(Occluder.Kind.FRC, limits.frcClosureMs());
                case 4 -> arm(Occluder.Kind.INFANT_FRC, limits.frcClosureMs());
                case 5, 6, 7 -> {
                    int askedMs = random.nextBoolean() ? random.nextInt(1000) : random.nextInt();
                    occluder.pulse(askedMs);
                    orderedLimitMs = Math.min(askedMs, 10_000);
                }
                case 8 -> occluder.cancel();
                case 9, 10, 11 -> {
                    Fault.setOf(guard.faults()).forEach(fault -> guard.clear(fault, guard.occurrence(fault)));
                    tripped = false;
                }
                case 12 -> {
                    guard.trip(FAULTS[random.nextInt(FAULTS.length)]);
                    tripped = true;
                }
                case 13 -> expectFault(SWITCHES[random.nextInt(SWITCHES.length)], 0);
                case 14 -> expectFault(0, random.nextBoolean() ? Double.NaN : random.nextDouble(4.01, 99));
                case 15 -> {
                    for (int n = random.nextInt(15); n > 0; n--) {
                        guard.corrupt(flags(), CabinUse.EXAMINATION);
                        decide(PERIOD_MS);
                    }
                }
                case 16 -> {
                    guard.silent(PERIOD_MS, flags(), CabinUse.EXAMINATION);
                    decide(PERIOD_MS);
                }
                case 17 -> {
                    int missed = random.nextInt(100);
                    guard.missed(missed);
                    nowMs += (long) missed * PERIOD_MS;
                    sample(0, 0);
                }
                case 18 -> jammed = !jammed;
                default -> {}
            }
        }

        private void arm(Occluder.Kind kind, int kindLimitMs) {
            occluder.arm(kind, random.nextInt(2));
            orderedLimitMs = kindLimitMs;
        }

        private void expectFault(int switches, double mouthKpa) {
            tripped = true;
            sample(switches, mouthKpa);
        }

        private void sample(int switches, double mouthKpa) {
            // A triangle wave of flow, a breath a second.
            occluder.track(Math.abs(nowMs % 1000 - 500) / 250.0 - 1, Double.isNaN(mouthKpa) ? 0 : mouthKpa);
            guard.sample(flags() | switches, mouthKpa, CabinUse.EXAMINATION);
            decide(PERIOD_MS);
        }

        private int flags() {
            return closed ? SampleFlags.SHUTTER_CLOSED : 0;
        }

        private void decide(int elapsedMs) {
            nowMs += elapsedMs;
            occluder.step(closed);
            boolean driven = guard.driven();
            if (driven && !line) {
                closures++;
                closedAtMs = nowMs;
                limitMs = orderedLimitMs;
                require(nowMs - openedAtMs >= limits.restMs(), "closed again without a rest");
            } else if (line && !driven) {
                openedAtMs = nowMs;
                endedByLimit += nowMs - closedAtMs >= limitMs ? 1 : 0;
                endedByFault += guard.faults() != 0 ? 1 : 0;
            }
            require(!driven || nowMs - closedAtMs < limitMs, "closed past its limit");
            require(!driven || (!tripped && guard.faults() == 0), "closed under a fault");
            line = driven;
            closed = jammed ? closed : line;
        }

        private void require(boolean holds, String otherwise) {
            if (!holds) {
                fail("sequence %d at %d ms: %s", seed, nowMs, otherwise);
            }
        }
    }
}
