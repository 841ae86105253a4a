package org.bodybox.reference;

import static org.bodybox.dsp.Quantity.BF;
import static org.bodybox.dsp.Quantity.FRC_PLETH;
import static org.bodybox.dsp.Quantity.TI;
import static org.bodybox.dsp.Quantity.TITTOT;
import static org.bodybox.dsp.Quantity.VT;
import static org.bodybox.dsp.Quantity.VTTI;

import java.util.List;
import org.bodybox.dsp.Quantity;

/** The predictors of the regressions. Age is in years, height in cm, volumes in L and times in s. */
enum Term {
    /** Male 0, female 1. */
    FEMALE,
    /** Male 1, female 2. */
    SEX_1_2,
    AGE,
    /** The age, but 25 for anyone younger. */
    AGE_FROM_25,
    AGE_2,
    AGE_3,
    LN_AGE,
    HEIGHT,
    HEIGHT_2,
    LN_HEIGHT,
    LN_VT,
    LN_TI,
    LN_BF,
    LN_FRC,
    VT_FRC,
    LN_VT_FRC,
    LN_VT_TI,
    DUTY_CYCLE;

    /** Not finite where an input is missing or not above zero. */
    double of(ReferenceSubject subject) {
        double age = subject.ageYears();
        return switch (this) {
            case FEMALE -> subject.sex() == null ? Double.NaN : subject.sex() == Sex.FEMALE ? 1 : 0;
            case SEX_1_2 -> FEMALE.of(subject) + 1;
            case AGE -> age;
            case AGE_FROM_25 -> Math.max(age, 25);
            case AGE_2 -> age * age;
            case AGE_3 -> age * age * age;
            case LN_AGE -> StrictMath.log(age);
            case HEIGHT -> subject.heightCm();
            case HEIGHT_2 -> subject.heightCm() * subject.heightCm();
            case LN_HEIGHT -> StrictMath.log(subject.heightCm());
            case LN_VT -> StrictMath.log(positive(subject, VT));
            case LN_TI -> StrictMath.log(positive(subject, TI));
            case LN_BF -> StrictMath.log(positive(subject, BF));
            case LN_FRC -> StrictMath.log(positive(subject, FRC_PLETH));
            case VT_FRC -> positive(subject, VT) / positive(subject, FRC_PLETH);
            case LN_VT_FRC -> StrictMath.log(VT_FRC.of(subject));
            case LN_VT_TI -> StrictMath.log(positive(subject, VTTI));
            case DUTY_CYCLE -> positive(subject, TITTOT);
        };
    }

    /** The names of the inputs that this term lacks, as a user would enter them. */
    List<String> missing(ReferenceSubject subject) {
        if (Double.isFinite(of(subject))) {
            return List.of();
        }
        return switch (this) {
            case FEMALE, SEX_1_2 -> List.of("sex");
            case AGE, AGE_FROM_25, AGE_2, AGE_3, LN_AGE -> List.of("age_years");
            case HEIGHT, HEIGHT_2, LN_HEIGHT -> List.of("height_cm");
            case LN_VT -> List.of(VT.key());
            case LN_TI -> List.of(TI.key());
            case LN_BF -> List.of(BF.key());
            case LN_FRC -> List.of(FRC_PLETH.key());
            case VT_FRC, LN_VT_FRC -> lacking(subject, VT, FRC_PLETH, VT);
            case LN_VT_TI -> lacking(subject, VT, TI, VTTI);
            case DUTY_CYCLE -> lacking(subject, TI, Quantity.TE, TITTOT);
        };
    }

    private static List<String> lacking(ReferenceSubject subject, Quantity first, Quantity second, Quantity otherwise) {
        boolean noFirst = Double.isNaN(positive(subject, first));
        boolean noSecond = Double.isNaN(positive(subject, second));
        if (noFirst && noSecond) {
            return List.of(first.key(), second.key());
        }
        return List.of((noFirst ? first : noSecond ? second : otherwise).key());
    }

    private static double positive(ReferenceSubject subject, Quantity quantity) {
        double value = subject.valueOrDerived(quantity);
        return value > 0 ? value : Double.NaN;
    }
}
