package org.bodybox.service.cli;

import java.util.Optional;
import org.bodybox.host.results.Bronchodilator;
import picocli.CommandLine.Option;

/** The options that place an examination in a bronchodilator test, as a picocli mixin. */
public final class BronchodilatorOptions {
    @Option(
            names = "--timing",
            paramLabel = "before|after",
            order = 550,
            description = "Whether this is before or after a bronchodilator.")
    private String timing = "";

    @Option(names = "--drug", paramLabel = "TEXT", order = 551, description = "The bronchodilator, such as salbutamol.")
    private String drug = "";

    @Option(names = "--dose", paramLabel = "TEXT", order = 552, description = "Its dose, such as '400 ug'.")
    private String dose = "";

    @Option(names = "--given-at", paramLabel = "HH:MM", order = 553, description = "When it was given, in local time.")
    private String givenAt = "";

    /** Call it before the examination, so that a mistyped time is found before the subject has done the work. */
    public Optional<Bronchodilator> given() {
        return Bronchodilator.typed(timing, drug, dose, givenAt);
    }
}
