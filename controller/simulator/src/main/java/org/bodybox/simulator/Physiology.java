package org.bodybox.simulator;

/**
 * One person's lungs and breathing pattern.
 *
 * @param elastanceKpaL of lung and chest wall together
 * @param wallResistanceKpaSL of the tissues and the muscles' own shortening; it takes no part in airway resistance
 */
record Physiology(
        Person person,
        Volumes volumes,
        Pattern pattern,
        Airways airways,
        FlowLimit flowLimit,
        double elastanceKpaL,
        double wallResistanceKpaSL) {

    record Volumes(double rvL, double frcL, double tlcL) {
        double vcL() {
            return tlcL - rvL;
        }
    }

    /** The mean quiet breath, and the skew of its expiration as a {@link VolumeMove}. */
    record Pattern(double vtL, double tiS, double teS, double expiratorySkew) {
        double peakFlowLs() {
            return 1.3 * vtL / tiS;
        }
    }

    /**
     * @param specificKpaS inspiratory resistance times volume, at the peak flow of a quiet breath
     * @param turbulentShare the part of that resistance which grows with flow (Rohrer's second term)
     * @param expiratoryNarrowing the rise in resistance from the start to the end of a quiet expiration
     * @param unevenness the better half of the lung's share of the conductance, less one half
     */
    record Airways(double specificKpaS, double turbulentShare, double expiratoryNarrowing, double unevenness) {}

    /**
     * The greatest expiratory flow in vital capacities a second, as terms in the share {@code x} of the vital capacity
     * still in the lung: √x, x, x² and x⁶. The root ends the blow; the sixth power rounds a healthy peak off, or is an
     * obstructed lung's early spike.
     */
    record FlowLimit(double root, double linear, double square, double sixth) {
        double perSecond(double x) {
            double cube = x * x * x;
            return root * Math.sqrt(x) + x * (linear + square * x) + sixth * cube * cube;
        }

        FlowLimit times(double factor) {
            return new FlowLimit(root * factor, linear * factor, square * factor, sixth * factor);
        }
    }
}
