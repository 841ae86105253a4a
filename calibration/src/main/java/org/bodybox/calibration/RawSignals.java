package org.bodybox.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;

/**
 * Uncalibrated readings with their {@link SampleFlags}. A channel that the source lacks is empty. The arrays are
 * shared, not copied, and nobody writes to them.
 */
@SuppressWarnings("ArrayRecordComponent") // minutes of samples, which are never compared
public record RawSignals(
        double rateHz, double[] flow, double[] box, double[] mouth, int[] flags, Map<Channel, double[]> gases) {

    /** A lost sample gets the value before it, so that filters stay finite. It keeps its gap flag. */
    public RawSignals {
        flow = held(flow, flags);
        box = held(box, flags);
        mouth = held(mouth, flags);
        gases = Map.copyOf(gases);
    }

    public RawSignals(double rateHz, double[] flow, double[] box, double[] mouth, int[] flags) {
        this(rateHz, flow, box, mouth, flags, Map.of());
    }

    /** Empty if the source lacks it. */
    public double[] gas(Channel channel) {
        return gases.getOrDefault(channel, new double[0]);
    }

    private Map<Channel, double[]> eachGas(Function<Channel, double[]> values) {
        return gases.keySet().stream().collect(Collectors.toMap(Function.identity(), values));
    }

    /** The parts end to end; there must be at least one. */
    public static RawSignals join(List<RawSignals> parts) {
        return new RawSignals(
                parts.get(0).rateHz,
                join(parts, RawSignals::flow),
                join(parts, RawSignals::box),
                join(parts, RawSignals::mouth),
                parts.stream().flatMapToInt(part -> Arrays.stream(part.flags)).toArray(),
                parts.get(0).eachGas(gas -> join(parts, part -> part.gas(gas))));
    }

    private static double[] join(List<RawSignals> parts, Function<RawSignals, double[]> channel) {
        return parts.stream().map(channel).flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[] held(double[] channel, int[] flags) {
        double[] held = channel;
        int first = 0;
        while (first < channel.length && SampleFlags.has(flags[first], SampleFlags.GAP)) {
            first++;
        }
        for (int i = 0; i < channel.length; i++) {
            if (SampleFlags.has(flags[i], SampleFlags.GAP)) {
                held = held == channel ? channel.clone() : held;
                held[i] = i > first ? held[i - 1] : first < channel.length ? channel[first] : 0;
            }
        }
        return held;
    }

    public int size() {
        return flags.length;
    }

    public double seconds() {
        return size() / rateHz;
    }

    /** How many samples last this long. */
    public int samples(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }

    /** How many samples carry any of these flags. */
    public int count(int anyOf) {
        return (int) Arrays.stream(flags).filter(f -> SampleFlags.has(f, anyOf)).count();
    }

    public RawSignals slice(int from, int to) {
        return new RawSignals(
                rateHz,
                slice(flow, from, to),
                slice(box, from, to),
                slice(mouth, from, to),
                Arrays.copyOfRange(flags, from, to),
                eachGas(gas -> slice(gas(gas), from, to)));
    }

    private static double[] slice(double[] channel, int from, int to) {
        return channel.length == 0 ? channel : Arrays.copyOfRange(channel, from, to);
    }

    /** In each channel's true unit. */
    public RawSignals calibrated(Calibration calibration) {
        return new RawSignals(
                rateHz,
                Arrays.stream(flow).map(calibration::flowLs).toArray(),
                Arrays.stream(box).map(calibration::boxMl).toArray(),
                Arrays.stream(mouth).map(calibration::mouthKpa).toArray(),
                flags,
                eachGas(gas -> Arrays.stream(gas(gas))
                        .map(reading -> calibration.convert(gas, reading))
                        .toArray()));
    }
}
