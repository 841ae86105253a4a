package org.bodybox.reference;

import java.util.EnumMap;
import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.jspecify.annotations.Nullable;

/** Builds subjects and scores them by a named set. */
final class People {
    private final Map<Quantity, Double> measured = new EnumMap<>(Quantity.class);
    private final @Nullable Sex sex;
    private final double ageYears;
    private final double heightCm;
    double weightKg = Double.NaN;

    @Nullable
    Ethnicity ethnicity;

    @Nullable
    Boolean filter;

    @Nullable
    Boolean noseSealed;

    People(@Nullable Sex sex, double ageYears, double heightCm) {
        this.sex = sex;
        this.ageYears = ageYears;
        this.heightCm = heightCm;
    }

    People with(String name, double value) {
        measured.put(Quantity.scoredNamed(name).orElseThrow(), value);
        return this;
    }

    People breathing(double vtL, double tiS, double teS) {
        return with("VT", vtL).with("TI", tiS).with("TE", teS);
    }

    ReferenceSubject subject() {
        return new ReferenceSubject(sex, ageYears, heightCm, weightKg, ethnicity, filter, noseSealed, false, measured);
    }

    Score score(String set, String name) {
        return score(ReferenceSets.builtIn().named(set).orElseThrow(), name);
    }

    Score score(ReferenceSet set, String name) {
        return set.score(Quantity.scoredNamed(name).orElseThrow(), subject());
    }
}
