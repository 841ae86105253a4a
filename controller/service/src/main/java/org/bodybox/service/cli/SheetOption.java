package org.bodybox.service.cli;

import picocli.CommandLine.Option;

/** The {@code --sheet} option, as a picocli mixin. */
public final class SheetOption {
    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook, by name or by number from 1, if several could be meant.")
    private String name = "";

    /** Empty if none was given. */
    public String name() {
        return name.strip();
    }
}
