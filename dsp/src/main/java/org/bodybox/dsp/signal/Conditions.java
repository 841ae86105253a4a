package org.bodybox.dsp.signal;

import java.util.Locale;
import java.util.Optional;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;

/**
 * The settings as the numbers that the corrections need.
 *
 * @param dryKpa ambient pressure less the water vapour in the lung
 * @param free the part of the cabin that the body does not fill
 * @param leakTauS of the empty cabin; infinite without a leak
 * @param thermalGain NaN where it is to be fitted
 * @param frcEstimateL NaN where it is neither given nor follows from sex, age and height
 */
public record Conditions(
        double dryKpa,
        double inspiredFactor,
        double expiredFactor,
        double free,
        double leakTauS,
        double thermalTauS,
        double thermalGain,
        double apparatusKpaSL,
        double deadSpaceL,
        double frcEstimateL,
        double weightKg,
        double ageYears) {
    private static final double BODY_VAPOUR_KPA = 6.28;
    private static final double BODY_K = 310.15;
    private static final double BODY_KG_PER_L = 1.07;
    private static final double LEAST_FREE = 0.3;

    /** The defaults where only one of temperature and humidity is given. */
    public static final double ROOM_C = 23;

    public static final double ROOM_HUMIDITY_PERCENT = 50;

    /** Throws a {@link SettingException} if the settings contradict each other. */
    public static Conditions of(Settings settings) {
        double ambientKpa = settings.number(Setting.AMBIENT_KPA);
        double weightKg = settings.number(Setting.WEIGHT_KG);
        double free = Double.isNaN(weightKg) ? 1 : 1 - weightKg / BODY_KG_PER_L / settings.number(Setting.CABIN_L);
        if (free < LEAST_FREE) {
            throw new SettingException(String.format(
                    Locale.ROOT,
                    "a subject of %.1f kg does not fit a cabin of %.0f L; check weight_kg and cabin_L",
                    weightKg,
                    settings.number(Setting.CABIN_L)));
        }
        return new Conditions(
                ambientKpa - BODY_VAPOUR_KPA,
                btps(settings, ambientKpa),
                settings.number(Setting.EXPIRED_FLOW_FACTOR),
                free,
                given(settings, Setting.LEAK_TAU_S, Double.POSITIVE_INFINITY),
                settings.number(Setting.THERMAL_TAU_S),
                settings.number(Setting.THERMAL_GAIN),
                settings.number(Setting.APPARATUS_RESISTANCE),
                settings.number(Setting.DEAD_SPACE_L),
                given(settings, Setting.FRC_ESTIMATE_L, frcFromHeightL(settings)),
                weightKg,
                settings.number(Setting.AGE_YEARS));
    }

    /** ln FRC = a + b · ln(age) + c · ln(height), in L, by GLI 2021 without its spline. NaN if an input is missing. */
    private static double frcFromHeightL(Settings settings) {
        double lnAge = StrictMath.log(settings.number(Setting.AGE_YEARS));
        double lnHeight = StrictMath.log(settings.number(Setting.HEIGHT_CM));
        if (!settings.has(Setting.SEX) || !Double.isFinite(lnAge)) {
            return Double.NaN;
        }
        return settings.text(Setting.SEX).equals(Optional.of("male"))
                ? StrictMath.exp(-13.4898 + 0.1111 * lnAge + 2.7634 * lnHeight)
                : StrictMath.exp(-12.7674 + 0.1251 * lnAge + 2.6049 * lnHeight);
    }

    /** Flow at body conditions, from a reading without its offset. */
    public double toBtps(double flowLs) {
        return flowLs * (flowLs > 0 ? inspiredFactor : expiredFactor);
    }

    /** The inverse of {@link #toBtps}. */
    public double toReading(double btpsLs) {
        return btpsLs / (btpsLs > 0 ? inspiredFactor : expiredFactor);
    }

    /**
     * R · (FRC + VT/2 + dead space), in kPa·s: the apparatus's part of a specific resistance. NaN if FRC is needed and
     * unknown.
     */
    public double apparatusKpaS(double frcL, double tidalVolumeL) {
        return apparatusKpaSL == 0 ? 0 : apparatusKpaSL * (frcL + tidalVolumeL / 2 + deadSpaceL);
    }

    /** 310.15 / (273.15 + T) · (Pamb − RH · Psat(T)) / (Pamb − 6.28 kPa): from room air to body conditions. */
    private static double btps(Settings settings, double ambientKpa) {
        if (!settings.has(Setting.TEMPERATURE_C) && !settings.has(Setting.HUMIDITY_PERCENT)) {
            return 1;
        }
        double celsius = given(settings, Setting.TEMPERATURE_C, ROOM_C);
        double humidity = given(settings, Setting.HUMIDITY_PERCENT, ROOM_HUMIDITY_PERCENT) / 100;
        // Buck's formula for the saturation pressure of water: 6.28 kPa at 37 °C.
        double saturatedKpa = 0.61121 * StrictMath.exp((18.678 - celsius / 234.5) * celsius / (257.14 + celsius));
        return BODY_K / (273.15 + celsius) * (ambientKpa - humidity * saturatedKpa) / (ambientKpa - BODY_VAPOUR_KPA);
    }

    private static double given(Settings settings, Setting setting, double otherwise) {
        return settings.has(setting) ? settings.number(setting) : otherwise;
    }
}
