package org.bodybox.simulator;

import java.util.DoubleSummaryStatistics;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** Drives a virtual cabin as a minimal firmware would, and reads it in physical units. */
final class Rig {
    final VirtualCabin cabin;
    boolean shutter;
    boolean vent;
    boolean pump;
    Runnable eachStep = () -> {};

    Rig(Subject subject, long seed, Equipment equipment) {
        cabin = new VirtualCabin(subject, seed, equipment);
    }

    /** Perfect sensors and a subject who does nothing wrong. */
    static Rig ideal(Subject subject, long seed) {
        Rig rig = new Rig(subject, seed, Equipment.IDEAL);
        rig.cabin.setFlawless(true);
        return rig;
    }

    static Rig empty(Equipment equipment) {
        Rig rig = new Rig(Subject.HEALTHY, 1, equipment);
        rig.cabin.leave();
        return rig;
    }

    double flowLs() {
        return cabin.flowCounts() * cabin.properties().fullScale().flowLsPerCount();
    }

    double boxMl() {
        return cabin.boxCounts() * cabin.properties().fullScale().boxMlPerCount();
    }

    double mouthKpa() {
        return cabin.mouthCounts() * cabin.properties().fullScale().mouthKpaPerCount();
    }

    double truth(String name) {
        return cabin.truth().getOrDefault(name, Double.NaN);
    }

    void run(int ms) {
        for (int i = 0; i < ms; i++) {
            cabin.step(shutter, vent, pump);
            eachStep.run();
        }
    }

    /** The values of a signal over the next milliseconds. */
    DoubleSummaryStatistics watch(int ms, DoubleSupplier signal) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (int i = 0; i < ms; i++) {
            run(1);
            values.accept(signal.getAsDouble());
        }
        return values;
    }

    double swing(int ms, DoubleSupplier signal) {
        DoubleSummaryStatistics values = watch(ms, signal);
        return values.getMax() - values.getMin();
    }

    /** The milliseconds that it took. */
    int until(BooleanSupplier condition) {
        for (int ms = 0; ms < 60_000; ms++) {
            if (condition.getAsBoolean()) {
                return ms;
            }
            run(1);
        }
        throw new AssertionError("still waiting after a minute");
    }

    /** Runs to just before the end of an expiration (-1) or an inspiration (1). */
    void untilEndOf(int direction) {
        double usualLs = 0.25 * cabin.properties().size();
        until(() -> direction * flowLs() < -usualLs);
        until(() -> direction * flowLs() > usualLs);
        until(() -> direction * flowLs() < 0.7 * usualLs);
    }

    void close(int ms) {
        shutter = true;
        run(ms);
        shutter = false;
    }

    void quietBreathing(int ms) {
        cabin.markQuietBreathing(true);
        run(ms);
        cabin.markQuietBreathing(false);
    }

    /** Every phase that the subject can do, by the clock. */
    Rig examine(Subject subject) {
        vent = true;
        run(20_000);
        vent = false;
        quietBreathing(40_000);
        for (int i = 0; i < 5 && subject != Subject.CHILD; i++) {
            untilEndOf(-1);
            close(320);
            run(6000);
        }
        for (int i = 0; i < 4 && subject != Subject.CHILD; i++) {
            run(12_000);
            cabin.cue(SubjectCue.PANT);
            untilEndOf(subject == Subject.INFANT ? 1 : -1);
            close(3500);
            cabin.cue(SubjectCue.VITAL_CAPACITY);
            run(18_000);
        }
        for (int i = 0; i < 4; i++) {
            cabin.cue(SubjectCue.FORCED_EXPIRATION);
            run(25_000);
        }
        return this;
    }
}
