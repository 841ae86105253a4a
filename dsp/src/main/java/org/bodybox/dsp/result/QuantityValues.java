package org.bodybox.dsp.result;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.bodybox.dsp.Quantity;
import org.jspecify.annotations.Nullable;

/** An immutable map of finite values in the order of {@link Quantity}, small enough for a day of breaths. */
final class QuantityValues extends AbstractMap<Quantity, Double> {
    private static final Quantity[] ALL = Quantity.values();

    private final byte[] keys;
    private final double[] numbers;

    private QuantityValues(int size) {
        keys = new byte[size];
        numbers = new double[size];
    }

    /** A copy without NaN and infinity. */
    static Map<Quantity, Double> finite(Map<Quantity, Double> values) {
        return values instanceof QuantityValues
                ? values
                : of(quantity -> Objects.requireNonNullElse(values.get(quantity), Double.NaN));
    }

    /** The finite values. A board makes one for every breath of every summary, so it leaves no garbage. */
    static Map<Quantity, Double> of(ToDoubleFunction<Quantity> value) {
        int size = 0;
        for (Quantity quantity : ALL) {
            size += Double.isFinite(value.applyAsDouble(quantity)) ? 1 : 0;
        }
        QuantityValues values = new QuantityValues(size);
        int at = 0;
        for (Quantity quantity : ALL) {
            double number = value.applyAsDouble(quantity);
            if (Double.isFinite(number)) {
                values.keys[at] = (byte) quantity.ordinal();
                values.numbers[at++] = number;
            }
        }
        return values;
    }

    /** NaN if absent. Unlike {@link #get}, it leaves no garbage. */
    double value(Quantity quantity) {
        int at = Arrays.binarySearch(keys, (byte) quantity.ordinal());
        return at < 0 ? Double.NaN : numbers[at];
    }

    @Override
    public @Nullable Double get(@Nullable Object key) {
        int at = key instanceof Quantity quantity ? Arrays.binarySearch(keys, (byte) quantity.ordinal()) : -1;
        return at < 0 ? null : numbers[at];
    }

    /** The inherited one builds the entry set, and {@link #getOrDefault} calls it for every absent key. */
    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public Set<Entry<Quantity, Double>> entrySet() {
        Map<Quantity, Double> map = new EnumMap<>(Quantity.class);
        for (int i = 0; i < keys.length; i++) {
            map.put(ALL[keys[i]], numbers[i]);
        }
        return Collections.unmodifiableMap(map).entrySet();
    }
}
