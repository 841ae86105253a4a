package org.bodybox.simulator;

import org.bodybox.simulator.Physiology.Airways;

/**
 * A lung of compressible gas, in a chest that muscles move. Airway resistance rises with flow, at low volume and in
 * expiration. The two halves of the lung are equally stiff but fill through unequal airways.
 */
final class Lung {
    /** The resistance of a closed path. */
    static final double SEALED = Double.POSITIVE_INFINITY;

    /** Expiratory effort at which the airways start to collapse, and beyond which more effort gains no flow. */
    private static final double COLLAPSE_FROM_KPA = 1.5;

    private static final double COLLAPSED_KPA = 3.5;
    private static final double COLLAPSE_LAG = TimeStep.lag(0.015);
    private static final double REOPENING_LAG = TimeStep.lag(0.4);
    /** Airways that are not squeezed pass this much more flow per litre above RV. */
    private static final double UNSQUEEZED_PER_S = 4;
    /** The lung's own part of the elastance; the rest is the chest wall's. */
    private static final double TISSUE_SHARE = 0.5;

    private final double dryKpa;
    private final double apparatusKpaSL;
    private Physiology body;

    /** The gas in the lung, as the volume it would have at ambient pressure. */
    private double gasL;

    private double chestL;
    /** How much more than half of the gas is in the better half. */
    private double imbalanceL;

    /** From 0, airways at ease, to 1, collapsed onto the flow limit. */
    private double squeeze;

    private double tone = 1;
    private double limitFactor = 1;
    private double laminarKpaS;
    private double turbulentKpaS2L;

    private double alveolarKpa;
    private double mouthKpa;
    private double flowLs;
    private double chestRateLs;
    private double imbalanceRateLs;

    Lung(Physiology body, CabinProperties cabin) {
        this.body = body;
        dryKpa = cabin.dryKpa();
        apparatusKpaSL = cabin.apparatusResistanceKpaSL();
        gasL = body.volumes().frcL();
        chestL = gasL;
        setPhysiology(body);
    }

    void setPhysiology(Physiology changed) {
        body = changed;
        Airways airways = body.airways();
        laminarKpaS = airways.specificKpaS() * (1 - airways.turbulentShare());
        turbulentKpaS2L = airways.specificKpaS()
                * airways.turbulentShare()
                / body.pattern().peakFlowLs();
    }

    Physiology body() {
        return body;
    }

    /** Sets the factor on airway resistance, which varies a little from breath to breath. */
    void setTone(double tone) {
        this.tone = tone;
    }

    /** Sets the factor on the flow limit, which varies a little from blow to blow. */
    void setLimitFactor(double limitFactor) {
        this.limitFactor = limitFactor;
    }

    /**
     * Advances one step.
     *
     * @param muscleKpa positive to breathe in
     * @param outletKpaSL all the resistance beyond the lips, or {@link #SEALED}
     */
    void step(double muscleKpa, double outletKpaSL, boolean glottisOpen) {
        gasL += flowLs * TimeStep.SECONDS;
        chestL += chestRateLs * TimeStep.SECONDS;
        imbalanceL += imbalanceRateLs * TimeStep.SECONDS;
        // Boyle's law: Palv = Pdry · (gas volume at ambient pressure / chest volume − 1), in kPa.
        alveolarKpa = dryKpa * (gasL / chestL - 1);
        double driveKpa = muscleKpa - recoilKpa(chestL);
        chestRateLs = (driveKpa + alveolarKpa) / body.wallResistanceKpaSL();

        squeezeAirways(glottisOpen ? -driveKpa : 0);

        // Seen from the mouth, the halves act as one pressure, weighted by their conductances.
        double unevenness = body.airways().unevenness();
        double betweenHalvesKpa = 4 * TISSUE_SHARE * body.elastanceKpaL() * imbalanceL;
        double sourceKpa = alveolarKpa + unevenness * betweenHalvesKpa;
        double scale = airwayScale(gasL, sourceKpa > 0);
        if (!glottisOpen) {
            flowLs = 0;
            mouthKpa = 0;
        } else if (outletKpaSL == SEALED) {
            flowLs = 0;
            mouthKpa = sourceKpa;
        } else {
            // Solves Rohrer's equation, |P| = K1 · q + K2 · q², for the flow q in L/s.
            double linear = scale * laminarKpaS + outletKpaSL;
            double root = Math.sqrt(linear * linear + 4 * scale * turbulentKpaS2L * Math.abs(sourceKpa));
            flowLs = -2 * sourceKpa / (linear + root);
            if (flowLs < 0) {
                flowLs = -limited(-flowLs);
            }
            mouthKpa = -outletKpaSL * flowLs;
        }
        imbalanceRateLs =
                unevenness * flowLs - (0.25 - unevenness * unevenness) * betweenHalvesKpa / (scale * laminarKpaS);
    }

