package org.bodybox.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.bodybox.reference.Prediction.Lms;
import org.bodybox.reference.Prediction.Refused;

/** One parameter's regression, in one of the forms that the papers use. */
@FunctionalInterface
interface Equation {
    /** In place of a standard error that the paper does not give. */
    double NO_SPREAD = Double.NaN;

    Prediction predict(ReferenceSubject subject);

    /** {@code EXP(…) ± SEE}, with the standard error of the estimate in log units. */
    static Equation logNormal(LinearModel lnMedian, double see) {
        return subject -> {
            double ln = lnMedian.at(subject);
            return Double.isFinite(ln) ? new Lms(0, StrictMath.exp(ln), see) : lacking(subject, lnMedian);
        };
    }

    /** {@code … ± SEE}, with the standard error in the parameter's unit. */
    static Equation normal(LinearModel mean, double see) {
        return subject -> {
            double m = mean.at(subject);
            return Double.isFinite(m) ? new Lms(1, m, see / m) : lacking(subject, mean);
        };
    }

    /** Cole's LMS form, with a linear median M, a log-linear spread S and a constant skew L. */
    static Equation lms(LinearModel median, LinearModel lnSpread, double skew) {
        return subject -> {
            double m = median.at(subject);
            double lnS = lnSpread.at(subject);
            return Double.isFinite(m + lnS)
                    ? new Lms(skew, m, StrictMath.exp(lnS))
                    : lacking(subject, median, lnSpread);
        };
    }

    static Equation bySex(Equation male, Equation female) {
        return subject -> subject.sex() == null
                ? needs(List.of("sex"))
                : (subject.sex() == Sex.MALE ? male : female).predict(subject);
    }

    static Refused lacking(ReferenceSubject subject, LinearModel... regressions) {
        Set<String> names = new LinkedHashSet<>();
        for (LinearModel regression : regressions) {
            regression.addMissing(subject, names);
        }
        return needs(names);
    }

    static Refused needs(Collection<String> names) {
        return new Refused("needs " + String.join(", ", names));
    }

    /** This equation with a note beside every prediction. */
    default Equation noting(String note) {
        List<String> notes = List.of(note);
        return noting(subject -> notes);
    }

    default Equation noting(Function<ReferenceSubject, List<String>> notes) {
        return subject -> {
            Prediction prediction = predict(subject);
            return prediction instanceof Lms lms ? lms.withNotes(join(lms.notes(), notes.apply(subject))) : prediction;
        };
    }

    /** This equation, whose limits are not good enough to call a patient's value abnormal. */
    default Equation forResearch(String why) {
        return subject -> {
            Prediction prediction = predict(subject);
            return prediction instanceof Lms lms ? new Lms(lms.l(), lms.m(), lms.s(), lms.notes(), why) : prediction;
        };
    }

    static List<String> join(List<String> first, List<String> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        List<String> both = new ArrayList<>(first);
        both.addAll(second);
        return List.copyOf(both);
    }
}
