package org.bodybox.dsp.result;

import java.util.Map;
import org.bodybox.dsp.Quantity;

/**
 * One unbroken stretch of quiet breathing, which Kirkby 2010 calls a trial.
 *
 * @param number from 1, as in {@link Breath#set}
 * @param acceptable whether it has five accepted breaths
 * @param reported whether the results come from it: the median set, or every set where their breaths are pooled
 * @param medians over its accepted breaths
 */
public record BreathSet(
        int number, int breaths, int accepted, boolean acceptable, boolean reported, Map<Quantity, Double> medians) {
    public BreathSet {
        medians = QuantityValues.finite(medians);
    }
}
