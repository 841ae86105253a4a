package org.bodybox.calibration;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The measured numbers of one cabin. Immutable. Readings are in nominal units, which are counts scaled by the
 * configured sensor ranges; the conversions allocate nothing and may run on the sample thread.
 */
public final class Calibration {
    /** Nothing measured: readings pass unchanged. Start here and add known values by {@link #with}. */
    public static final Calibration IDENTITY = new Calibration(new EnumMap<>(Coefficient.class));

    private static final String FORMAT = "calibration/";
    private static final int VERSION = 1;
    private static final int FINGERPRINT_DIGITS = 12;

    private final EnumMap<Coefficient, Double> measured;
    private final FlowCurve inspiration;
    private final FlowCurve expiration;

    /** By {@link Channel#slot}. */
    private final double[] offsets = new double[Channel.SLOTS];

    private final double[] gains = new double[Channel.SLOTS];

    private Calibration(EnumMap<Coefficient, Double> measured) {
        this.measured = measured;
        inspiration = new FlowCurve(get(Coefficient.FLOW_GAIN_IN), get(Coefficient.FLOW_CURVATURE_IN));
        expiration = new FlowCurve(get(Coefficient.FLOW_GAIN_EX), get(Coefficient.FLOW_CURVATURE_EX));
        Arrays.fill(gains, 1);
        for (List<Channel> channels : List.of(Channel.STANDARD, Channel.OPTIONAL)) {
            for (Channel channel : channels) {
                offsets[channel.slot()] = Coefficient.named(channel.key() + "_offset")
                        .map(this::get)
                        .orElse(0.0);
                gains[channel.slot()] =
                        Coefficient.named(channel.gainKey()).map(this::get).orElse(1.0);
            }
        }
    }

    /** A reading of any channel in its true unit: (reading − offset) · gain, or for flow its curve. */
    public double convert(Channel channel, double reading) {
        int slot = channel.slot();
        return slot == Channel.FLOW.slot() ? flowLs(reading) : (reading - offsets[slot]) * gains[slot];
    }

    /** Flow at the sensor, inspiration positive, not yet BTPS. */
    public double flowLs(double reading) {
        double zeroed = reading - offsets[Channel.FLOW.slot()];
        return (zeroed >= 0 ? inspiration : expiration).flowLs(zeroed);
    }

    /** Cabin pressure, as the volume that would cause it in the empty cabin. */
    public double boxMl(double reading) {
        return convert(Channel.BOX, reading);
    }

    public double mouthKpa(double reading) {
        return convert(Channel.MOUTH, reading);
    }

    public FlowCurve inspiration() {
        return inspiration;
    }

    public FlowCurve expiration() {
        return expiration;
    }

    public Calibration with(Coefficient coefficient, double value) {
        if (!coefficient.allows(value)) {
            throw new SettingException(coefficient.key() + " cannot be " + value + "; measure it again");
        }
        EnumMap<Coefficient, Double> changed = measured.clone();
        changed.put(coefficient, value);
        return new Calibration(changed);
    }

    public Calibration with(Map<Coefficient, Double> values) {
        Calibration changed = this;
        for (Map.Entry<Coefficient, Double> value : values.entrySet()) {
            changed = changed.with(value.getKey(), value.getValue());
        }
        return changed;
    }

    public boolean has(Coefficient coefficient) {
        return measured.containsKey(coefficient);
    }

    /** The measured value; else the neutral one; else NaN, as for the shutter's travel times. */
    public double get(Coefficient coefficient) {
        Double value = measured.get(coefficient);
        return value == null ? coefficient.fallback() : value;
    }

    public Map<Coefficient, Double> measured() {
        return Collections.unmodifiableMap(measured);
    }

    /** What the analysis must apply itself: leak, delays, thermal lag and apparatus resistance, where measured. */
    public Settings settings() {
        Settings settings = Settings.NONE;
        for (Map.Entry<Coefficient, Double> value : measured.entrySet()) {
            Optional<Setting> setting = value.getKey().setting();
            if (setting.isPresent()) {
                settings = settings.with(setting.get(), value.getValue());
            }
        }
        return settings;
    }

    /** What an examination with no gas test uses. */
    public Calibration withoutGases() {
        EnumMap<Coefficient, Double> kept = measured.clone();
        kept.keySet().removeIf(Coefficient::ofGases);
        return new Calibration(kept);
    }

    /**
     * Twelve hexadecimal digits that change with any bit of any value. Gas analysers add four after a hyphen, so that an
     * examination without them still names the calibration that it belongs to.
     */
    public String fingerprint() {
        Calibration standard = withoutGases();
        return equals(standard) ? digits() : standard.digits() + "-" + digits().substring(0, 4);
    }

    private String digits() {
        // From the bits, because the shortest decimal form of a double differs between Java versions.
        StringBuilder bits = new StringBuilder();
        measured.forEach((coefficient, value) -> bits.append(coefficient.key())
                .append('=')
                .append(Long.toHexString(Double.doubleToLongBits(value)))
                .append(' '));
        return Sha256.hex(bits.toString().getBytes(StandardCharsets.UTF_8)).substring(0, FINGERPRINT_DIGITS);
    }

    /** One line of ASCII that {@link #parse} reads back to the same bits. */
    public String toText() {
        StringBuilder text = new StringBuilder(FORMAT + VERSION);
        measured.forEach((coefficient, value) ->
                text.append(' ').append(coefficient.key()).append('=').append(value));
        return text.toString();
    }

    /** An unknown key is refused, not skipped: leaving out a correction would give wrong numbers unseen. */
    public static Calibration parse(String text) throws IOException {
        String[] words = text.strip().split("\\s+", -1);
        if (!words[0].matches(FORMAT + "[1-9][0-9]{0,5}")) {
            throw new IOException("the calibration is not in a known format; use an undamaged copy");
        }
        if (Integer.parseInt(words[0].substring(FORMAT.length())) > VERSION) {
            throw new IOException("the calibration is in a newer format, " + words[0] + "; update Bodybox");
        }
        Calibration calibration = IDENTITY;
        for (int i = 1; i < words.length; i++) {
            calibration = calibration.withWord(words[i]);
        }
        return calibration;
    }

    private Calibration withWord(String word) throws IOException {
        String damaged = "the calibration is damaged at '" + word + "'; use an undamaged copy";
        String[] pair = word.split("=", -1);
        Optional<Coefficient> coefficient = Coefficient.named(pair[0]);
        if (pair.length != 2 || coefficient.isEmpty() || has(coefficient.get())) {
            throw new IOException(damaged);
        }
        try {
            return with(coefficient.get(), Double.parseDouble(pair[1]));
        } catch (NumberFormatException | SettingException e) {
            throw new IOException(damaged, e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Calibration that && measured.equals(that.measured);
    }

    @Override
    public int hashCode() {
        return measured.hashCode();
    }

    @Override
    public String toString() {
        return toText();
    }
}
