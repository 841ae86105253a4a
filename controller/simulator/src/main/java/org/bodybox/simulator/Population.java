package org.bodybox.simulator;

import org.bodybox.simulator.Physiology.Airways;
import org.bodybox.simulator.Physiology.FlowLimit;
import org.bodybox.simulator.Physiology.Pattern;
import org.bodybox.simulator.Physiology.Volumes;

/** Draws one person of a kind. Health follows Verbanck (2015), Kraemer (2021, 2024) and Kirkby (2010). */
final class Population {
    private Population() {}

    static Physiology draw(Subject subject, long seed) {
        SeededRandom random = new SeededRandom(seed * 31 + subject.ordinal(), SeededRandom.Stream.PERSON);
        return switch (subject) {
            case HEALTHY -> healthy(random);
            case ASTHMA -> asthma(random);
            case COPD -> copd(random);
            case CHILD -> child(random);
            case INFANT -> infant(random);
            case FIBROSIS -> fibrosis(random);
            case OBESE -> obese(random);
        };
    }

    private static Physiology healthy(SeededRandom random) {
        Person person = adult(random, 25, 55);
        Volumes volumes = adultVolumes(person, random, 1, 1, 1);
        Pattern pattern = pattern(random, 0.49 * Math.sqrt(volumes.frcL()), 1.23, 1.6, 0.15);
        // Age slows the end of the blow more than its start.
        double years = person.ageYears() - 40;
        return assemble(
                person,
                volumes,
                pattern,
                new Airways(0.635 * random.factor(0.03), 0.15, 0.15, 0.01),
                new FlowLimit(0.03, 0.55 - 0.011 * years, 2.35, -1).times(random.factor(0.025)),
                normalP01Kpa(person) * random.factor(0.025));
    }

    private static Physiology asthma(SeededRandom random) {
        Person person = adult(random, 22, 50);
        Volumes volumes = adultVolumes(person, random, 1.45, 1.12, 1.02);
        return assemble(
                person,
                volumes,
                pattern(random, 0.22 * volumes.frcL(), 1.25, 1.85, 0.2),
                new Airways(1.4 * random.factor(0.08), 0.2, 0.35, 0.04),
                new FlowLimit(0.05, 0.26, 1, 0.5).times(random.factor(0.04)),
                1.1 * normalP01Kpa(person) * random.factor(0.05));
    }

    private static Physiology copd(SeededRandom random) {
        Person person = adult(random, 58, 76);
        Volumes volumes = adultVolumes(person, random, 1.8, 1.45, 1.12);
        return assemble(
                person,
                volumes,
                pattern(random, 0.15 * volumes.frcL(), 1.2, 2.1, 0.3),
                new Airways(2.2 * random.factor(0.08), 0.2, 1.1, 0.04),
                new FlowLimit(0.095, 0.08, 0.3, 0.9).times(random.between(0.95, 1.25)),
                1.2 * normalP01Kpa(person) * random.factor(0.05));
    }

    private static Physiology fibrosis(SeededRandom random) {
        Person person = adult(random, 55, 75);
        Volumes volumes = adultVolumes(person, random, 0.6, 0.66, 0.66);
        // Breathing is quick and shallow, and the stiff lung empties fast.
        return assemble(
                person,
                volumes,
                pattern(random, 0.26 * volumes.frcL(), 0.95, 1.25, 0.12),
                new Airways(0.56 * random.factor(0.05), 0.15, 0.1, 0.01),
                new FlowLimit(0.06, 0.8, 2.6, -1).times(random.factor(0.03)),
                1.4 * normalP01Kpa(person) * random.factor(0.05));
    }

    private static Physiology obese(SeededRandom random) {
        Person lean = adult(random, 30, 60);
        Person person = new Person(
                lean.female(), lean.ageYears(), lean.heightCm(), weight(lean.heightCm(), 40 * random.factor(0.06), 0));
        Volumes usual = adultVolumes(person, random, 1, 1, 0.94);
        Volumes volumes = new Volumes(usual.rvL(), usual.rvL() + 0.17 * usual.vcL(), usual.tlcL());
        return assemble(
                person,
                volumes,
                pattern(random, 0.44 * Math.sqrt(volumes.frcL()), 1.1, 1.45, 0.15),
                new Airways(0.72 * random.factor(0.05), 0.15, 0.25, 0.02),
                new FlowLimit(0.03, 0.6 - 0.011 * (person.ageYears() - 40), 2.35, -1).times(random.factor(0.025)),
                1.3 * normalP01Kpa(person) * random.factor(0.05));
    }

    private static Physiology child(SeededRandom random) {
        boolean female = random.chance(0.5);
        double age = random.rounded(4.5, 8.5, 1);
        double height = Math.rint((78 + 6.3 * age) * random.factor(0.025));
        Person person = new Person(female, age, height, weight(height, 15.6 * random.factor(0.05), 1));
        // GLI 2021 without its spline.
        double frcL = random.factor(0.04)
                * StrictMath.exp(
                        female
                                ? -12.7674 + 0.1251 * StrictMath.log(age) + 2.6049 * StrictMath.log(height)
                                : -13.4898 + 0.1111 * StrictMath.log(age) + 2.7634 * StrictMath.log(height));
        return assemble(
                person,
                new Volumes(0.55 * frcL, frcL, 2.1 * frcL),
                pattern(random, 0.3 * frcL, 0.74, 0.88, 0.1),
                new Airways((1.14 - 0.02 * age) * random.factor(0.06), 0.15, 0.05, 0.01),
                new FlowLimit(0.25, 1.55, 0.8, 0).times(random.factor(0.03)),
                0.3 * random.factor(0.05));
    }

