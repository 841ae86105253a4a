package org.bodybox.dsp.analysis;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.occlusion.LungVolumes;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.Conditions;

/** The results that combine several tests, and the warnings that concern the whole examination. */
final class CombinedResults {
    private CombinedResults() {}

    /** Reff = sReff / (FRC + VT/2) and Raw = sR05 / FRC, in kPa·s/L. Zin = P0.1 / (VT/TI), in kPa·s/L. */
    static void derive(ResultSheet sheet) {
        double frcL = sheet.value(Quantity.FRC_PLETH);
        double midBreathL = frcL + sheet.value(Quantity.VT) / 2;
        Quantity forRaw = sheet.has(Quantity.SR05) ? Quantity.SR05 : Quantity.SRTOT;
        sheet.derive(Quantity.REFF, sheet.value(Quantity.SREFF) / midBreathL, Quantity.SREFF);
        sheet.derive(Quantity.RTOT, sheet.value(Quantity.SRTOT) / midBreathL, Quantity.SRTOT);
        sheet.derive(Quantity.RAW, sheet.value(forRaw) / frcL, forRaw);
        sheet.derive(Quantity.SGAW, 1 / sheet.value(forRaw), forRaw);
        sheet.derive(Quantity.VTFRC, sheet.value(Quantity.VT) / frcL, Quantity.VT);
        sheet.derive(Quantity.ZIN, sheet.value(Quantity.P01) / sheet.value(Quantity.VTTI), Quantity.P01);
        for (Quantity[] pair : new Quantity[][] {{Quantity.REFF, Quantity.SREFF}, {Quantity.RTOT, Quantity.SRTOT}}) {
            sheet.propagate(pair[0], pair[1], 1 / midBreathL);
            sheet.propagate(pair[0], Quantity.FRC_PLETH, -sheet.value(pair[0]) / midBreathL);
            sheet.propagate(pair[0], Quantity.VT, -sheet.value(pair[0]) / midBreathL / 2);
        }
        sheet.propagateRatio(Quantity.RAW, forRaw, Quantity.FRC_PLETH);
        sheet.propagate(Quantity.SGAW, forRaw, -sheet.value(Quantity.SGAW) / sheet.value(forRaw));
        sheet.propagateRatio(Quantity.VTFRC, Quantity.VT, Quantity.FRC_PLETH);
        sheet.propagateRatio(Quantity.ZIN, Quantity.P01, Quantity.VTTI);
        if (sheet.has(Quantity.P01) && !sheet.has(Quantity.VTTI)) {
            sheet.withhold("It needs VT and TI: record quiet breathing too", Set.of(Quantity.ZIN));
        }
    }

    /**
     * Withholds the results of a reversed channel. In inspiration mouth pressure must fall and box pressure must rise.
     * Each sign is 1 if it does, -1 if it does the opposite, and 0 if unknown. If both are wrong, flow is reversed.
     */
    static void checkSigns(ResultSheet sheet, int mouthSign, int boxSign) {
        if (mouthSign >= 0 && boxSign >= 0) {
            return;
        }
        Set<Quantity> spoiled = needingFrc();
        String why;
        if (boxSign > 0) {
            why =
                    "Mouth pressure has the wrong sign: it must fall in inspiration. Swap its tubes, or negate the column";
            spoiled.addAll(Quantity.Group.DRIVE.members());
        } else if (mouthSign > 0) {
            why = "Box pressure has the wrong sign: it must rise in inspiration. Swap its tubes, or negate the column";
            spoiled.addAll(Quantity.Group.AIRWAYS.members());
            spoiled.add(Quantity.THERMAL_GAIN);
        } else {
            String other = mouthSign == 0 ? " (or box pressure has)" : boxSign == 0 ? " (or mouth pressure has)" : "";
            why = "Flow has the wrong sign" + other
                    + ": inspiration must be positive. Swap its tubes; for a file, add or remove --expiration-positive";
            spoiled = EnumSet.allOf(Quantity.class);
        }
        sheet.overrule(why, spoiled);
    }

    /** Under a ventilator only flow means what the analysis takes it for. */
    static void withholdPressures(ResultSheet sheet) {
        Set<Quantity> spoiled = needingFrc();
        spoiled.addAll(Quantity.Group.DRIVE.members());
        spoiled.addAll(Quantity.Group.AIRWAYS.members());
        spoiled.add(Quantity.THERMAL_GAIN);
        sheet.overrule(
                "Mouth pressure rises in inspiration, as under a ventilator, so only flow was used; --channel mouth=none leaves it out",
                spoiled);
    }

