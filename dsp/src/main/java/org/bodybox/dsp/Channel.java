package org.bodybox.dsp;

import java.util.List;

/**
 * The table of sensors that are read with every sample. The configuration, the ring, the calibration, recordings, the
 * wire and the export all follow it.
 *
 * @param slot its place in a {@link SensorSample}; nothing stores it
 * @param key its name in the configuration, in recordings and on the wire
 * @param unit of a scaled or calibrated value, in ASCII
 * @param gainKey the calibration's name for its gain; that for its offset is the key and {@code _offset}
 * @param clippedFlag the {@link SampleFlags} bit for a reading at the end of its range; channels may share one
 */
public record Channel(int slot, String key, String unit, String gainKey, int clippedFlag, Range range) {
    /** Its calibration is a curve for each direction, in place of one gain. */
    public static final Channel FLOW =
            new Channel(0, "flow", "L/s", "", SampleFlags.FLOW_CLIPPED, new Range(20, 0.1, 100));

    /** Cabin pressure, as the volume that would cause it in the empty cabin. */
    public static final Channel BOX =
            new Channel(1, "box", "mL", "box_mL_per_unit", SampleFlags.BOX_CLIPPED, new Range(2000, 1, 100_000));

    public static final Channel MOUTH =
            new Channel(2, "mouth", "kPa", "mouth_gain", SampleFlags.MOUTH_CLIPPED, new Range(20, 2, 100));

    // Gas analysers. Each reads a share of the dry gas.
    public static final Channel N2 = gas(3, "n2", "percent", new Range(120, 85, 1000));
    public static final Channel O2 = gas(4, "o2", "percent", new Range(120, 105, 1000));
    public static final Channel CO2 = gas(5, "co2", "percent", new Range(12, 8, 200));
    public static final Channel CO = gas(6, "co", "ppm", new Range(5000, 2000, 100_000));
    public static final Channel TRACER = gas(7, "tracer", "ppm", new Range(5000, 2000, 1_000_000));

    /** Every cabin has these. */
    public static final List<Channel> STANDARD = List.of(FLOW, BOX, MOUTH);

    /** A cabin has one of these only if its configuration names it. */
    public static final List<Channel> OPTIONAL = List.of(N2, O2, CO2, CO, TRACER);

    public static final int SLOTS = 8;

    /** The reading at full scale: the default, and the least and the most that may be configured. */
    public record Range(double usual, double least, double most) {}

    private static Channel gas(int slot, String key, String unit, Range range) {
        return new Channel(slot, key, unit, key + "_gain", SampleFlags.GAS_CLIPPED, range);
    }

    /** The unit as part of a name: {@code L_s}. */
    public String unitKey() {
        return unit.replace('/', '_');
    }

    /** The name of its column in a table: {@code flow_L_s}. */
    public String column() {
        return key + "_" + unitKey();
    }

    /** For loops that must not allocate. */
    public static int[] slots(List<Channel> channels) {
        return channels.stream().mapToInt(Channel::slot).toArray();
    }
}
