package org.bodybox.reference;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.reference.Prediction.Lms;
import org.bodybox.reference.Prediction.Refused;

/** The equations of one publication, with the people and conditions that they hold for. Immutable. */
public final class ReferenceSet {
    private final String name;
    private final String source;
    private final String range;
    private final List<String> cautions;
    private final Applicability population;
    private final Map<Quantity, Equation> equations;

    ReferenceSet(
            String name,
            String source,
            String range,
            List<String> cautions,
            Applicability population,
            Map<Quantity, Equation> equations) {
        this.name = name;
        this.source = source;
        this.range = range;
        this.cautions = cautions;
        this.population = population;
        this.equations = Collections.unmodifiableMap(new EnumMap<>(equations));
    }

    /** As in {@code --equations} and in JSON. */
    public String name() {
        return name;
    }

    /** The citation. */
    public String source() {
        return source;
    }

    /** Whom it holds for, in words. */
    public String range() {
        return range;
    }

    /** Whole sentences that every report which uses this set must print. */
    public List<String> cautions() {
        return cautions;
    }

    public boolean needsEthnicity() {
        return population.needsEthnicity();
    }

    /** What it predicts, in the order of {@link Quantity}. */
    public Set<Quantity> quantities() {
        return equations.keySet();
    }

    /** Scores the subject's value of a parameter; without a value it gives the prediction and limits alone. */
    public Score score(Quantity quantity, ReferenceSubject subject) {
        double value = subject.valueOrDerived(quantity);
        Prediction prediction = predict(quantity, subject);
        if (!(prediction instanceof Lms lms)) {
            return Score.refused(this, quantity, value, ((Refused) prediction).reason());
        }
        List<String> notes = Equation.join(Equation.join(lms.notes(), population.notes(subject)), subject.doubts());
        String ownRange = population.extrapolation(subject).orElse(null);
        double z = lms.z(value);
        String reason = Double.isNaN(lms.s())
                ? "the paper gives no usable spread"
                : Double.isNaN(z) && !Double.isNaN(value) ? "the value is not above zero" : null;
        double lln = lms.valueAt(-Score.LIMIT_Z);
        return new Score(
                this,
                quantity,
                value,
                lms.m(),
                lln,
                lms.valueAt(Score.LIMIT_Z),
                z,
                reason,
                notes,
                lms.researchOnly(),
                ownRange);
    }

    private Prediction predict(Quantity quantity, ReferenceSubject subject) {
        Equation equation = equations.get(quantity);
        if (equation == null) {
            return new Refused("has no equation for " + quantity.key());
        }
        Optional<String> exclusion = population.exclusion(subject);
        if (exclusion.isPresent()) {
            return new Refused(exclusion.get());
        }
        Prediction prediction = equation.predict(subject);
        if (prediction instanceof Lms lms && !(lms.m() > 0 && Double.isFinite(lms.m()))) {
            return new Refused("predicts no possible value from these inputs");
        }
        return prediction;
    }

    @Override
    public String toString() {
        return name;
    }
}
