package org.bodybox.service.cli;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.host.input.StudyCodes;
import picocli.CommandLine.Option;

/** The {@code --codes} option, as a picocli mixin. */
public final class CodesOption {
    @Option(
            names = "--codes",
            paramLabel = "KEY:CODE=WORD,...",
            description = "What a table's own codes stand for, as in sex:1=male,2=female. Repeat it for ethnicity.")
    private List<String> typed = new ArrayList<>();

    public boolean given() {
        return !typed.isEmpty();
    }

    public StudyCodes codes() {
        return StudyCodes.parse(typed);
    }
}
