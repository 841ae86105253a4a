package org.bodybox.protocol;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bodybox.protocol.wire.CurvesDecoder;
import org.bodybox.protocol.wire.ReadingsDecoder;

/**
 * What the points of Curves and Readings carry beyond their fixed fields: optional channels, and the flags from bit 16
 * up. Each column is a name and one {@code f32} for each point.
 */
public final class Columns {
    /** The name of the column of flags. */
    public static final String HIGH_FLAGS = "flags";

    public static final int HIGH_FLAGS_SHIFT = 16;

    private final Map<String, float[]> byName = new LinkedHashMap<>();

    /** Reads a message's columns, and leaves the decoder before its points. */
    public static Columns of(CurvesDecoder message) {
        CurvesDecoder.PointsDecoder points = message.points();
        points.forEach(passedOver -> {});
        byte[] bytes = new byte[message.columnsLength()];
        message.getColumns(bytes, 0, bytes.length);
        message.sbeRewind();
        return new Columns(bytes, points.count());
    }

    /** As for Curves. */
    public static Columns of(ReadingsDecoder message) {
        ReadingsDecoder.PointsDecoder points = message.points();
        points.forEach(passedOver -> {});
        byte[] bytes = new byte[message.columnsLength()];
        message.getColumns(bytes, 0, bytes.length);
        message.sbeRewind();
        return new Columns(bytes, points.count());
    }

    /** Malformed bytes throw {@link IndexOutOfBoundsException}, as any malformed message does. */
    private Columns(byte[] bytes, int points) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (in.hasRemaining()) {
                byte[] name = new byte[Byte.toUnsignedInt(in.get())];
                in.get(name);
                float[] values = new float[points];
                for (int i = 0; i < points; i++) {
                    values[i] = in.getFloat();
                }
                byName.put(new String(name, StandardCharsets.US_ASCII), values);
            }
        } catch (BufferUnderflowException e) {
            throw new IndexOutOfBoundsException("a column ends early");
        }
    }

    /** Appends a column to a little-endian buffer. It allocates nothing. */
    public static void put(ByteBuffer out, String name, float[] values, int points) {
        out.put((byte) name.length());
        for (int i = 0; i < name.length(); i++) {
            out.put((byte) name.charAt(i));
        }
        for (int i = 0; i < points; i++) {
            out.putFloat(values[i]);
        }
    }

    /** The optional channels' values at a point, by name. */
    public Map<String, Double> channels(int point) {
        if (byName.isEmpty()) {
            return Map.of();
        }
        Map<String, Double> channels = new LinkedHashMap<>();
        byName.forEach((name, values) -> channels.put(name, (double) values[point]));
        channels.remove(HIGH_FLAGS);
        return Collections.unmodifiableMap(channels);
    }

    /** A point's flags from bit 16 up, in their places. */
    public int highFlags(int point) {
        float[] flags = byName.get(HIGH_FLAGS);
        return flags == null ? 0 : (int) flags[point] << HIGH_FLAGS_SHIFT;
    }
}
