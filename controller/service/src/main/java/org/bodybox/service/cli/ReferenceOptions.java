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
            description = "The reference sets to prefer, in order: gli2022, gli2012, gli2021, kirkby2010, kraemer2024, "
                    + "kraemer2021 or verbanck2015. By default the first of these that fits.")
    private List<String> equations = new ArrayList<>();

    @Option(
            names = "--tables",
            paramLabel = "DIR",
            order = 501,
            description = "The folder with your GLI tables. By default the one that BODYBOX_TABLES names.")
    private @Nullable Path tables;

    /** Reads the tables, if any. Call it before an examination, so that a wrong name or folder is found in time. */
    public Scoring scoring() throws IOException {
        String standing = System.getenv("BODYBOX_TABLES");
        Path folder = tables != null || standing == null || standing.isBlank() ? tables : Path.of(standing);
        return Scoring.load(folder, equations);
    }
}
