package org.bodybox.firmware.board;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.bodybox.calibration.Calibration;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Source;
import org.jspecify.annotations.Nullable;

/** A board's channels, and what one unit of each raw reading is nominally worth, before calibration. */
public final class Sensors {
    private static final int FULL_SCALE_COUNTS = 1 << 23;

    private final Source source;
    private final Channel[] channels;
    private final double[] perUnit = new double[Channel.SLOTS];

    /** {@code perUnit} gives each channel's scale, in {@link Channel#unit}. */
    public Sensors(Source source, ToDoubleFunction<Channel> perUnit) {
        this.source = source;
        channels = source.channels().toArray(Channel[]::new);
        for (Channel channel : channels) {
            this.perUnit[channel.slot()] = perUnit.applyAsDouble(channel);
        }
    }

    /** A cabin whose 24-bit channels reach these values at full scale. */
    public static Sensors ofFullScale(Source source, ToDoubleFunction<Channel> fullScale) {
        return new Sensors(source, channel -> fullScale.applyAsDouble(channel) / FULL_SCALE_COUNTS);
    }

    /** Readings that are in their channels' units already. */
    public static Sensors unscaled(Source source) {
        return new Sensors(source, channel -> 1);
    }

    public Source source() {
        return source;
    }

    public Set<GasTest> gasTests() {
        return GasTest.possibleWith(source.optional());
    }

    /** Without the analysers of every other gas test. */
    public Sensors forGasTests(Set<GasTest> tests) {
        List<Channel> kept = new ArrayList<>(source.optional());
        for (GasTest test : gasTests()) {
            if (!tests.contains(test)) {
                test.analysers(source.optional()).forEach(analyser -> kept.remove(analyser.channel()));
            }
        }
        return new Sensors(source.with(kept), this::perUnit);
    }

    public double perUnit(Channel channel) {
        return perUnit[channel.slot()];
    }

    /** A raw reading in its channel's unit, before calibration. */
    public double nominal(Channel channel, SensorSample raw) {
        return raw.get(channel) * perUnit(channel);
    }

    public void calibrate(SensorSample raw, Calibration calibration, SensorSample into) {
        for (Channel channel : channels) {
            into.set(channel, calibration.convert(channel, nominal(channel, raw)));
        }
        into.flags = raw.flags;
        into.index = raw.index;
    }

    /** The flags of those channels whose counts are at an end of the ADC's range. */
    public int clippedFlags(SensorSample counts) {
        int flags = 0;
        for (Channel channel : channels) {
            flags |= Math.abs(counts.get(channel)) >= FULL_SCALE_COUNTS - 1 ? channel.clippedFlag() : 0;
        }
        return flags;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sensors that && source.equals(that.source) && Arrays.equals(perUnit, that.perUnit);
    }

    @Override
    public int hashCode() {
        return 31 * source.hashCode() + Arrays.hashCode(perUnit);
    }
}
