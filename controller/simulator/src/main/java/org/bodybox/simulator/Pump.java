package org.bodybox.simulator;

import java.util.Set;

/** The cabin's 50 mL piston on a crank. It turns once a second while driven, and stays where it is when not. */
final class Pump {
    private final Set<Defect> defects;
    private final SeededRandom random;
    private final Oscillator crank = new Oscillator();
    private double strokeL;
    private int angleMs;

    Pump(Set<Defect> defects, SeededRandom random) {
        this.defects = defects;
        this.random = random;
    }

    void step(boolean driven) {
        if (!driven) {
            return;
        }
        if (angleMs == 0) {
            crank.start(VirtualCabin.PUMP_HZ);
            strokeL =
                    VirtualCabin.PUMP_ML / 1000 * (defects.contains(Defect.UNEVEN_PUMP) ? random.between(0.85, 1) : 1);
        }
        crank.step();
        angleMs = (angleMs + 1) % (int) (VirtualCabin.RATE_HZ / VirtualCabin.PUMP_HZ);
    }

    double displacedL() {
        return strokeL * (1 - crank.cos()) / 2;
    }
}
