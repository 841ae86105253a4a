package org.bodybox.simulator;

import org.bodybox.simulator.Physiology.Airways;
import org.bodybox.simulator.Physiology.FlowLimit;
import org.bodybox.simulator.Physiology.Volumes;

/**
 * How one person's airways narrow with methacholine. The muscle shortens along a saturating curve, s = most · d / (d +
 * half). The numbers give plausible curves, and are fitted to no study.
 *
 * @param most the shortening at the plateau, from 0 to 1
 * @param halfUg the delivered dose that gives half of it
 */
record Responsiveness(double most, double halfUg) {
    private static final double LEAST_UG = 0.01;
    private static final double MOST_UG = 100_000;

    static Responsiveness draw(Subject subject, long seed) {
        SeededRandom random = new SeededRandom(seed * 31 + subject.ordinal(), SeededRandom.Stream.RESPONSIVENESS);
        double spread = StrictMath.pow(2, random.within(1.5));
        return switch (subject) {
            case ASTHMA -> new Responsiveness(1, 90 * spread);
            case COPD -> new Responsiveness(0.7, 150 * spread);
            case HEALTHY, CHILD, INFANT, FIBROSIS, OBESE -> new Responsiveness(0.15, 400 * spread);
        };
    }

    /** Resistance rises first; the flow limit falls, and gas is trapped. */
    Physiology after(double doseUg, Physiology before) {
        double shortening = most * doseUg / (doseUg + halfUg);
        Volumes volumes = before.volumes();
        Airways airways = before.airways();
        FlowLimit limit = before.flowLimit();
        double trappedL = 0.15 * shortening * volumes.vcL();
        return new Physiology(
                before.person(),
                new Volumes(volumes.rvL() + trappedL, volumes.frcL() + 0.7 * trappedL, volumes.tlcL()),
                before.pattern(),
                new Airways(
                        airways.specificKpaS() * (1 + 2.6 * shortening),
                        airways.turbulentShare(),
                        airways.expiratoryNarrowing() + 0.3 * shortening,
                        airways.unevenness() + 0.03 * shortening),
                limit.times(1 - 0.65 * shortening),
                before.elastanceKpaL(),
                before.wallResistanceKpaSL());
    }

    /** The dose at which a faultless blow loses this share of its FEV1, by bisection. NaN if no dose does that. */
    double provocativeUg(double fall, Physiology before, CabinProperties cabin) {
        double targetL = (1 - fall) * fev1L(before, cabin);
        double low = LEAST_UG;
        double high = MOST_UG;
        if (!(fev1L(after(high, before), cabin) <= targetL)) {
            return Double.NaN;
        }
        while (high / low > 1.001) {
            double middle = Math.sqrt(low * high);
            if (fev1L(after(middle, before), cabin) > targetL) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Each call makes the same effort, so that only the lung differs. */
    private static double fev1L(Physiology body, CabinProperties cabin) {
        Lung lung = new Lung(body, cabin);
        Occupant occupant = new Occupant(Subject.HEALTHY, lung, 0, cabin);
        occupant.setFlawless(true);
        occupant.hear(SubjectCue.FORCED_EXPIRATION);
        BlowTruth blow = new BlowTruth();
        for (int ms = 0; ms < 5 * VirtualCabin.RATE_HZ; ms++) {
            occupant.step(cabin.apparatusResistanceKpaSL(), false);
            blow.observe(lung, occupant.forced().blowing(), ForcedExpiration.Flaw.NONE);
        }
        return blow.fev1L();
    }
}