    /** Airways collapse within 15 ms, which still lets a cough's spike through, and reopen over 0.4 s. */
    private void squeezeAirways(double effortKpa) {
        double gap = TimeStep.ease((effortKpa - COLLAPSE_FROM_KPA) / (COLLAPSED_KPA - COLLAPSE_FROM_KPA)) - squeeze;
        if (Math.abs(gap) > 1e-9) {
            squeeze += gap * (gap > 0 ? COLLAPSE_LAG : REOPENING_LAG);
        }
    }

    /** Turns specific resistance into resistance at this volume. */
    private double airwayScale(double volumeL, boolean expiring) {
        if (!expiring) {
            return tone / volumeL;
        }
        double expired = 1 - (volumeL - body.volumes().frcL()) / body.pattern().vtL();
        return tone * (1 + body.airways().expiratoryNarrowing() * TimeStep.clamp(expired, 0, 1.5)) / volumeL;
    }

    /** (free⁻⁴ + limit⁻⁴)^(−1/4), in L/s: a smooth minimum of the pressure-driven flow and the flow limit. */
    private double limited(double freeLs) {
        double aboveRvL = gasL - body.volumes().rvL();
        if (aboveRvL <= 0) {
            return 0;
        }
        double vcL = body.volumes().vcL();
        double limitLs = limitFactor * vcL * body.flowLimit().perSecond(aboveRvL / vcL)
                + (1 - squeeze) * UNSQUEEZED_PER_S * aboveRvL;
        double square = freeLs * freeLs / (limitLs * limitLs);
        return freeLs / Math.sqrt(Math.sqrt(1 + square * square));
    }

    private double recoilKpa(double volumeL) {
        return body.elastanceKpaL() * (volumeL - body.volumes().frcL());
    }

    /** The muscle pressure that keeps the chest where it is; any more or less acts on the gas. */
    double holdingKpa() {
        return recoilKpa(chestL);
    }

    /** The muscle pressure that would give this volume and flow through the open apparatus, in kPa. */
    double effortKpa(double volumeL, double wantedLs) {
        double airwayKpaSL = airwayScale(volumeL, wantedLs < 0) * (laminarKpaS + turbulentKpaS2L * Math.abs(wantedLs));
        return recoilKpa(volumeL) + (airwayKpaSL + apparatusKpaSL + body.wallResistanceKpaSL()) * wantedLs;
    }

    double volumeL() {
        return gasL;
    }

    /** Through the glottis, at body conditions, inspiration positive. */
    double flowLs() {
        return flowLs;
    }

    double mouthKpa() {
        return mouthKpa;
    }

    /** How much the gas in the lung has expanded. */
    double shiftL() {
        return chestL - gasL;
    }

    /** The part of the shift volume that is due to the subject's own airways, not to the apparatus. */
    double airwayShiftL() {
        return gasL * dryKpa / (dryKpa + alveolarKpa - mouthKpa) - gasL;
    }
}
