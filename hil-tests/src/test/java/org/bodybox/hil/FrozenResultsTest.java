package org.bodybox.hil;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.bodybox.service.Main;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A replay gives the results of release b6582d8, to the last bit. That release recorded a whole examination of each
 * virtual subject (seed 1) and wrote the results with {@code analyze --json}. To keep the files small, the samples were
 * rounded to 16 bits and taken at 250 Hz (adults), 500 Hz (child) or 1000 Hz (infant).
 *
 * <p>A frozen file changes only in a commit that says which wrong result it corrects. So far that is sRtot,
 * with what follows from it.
 */
class FrozenResultsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @ValueSource(strings = {"healthy", "asthma", "copd", "child", "infant"})
    void aReplayGivesTheFrozenResults(String subject, @TempDir Path folder) throws IOException {
        Path recording = folder.resolve("recording.bdf");
        ObjectNode frozen;
        try (InputStream samples = open(subject + ".bdf.gz");
                InputStream results = open(subject + ".json.gz")) {
            Files.copy(samples, recording);
            frozen = (ObjectNode) JSON.readTree(results);
        }
        frozen.remove("software");

        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), "analyze", recording.toString(), "--json");

        assertThat(status).as(err.toString()).isZero();
        JsonNode replayed = JSON.readTree(out.toString());
        // The one expected difference: a warning that another version made the recording.
        for (var warnings = replayed.path("warnings").elements(); warnings.hasNext(); ) {
            if (warnings.next().asText().startsWith("Recorded by firmware ")) {
                warnings.remove();
            }
        }
        List<String> differences = new ArrayList<>();
        compare("", frozen, replayed, differences);
        assertThat(differences).isEmpty();
    }

    /** A later release may add names to an object. Every frozen value must be there, and every list keep its length. */
    private static void compare(String path, JsonNode frozen, JsonNode replayed, List<String> differences) {
        if (frozen.isObject() && replayed.isObject()) {
            for (var field : frozen.properties()) {
                compare(path + "/" + field.getKey(), field.getValue(), replayed.path(field.getKey()), differences);
            }
        } else if (frozen.isArray() && replayed.isArray() && frozen.size() == replayed.size()) {
            for (int i = 0; i < frozen.size(); i++) {
                compare(path + "/" + i, frozen.get(i), replayed.get(i), differences);
            }
        } else if (!frozen.equals(replayed)) {
            differences.add(path + " was " + frozen + " and is " + (replayed.isMissingNode() ? "missing" : replayed));
        }
    }

    private static InputStream open(String name) throws IOException {
        return new GZIPInputStream(Files.newInputStream(Path.of("src/test/resources/frozen", name)));
    }
}
