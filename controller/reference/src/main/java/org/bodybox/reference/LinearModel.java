package org.bodybox.reference;

import java.util.Arrays;
import java.util.Collection;

/** An intercept plus coefficients times terms, written in the order of the paper. Immutable. */
final class LinearModel {
    private final double intercept;
    private final double[] coefficients;
    private final Term[] terms;

    private LinearModel(double intercept, double[] coefficients, Term[] terms) {
        this.intercept = intercept;
        this.coefficients = coefficients;
        this.terms = terms;
    }

    static LinearModel of(double intercept) {
        return new LinearModel(intercept, new double[0], new Term[0]);
    }

    /** A coefficient of zero is a blank cell of the paper: its input is not needed. */
    LinearModel plus(double coefficient, Term term) {
        if (coefficient == 0) {
            return this;
        }
        double[] moreCoefficients = Arrays.copyOf(coefficients, terms.length + 1);
        Term[] moreTerms = Arrays.copyOf(terms, terms.length + 1);
        moreCoefficients[terms.length] = coefficient;
        moreTerms[terms.length] = term;
        return new LinearModel(intercept, moreCoefficients, moreTerms);
    }

    /** Substitutes another regression, times a coefficient. */
    LinearModel plus(double coefficient, LinearModel other) {
        LinearModel sum = new LinearModel(intercept + coefficient * other.intercept, coefficients, terms);
        for (int i = 0; i < other.terms.length; i++) {
            sum = sum.plus(coefficient * other.coefficients[i], other.terms[i]);
        }
        return sum;
    }

    /** Not finite where an input is missing. */
    double at(ReferenceSubject subject) {
        double sum = intercept;
        for (int i = 0; i < terms.length; i++) {
            sum += coefficients[i] * terms[i].of(subject);
        }
        return sum;
    }

    void addMissing(ReferenceSubject subject, Collection<String> names) {
        for (Term term : terms) {
            names.addAll(term.missing(subject));
        }
    }
}