    private static Physiology infant(SeededRandom random) {
        boolean female = random.chance(0.5);
        double age = random.rounded(0.6, 1.4, 1);
        double height = Math.rint((61 + 14 * age) * random.factor(0.02));
        Person person = new Person(female, age, height, weight(height, 17 * random.factor(0.04), 1));
        double frcL = 0.025 * person.weightKg() * random.factor(0.05);
        return assemble(
                person,
                new Volumes(0.55 * frcL, frcL, 2.4 * frcL),
                pattern(random, 0.42 * frcL, 0.72, 1.02, 0.15),
                new Airways(0.46 * random.factor(0.06), 0.15, 0.05, 0.01),
                new FlowLimit(0.25, 1.55, 0.8, 0),
                0.4 * random.factor(0.05));
    }

    /** Smooth muscle relaxes: asthma loses most of its obstruction and trapped gas, COPD little, health almost none. */
    static Physiology dilated(Subject subject, Physiology before) {
        double relief = switch (subject) {
            case ASTHMA -> 1;
            case COPD -> 0.2;
            case HEALTHY, CHILD, INFANT, FIBROSIS, OBESE -> 0.1;
        };
        return relaxed(before, relief);
    }

    /** A challenge is booked for a day without symptoms, on which an asthmatic has little obstruction. */
    static Physiology onAGoodDay(Subject subject, Physiology usual) {
        return subject == Subject.ASTHMA ? relaxed(usual, 0.75) : usual;
    }

    private static Physiology relaxed(Physiology before, double relief) {
        Volumes volumes = before.volumes();
        Airways airways = before.airways();
        FlowLimit limit = before.flowLimit();
        return new Physiology(
                before.person(),
                new Volumes(volumes.rvL() * (1 - 0.18 * relief), volumes.frcL() * (1 - 0.08 * relief), volumes.tlcL()),
                before.pattern(),
                new Airways(
                        airways.specificKpaS() * (1 - 0.45 * relief),
                        airways.turbulentShare(),
                        airways.expiratoryNarrowing() * (1 - 0.6 * relief),
                        airways.unevenness() * (1 - 0.6 * relief)),
                new FlowLimit(
                        limit.root(),
                        limit.linear() * (1 + 0.7 * relief),
                        limit.square() * (1 + 0.8 * relief),
                        limit.sixth() * (1 - 0.6 * relief)),
                before.elastanceKpaL(),
                before.wallResistanceKpaSL());
    }

    private static Person adult(SeededRandom random, int youngest, int oldest) {
        boolean female = random.chance(0.5);
        double height = Math.rint((female ? 166 : 179) * random.factor(0.022));
        return new Person(
                female, random.rounded(youngest, oldest, 0), height, weight(height, 24 * random.factor(0.07), 0));
    }

    private static double weight(double heightCm, double bodyMassIndex, int decimals) {
        return SeededRandom.round(bodyMassIndex * heightCm * heightCm / 1e4, decimals);
    }

    /** Verbanck's median RV and TLC, an FRC that leaves the usual share of VC below it, each times its disease factor. */
    private static Volumes adultVolumes(
            Person person, SeededRandom random, double rvFactor, double frcFactor, double tlcFactor) {
        double age = person.ageYears();
        double size = random.factor(0.03);
        double tlcL = size * (0.0642 * person.heightCm() - 4.45 - (person.female() ? 0.993 : 0));
        double rvL = size * (0.0192 * person.heightCm() + 0.00025 * age * age - 2.23);
        double frcL = rvL + 0.36 * (tlcL - rvL);
        // Trapped gas must leave room to breathe in a small lung.
        double trappedL = Math.min(rvL * rvFactor, 0.58 * tlcL * tlcFactor);
        double inflatedL = Math.min(frcL * frcFactor, trappedL + 0.4 * (tlcL * tlcFactor - trappedL));
        return new Volumes(trappedL, inflatedL, tlcL * tlcFactor);
    }

    private static Pattern pattern(SeededRandom random, double vtL, double tiS, double teS, double expiratorySkew) {
        double pace = random.factor(0.04);
        return new Pattern(vtL * random.factor(0.03), tiS * pace, teS * pace, expiratorySkew);
    }

    /** Kraemer (2024). */
    private static double normalP01Kpa(Person person) {
        double age = person.ageYears();
        return StrictMath.exp(-2.283 + 0.325 * StrictMath.log(age) - 3.536e-5 * age * age);
    }

    /** Completes a person, choosing the chest wall's resistance so that a usual breath starts with about this P0.1. */
    private static Physiology assemble(
            Person person, Volumes volumes, Pattern pattern, Airways airways, FlowLimit limit, double p01Kpa) {
        double elastanceKpaL = 6 / volumes.vcL();
        VolumeMove start = new VolumeMove();
        QuietBreathing.planInspiration(start, 0, pattern.vtL(), pattern.tiS());
        // Use 90 ms, because the lags of muscle and gas compression delay the effort by about 10 ms.
        for (int ms = 0; ms < 90; ms++) {
            start.step();
        }
        double airwayKpaSL = airways.specificKpaS() / volumes.frcL();
        double totalKpaSL = (p01Kpa - elastanceKpaL * start.volumeL()) / start.flowLs();
        double wallKpaSL = Math.max(totalKpaSL - airwayKpaSL, 0.5 / volumes.frcL());
        return new Physiology(person, volumes, pattern, airways, limit, elastanceKpaL, wallKpaSL);
    }
}
