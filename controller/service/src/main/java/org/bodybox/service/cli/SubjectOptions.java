package org.bodybox.service.cli;

import org.bodybox.dsp.Settings;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualGases;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private GasOptions gasOptions = new GasOptions();

    /** Asks for the gas tests that the cabin was given the parts for. */
    public Settings gasTests() {
        return gasOptions.settings();
    }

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
        VirtualCabin cabin = VirtualGases.fit(new VirtualCabin(subject, seed, equipment), gasOptions.tests(), seed);
        if (bronchodilator) {
            cabin.giveBronchodilator();
        }
        return cabin;
    }
}
