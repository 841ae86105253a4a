package org.bodybox.service.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that takes many recordings, as a picocli mixin. */
public final class StudyOptions {
    @Option(
            names = "--subjects",
            paramLabel = "TABLE",
            description =
                    "A table with a column 'file' and each file's settings, which beat --set. If it is a workbook, --sheet is for it.")
    @Nullable
    Path subjects;

    @Mixin
    CodesOption codes = new CodesOption();

    @Option(names = "--units", description = "Add the units to a table's names, as in 'VT (L)'.")
    private boolean units;

    public boolean hasSubjects() {
        return subjects != null || codes.given();
    }

    public boolean units() {
        return units;
    }
}