    private static Set<Quantity> needingFrc() {
        Set<Quantity> volumes = EnumSet.copyOf(Quantity.Group.VOLUMES.members());
        volumes.removeAll(LungVolumes.FROM_SVC);
        volumes.add(Quantity.FRC_SPREAD);
        return volumes;
    }

    static void listMissingChannels(ResultSheet sheet, Source source) {
        if (!source.hasBox() && !source.hasMouth()) {
            sheet.warn("There is no box or mouth pressure: resistances, FRCpleth, TLC and P0.1 are left out");
        } else if (!source.hasBox()) {
            sheet.warn("There is no box pressure: resistances, FRCpleth and TLC are left out");
        } else if (!source.hasMouth()) {
            sheet.warn("There is no mouth pressure: FRCpleth, TLC and P0.1 are left out");
        }
    }

    /** Warns of each default that affects a result. {@code hasVtg} says that a closure gave a gas volume. */
    static void listDefaults(ResultSheet sheet, Settings settings, boolean hasVtg) {
        boolean loops = sheet.has(Quantity.SREFF_GROSS);
        boolean cabin = loops || hasVtg;
        boolean flow = cabin
                || sheet.has(Quantity.VT)
                || sheet.has(Quantity.VC)
                || sheet.has(Quantity.FVC)
                || sheet.has(Quantity.FEV1);
        boolean btps = settings.has(Setting.TEMPERATURE_C) || settings.has(Setting.HUMIDITY_PERCENT);
        boolean apparatus = sheet.has(Quantity.SREFF) && settings.number(Setting.APPARATUS_RESISTANCE) > 0;
        if (flow && !btps) {
            sheet.warn("temperature_C and humidity_percent are not set: flow is taken as already BTPS");
        }
        assumed(sheet, settings, flow && btps, Setting.TEMPERATURE_C, (int) Conditions.ROOM_C + " °C is assumed");
        assumed(
                sheet,
                settings,
                flow && btps,
                Setting.HUMIDITY_PERCENT,
                (int) Conditions.ROOM_HUMIDITY_PERCENT + "% is assumed");
        assumed(
                sheet,
                settings,
                cabin || (flow && btps),
                Setting.AMBIENT_KPA,
                Setting.AMBIENT_KPA.fallback() + " kPa is assumed");
        assumed(
                sheet,
                settings,
                cabin,
                Setting.WEIGHT_KG,
                "the body's volume is ignored, so box results read too high");
        assumed(
                sheet,
                settings,
                cabin && settings.has(Setting.WEIGHT_KG),
                Setting.CABIN_L,
                (int) Setting.CABIN_L.fallback() + " L is assumed");
        assumed(sheet, settings, cabin, Setting.LEAK_TAU_S, "the cabin is taken as having no leak");
        assumed(sheet, settings, loops, Setting.THERMAL_TAU_S, Setting.THERMAL_TAU_S.fallback() + " s is assumed");
        assumed(sheet, settings, loops, Setting.APPARATUS_RESISTANCE, "the resistances include the filter and sensor");
        assumed(sheet, settings, hasVtg || apparatus, Setting.DEAD_SPACE_L, "no dead space is subtracted");
        if (cabin && !settings.has(Setting.BOX_DELAY_S) && !settings.has(Setting.FLOW_DELAY_S)) {
            sheet.warn("box_delay_s and flow_delay_s are not set: the channels are taken as simultaneous");
        } else {
            assumed(sheet, settings, cabin, Setting.BOX_DELAY_S, "no delay is assumed");
            assumed(sheet, settings, loops, Setting.FLOW_DELAY_S, "no delay is assumed");
        }
        if (apparatus && !sheet.has(Quantity.FRC_PLETH)) {
            sheet.warn(String.format(
                    Locale.ROOT,
                    "No FRC was measured: the apparatus correction uses an estimate of %.2f L%s",
                    Conditions.of(settings).frcEstimateL(),
                    settings.has(Setting.FRC_ESTIMATE_L) ? "" : " from sex, age and height"));
        }
    }

    private static void assumed(ResultSheet sheet, Settings settings, boolean matters, Setting setting, String effect) {
        if (matters && !settings.has(setting)) {
            sheet.warn(setting.key() + " is not set: " + effect);
        }
    }
}
