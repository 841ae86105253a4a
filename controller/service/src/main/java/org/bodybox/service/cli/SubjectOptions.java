package org.bodybox.service.cli;

import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import picocli.CommandLine.Option;

/** Who sits in the virtual cabin, as a picocli mixin. */
public final class SubjectOptions {
    @Option(
            names = "--subject",
            paramLabel = "KIND",
            description = "healthy (the default), asthma, copd, fibrosis, obese, child or infant.")
    private Subject subject = Subject.HEALTHY;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the person, the cabin and the noise. Default: 1.")
    private long seed = 1;

    @Option(names = "--bronchodilator", description = "The same person after a bronchodilator.")
    private boolean bronchodilator;

    public boolean bronchodilator() {
        return bronchodilator;
    }

    public Subject subject() {
        return subject;
    }

    public long seed() {
        return seed;
    }

    public VirtualCabin cabin(Equipment equipment) {
        VirtualCabin cabin = new VirtualCabin(subject, seed, equipment);
        if (bronchodilator) {
            cabin.giveBronchodilator();
        }
        return cabin;
    }
}
