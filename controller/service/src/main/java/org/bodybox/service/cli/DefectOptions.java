package org.bodybox.service.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bodybox.host.text.CommandException;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.VirtualCabin;
import picocli.CommandLine.Option;

/** {@code --defect}, as a picocli mixin. */
public final class DefectOptions {
    @Option(
            names = "--defect",
            paramLabel = "NAME",
            description = "Breaks the virtual cabin, for practice: door-seal, blocked-screen and more.")
    private List<String> defects = new ArrayList<>();

    public boolean given() {
        return !defects.isEmpty();
    }

    public void applyTo(VirtualCabin cabin) {
        List<String> names = Arrays.stream(Defect.values())
                .map(defect -> defect.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        for (String name : defects) {
            int index = names.indexOf(name.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw CommandException.badInput(
                        "there is no defect '" + name + "'; give one of " + String.join(", ", names));
            }
            cabin.setDefect(Defect.values()[index], true);
        }
    }
}
