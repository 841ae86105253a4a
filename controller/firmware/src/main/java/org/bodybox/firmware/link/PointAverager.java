package org.bodybox.firmware.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.protocol.Columns;

/**
 * Averages runs of samples into the points of one message. A point has its last sample's phase, and every other flag of
 * any of its samples. The message's fixed fields are the first columns, and the optional channels follow.
 */
final class PointAverager {
    static final int MAX_POINTS = 64;

    /** Room for a column with the longest name. */
    static final int COLUMN_BYTES = 256 + Float.BYTES * MAX_POINTS;

    /** Filled by {@link #writeColumns}. */
    final byte[] columnBytes;

    private final int fixed;
    private final Channel[] optional;
    private final double[] sums;
    private final float[][] values;
    private final int[] flags = new int[MAX_POINTS];
    private final float[] highFlags = new float[MAX_POINTS];
    private final ByteBuffer columns;
    private int summed;
    private int summedFlags;
    private int points;

    PointAverager(int fixed, List<Channel> optional) {
        this.fixed = fixed;
        this.optional = optional.toArray(Channel[]::new);
        sums = new double[fixed + optional.size()];
        values = new float[sums.length][MAX_POINTS];
        columnBytes = new byte[(optional.size() + 1) * COLUMN_BYTES];
        columns = ByteBuffer.wrap(columnBytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    void add(int column, double value) {
        sums[column] += value;
    }

    /** Call it once every column has had its value. */
    void endSample(int sampleFlags) {
        summedFlags = (summedFlags & ~SampleFlags.PHASE) | sampleFlags;
        summed++;
    }

    /** Samples in the point that is being made. */
    int summed() {
        return summed;
    }

    void endPoint() {
        for (int i = 0; i < sums.length; i++) {
            values[i][points] = (float) (sums[i] / summed);
        }
        flags[points++] = summedFlags;
        dropPoint();
    }

    void dropPoint() {
        Arrays.fill(sums, 0);
        summed = 0;
        summedFlags = 0;
    }

    int points() {
        return points;
    }

    float value(int point, int column) {
        return values[column][point];
    }

    int lowFlags(int point) {
        return flags[point] & 0xFFFF;
    }

    /** Encodes the points' {@link Columns}, and returns their length: 0 on a cabin with only the standard parts. */
    int writeColumns(int leftOutSlots) {
        columns.clear();
        for (int i = 0; i < optional.length; i++) {
            if ((leftOutSlots >> optional[i].slot() & 1) == 0) {
                Columns.put(columns, optional[i].key(), values[fixed + i], points);
            }
        }
        boolean anyHighFlag = false;
        for (int i = 0; i < points; i++) {
            highFlags[i] = flags[i] >>> Columns.HIGH_FLAGS_SHIFT;
            anyHighFlag |= highFlags[i] != 0;
        }
        if (anyHighFlag) {
            Columns.put(columns, Columns.HIGH_FLAGS, highFlags, points);
        }
        return columns.position();
    }

    void clearPoints() {
        points = 0;
    }
}
