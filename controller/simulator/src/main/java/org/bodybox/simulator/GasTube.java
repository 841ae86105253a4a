package org.bodybox.simulator;

import java.util.Arrays;

/** Dead space, as a row of small well-mixed cells from the valve inward. A front spreads a little as it travels. */
final class GasTube {
    private final Mixture[] cells;
    private final double cellL;

    GasTube(double volumeL, int count) {
        cells = new Mixture[count];
        Arrays.setAll(cells, i -> Mixture.air());
        cellL = volumeL / count;
    }

    Mixture outerEnd() {
        return cells[0];
    }

    Mixture innerEnd() {
        return cells[cells.length - 1];
    }

    /** No more than one cell's volume. Whatever lies further in must take its gas from {@link #innerEnd} first. */
    void inward(Mixture entering, double movedL) {
        for (int i = cells.length - 1; i >= 0; i--) {
            cells[i].blend(i == 0 ? entering : cells[i - 1], movedL / cellL);
        }
    }

    /** As {@link #inward}, the other way. */
    void outward(Mixture entering, double movedL) {
        for (int i = 0; i < cells.length; i++) {
            cells[i].blend(i == cells.length - 1 ? entering : cells[i + 1], movedL / cellL);
        }
    }
}
