package org.bodybox.service.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.host.scoring.Scoring;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that scores results. */
public final class ReferenceOptions {
    @Option(
            names = "--equations",
            paramLabel = "NAME",
            split = ",",
            order = 500,
            description =
                    "The reference sets to prefer, in order: gli2022, gli2012, gli2021, gli2017, kirkby2010, "
                            + "kraemer2024, kraemer2021, verbanck2015, ecsc1993 or zapletal1987. By default the first that fits.")
    private List<String> equations = new ArrayList<>();

    @Option(
            names = "--tables",
            paramLabel = "DIR",
            order = 501,
            description = "The folder with your GLI tables. By default the one that BODYBOX_TABLES names.")
    private @Nullable Path tables;

    /** Reads the tables, if any. Call it before an examination, so that a wrong name or folder is found in time. */
    public Scoring scoring() throws IOException {
        return Scoring.load(tablesFolder(tables), equations);
    }

    /** The folder that was given, else the one that the environment names. */
    public static @Nullable Path tablesFolder(@Nullable Path given) {
        String named = System.getenv("BODYBOX_TABLES");
        return given != null || named == null || named.isBlank() ? given : Path.of(named);
    }
}
