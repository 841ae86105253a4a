package org.bodybox.dsp.signal;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.dsp.result.Point;

/** Keeps a curve of any length in fixed memory. When full, it drops every other point and halves its rate. */
public final class CurveBuffer {
    private static final int WIDTH = 4;

    private final double[] timesS;
    private final float[] values;
    private int size;
    private long stride = 1;
    private long offered;

    /** The capacity must be even. */
    public CurveBuffer(int capacity) {
        timesS = new double[capacity];
        values = new float[capacity * WIDTH];
    }

    public CurveBuffer clear() {
        size = 0;
        stride = 1;
        offered = 0;
        return this;
    }

    public void add(double timeS, double flowLs, double volumeL, double shiftMl, double mouthKpa) {
        if ((offered++ & (stride - 1)) != 0 || timesS.length == 0) {
            return;
        }
        if (size == timesS.length) {
            size /= 2;
            stride *= 2;
            for (int i = 1; i < size; i++) {
                timesS[i] = timesS[2 * i];
                System.arraycopy(values, 2 * i * WIDTH, values, i * WIDTH, WIDTH);
            }
        }
        timesS[size] = timeS;
        int at = size++ * WIDTH;
        values[at] = (float) flowLs;
        values[at + 1] = (float) volumeL;
        values[at + 2] = (float) shiftMl;
        values[at + 3] = (float) mouthKpa;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public List<Point> toPoints() {
        List<Point> points = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            int at = i * WIDTH;
            points.add(new Point(timesS[i], values[at], values[at + 1], values[at + 2], values[at + 3]));
        }
        return points;
    }
}
