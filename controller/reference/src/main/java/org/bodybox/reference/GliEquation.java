package org.bodybox.reference;

import static org.bodybox.reference.Term.AGE;
import static org.bodybox.reference.Term.HEIGHT;
import static org.bodybox.reference.Term.LN_AGE;
import static org.bodybox.reference.Term.LN_HEIGHT;

import java.util.List;
import org.bodybox.dsp.Quantity;
import org.bodybox.reference.Prediction.Lms;
import org.bodybox.reference.Prediction.Refused;

/** One row of a GLI coefficient table with its splines: one parameter for one sex. */
final class GliEquation implements Equation {
    /** The columns that shift ln M and ln S, in the order of {@link Ethnicity} after the Caucasian base. */
    private static final List<String> ETHNIC_M = List.of("a3", "a4", "a5", "a6");

    private static final List<String> ETHNIC_S = List.of("p2", "p3", "p4", "p5");

    private final LinearModel l;
    private final LinearModel lnM;
    private final LinearModel lnS;
    private final double[] ethnicM = new double[Ethnicity.values().length];
    private final double[] ethnicS = new double[Ethnicity.values().length];
    private final double scale;
    private final GliSplines splines;
    private final Refused outOfRange;

    GliEquation(Gli edition, Quantity quantity, GliRow row, GliSplines splines) {
        if (edition == Gli.GLI_2021) {
            l = LinearModel.of(row.number("L"));
            lnM = LinearModel.of(row.number("m0"))
                    .plus(row.number("m_age"), isLog(row, "m_age") ? LN_AGE : AGE)
                    .plus(row.number("m_height"), isLog(row, "m_height") ? LN_HEIGHT : HEIGHT);
            lnS = LinearModel.of(row.number("s0")).plus(row.number("s_age"), isLog(row, "s_age") ? LN_AGE : AGE);
        } else {
            l = LinearModel.of(row.number("q0")).plus(row.number("q1"), LN_AGE);
            lnM = LinearModel.of(row.number("a0"))
                    .plus(row.number("a1"), LN_HEIGHT)
                    .plus(row.number("a2"), LN_AGE);
            lnS = LinearModel.of(row.number("p0")).plus(row.number("p1"), LN_AGE);
        }
        if (edition == Gli.GLI_2012) {
            for (int i = 0; i < ETHNIC_M.size(); i++) {
                ethnicM[i + 1] = row.number(ETHNIC_M.get(i));
                ethnicS[i + 1] = row.number(ETHNIC_S.get(i));
            }
        }
        this.scale = quantity == Quantity.RVTLC ? 0.01 : 1; // the tables give this one ratio in per cent
        this.splines = splines;
        this.outOfRange = new Refused(Applicability.onlyAges(splines.fromYears(), splines.toYears()));
    }

    @Override
    public Prediction predict(ReferenceSubject subject) {
        double age = subject.ageYears();
        if (!(age >= splines.fromYears() && age <= splines.toYears())) {
            return outOfRange;
        }
        int group = subject.ethnicity() == null ? 0 : subject.ethnicity().ordinal();
        GliSplines.Point spline = splines.at(age);
        double m = scale * StrictMath.exp(lnM.at(subject) + ethnicM[group] + spline.m());
        double s = StrictMath.exp(lnS.at(subject) + ethnicS[group] + spline.s());
        return Double.isNaN(m) ? Equation.lacking(subject, lnM) : new Lms(l.at(subject) + spline.l(), m, s);
    }

    private static boolean isLog(GliRow row, String coefficient) {
        double flag = row.number(coefficient + "_is_log");
        if (flag != 0 && flag != 1) {
            throw row.error(coefficient + "_is_log must be 0 or 1");
        }
        return flag == 1;
    }
}
