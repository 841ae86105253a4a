package org.bodybox.host.challenge;

/**
 * Steers a stepwise examination through one step: quiet breaths, then blows, since a deep breath opens the airways. It
 * names each phase that it starts, so no stale prompt can start one that closes the shutter. Every release of the board
 * understands its commands.
 *
 * @param breaths accepted ones, after which the blows begin
 * @param blows acceptable ones, after which it ends
 */
public record StepSequence(int breaths, int blows) {
    /** For a baseline, on which every change rests: the board's own goals. */
    static final StepSequence FULL = new StepSequence(1000, 1000);

    /** More blows would tire somebody whose airways are narrow. */
    private static final int SPARE_BLOWS = 2;

    /** What to tell the board. */
    enum Move {
        NONE,
        BREATHE,
        BLOW,
        FINISH
    }

    /** The arguments are those of a prompt. */
    Move next(String state, String phase, int good, int tries) {
        if (state.equals("waiting")) {
            return phase.equals("tidal") ? Move.BREATHE : phase.equals("end") ? Move.FINISH : Move.BLOW;
        } else if (state.equals("running") && phase.equals("tidal")) {
            return good >= breaths ? Move.BLOW : Move.NONE;
        }
        boolean blowing = state.equals("running") && phase.equals("fvc");
        return blowing && (good >= blows || tries > blows + SPARE_BLOWS) ? Move.FINISH : Move.NONE;
    }
}
