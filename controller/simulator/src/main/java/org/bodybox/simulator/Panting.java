package org.bodybox.simulator;

/** Efforts against the closed shutter: an adult's panting, which sometimes fails, or a sleeping infant's breaths. */
final class Panting {
    private static final double FAILURE_CHANCE = 0.15;
    private static final int MOST_FAILURES = 2;
    private static final double REACTION_S = 0.15;
    /** A leak at the lips is sized to open the occlusion line by about 15°. */
    private static final double LEAK_TANGENT = 0.29;

    enum Flaw {
        NONE,
        GLOTTIS_CLOSED,
        LIPS_LEAK,
        TOO_FAST,
        TOO_FEEBLE
    }

    private static final Flaw[] FLAWS = Flaw.values();

    private final Lung lung;
    private final SeededRandom random;
    private final boolean infant;
    private final CabinProperties cabin;
    private final Oscillator oscillator = new Oscillator();

    private Flaw flaw = Flaw.NONE;
    private Flaw habitual = Flaw.NONE;
    private int failures;
    private double amplitudeKpa;
    private double lipsKpaSL = Lung.SEALED;
    private double elapsedS;

    Panting(Lung lung, SeededRandom random, boolean infant, CabinProperties cabin) {
        this.lung = lung;
        this.random = random;
        this.infant = infant;
        this.cabin = cabin;
    }

    void setHabit(Habit habit) {
        habitual = switch (habit) {
            case PANTS_WITH_CLOSED_GLOTTIS -> Flaw.GLOTTIS_CLOSED;
            case PANTS_WITH_LEAKING_LIPS -> Flaw.LIPS_LEAK;
            case PANTS_TOO_FAST -> infant ? Flaw.NONE : Flaw.TOO_FAST;
            case PANTS_TOO_FEEBLY -> Flaw.TOO_FEEBLE;
            default -> Flaw.NONE;
        };
    }

    void start(boolean flawless) {
        boolean fails = random.chance(FAILURE_CHANCE) && !flawless && flaw == Flaw.NONE && failures < MOST_FAILURES;
        // An infant has no technique to get wrong: only its glottis and its mask can fail.
        flaw = fails ? FLAWS[1 + (int) random.between(0, infant ? 2 : FLAWS.length - 1)] : Flaw.NONE;
        flaw = habitual == Flaw.NONE ? flaw : habitual;
        failures += fails ? 1 : 0;
        double hertz = hertz();
        lipsKpaSL = flaw == Flaw.LIPS_LEAK ? leakKpaSL(hertz) : Lung.SEALED;
        if (lipsKpaSL < airwayKpaSL()) {
            // With airways this narrow no leak gives the wanted phase angle, so use a closed glottis as the flaw.
            flaw = Flaw.GLOTTIS_CLOSED;
            lipsKpaSL = Lung.SEALED;
        }
        amplitudeKpa = flaw == Flaw.TOO_FEEBLE ? random.between(0.06, 0.1) : random.between(0.6, 1);
        // The infant first relaxes against the shutter; an adult may begin either way.
        amplitudeKpa *= infant ? -1 : random.sign();
        oscillator.start(hertz);
        elapsedS = infant ? REACTION_S : 0;
    }

    private double hertz() {
        if (infant) {
            Physiology.Pattern pattern = lung.body().pattern();
            return random.factor(0.05) / (pattern.tiS() + pattern.teS());
        }
        if (flaw == Flaw.TOO_FAST) {
            return random.between(2.4, 2.8);
        }
        return flaw == Flaw.LIPS_LEAK ? random.between(0.6, 0.7) : random.between(0.75, 0.95);
    }

    /**
     * The leak's resistance for the wanted phase angle φ: R = G / (ω · C · tan φ) − Raw, in kPa·s/L, with the thermal
     * gain G and the gas compliance C. Leaked air stays in the cabin, so only its warming and cooling shift the phase.
     */
    private double leakKpaSL(double hertz) {
        double gasComplianceLKpa = lung.volumeL() / cabin.dryKpa();
        return cabin.thermalGain() / (2 * Math.PI * hertz * gasComplianceLKpa * LEAK_TANGENT) - airwayKpaSL();
    }

    private double airwayKpaSL() {
        return lung.body().airways().specificKpaS() / lung.volumeL();
    }

    /** Advances one step and gives the muscle pressure. */
    double step() {
        elapsedS += TimeStep.SECONDS;
        if (elapsedS > REACTION_S) {
            oscillator.step();
        }
        double sin = oscillator.sin();
        // The third harmonic flattens the peaks, as in real efforts.
        return lung.holdingKpa() + amplitudeKpa * sin * (1.15 - 0.2 * sin * sin);
    }

    boolean good() {
        return flaw == Flaw.NONE;
    }

    boolean glottisOpen() {
        return flaw != Flaw.GLOTTIS_CLOSED;
    }

    /** The resistance of the way out past the mouthpiece. */
    double lipsKpaSL() {
        return lipsKpaSL;
    }
}
