package org.bodybox.service.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import org.bodybox.dsp.Setting;
import org.bodybox.host.results.StoredResults;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample is frozen: it is what version 1 wrote for the virtual infant, and is never made again. */
class StoredResultsTest {
    @TempDir
    Path folder;

    @Test
    void version1Opens() throws IOException {
        StoredResults stored = StoredResults.read(Files.writeString(folder.resolve("results.json"), version1()));
        assertThat(stored.values()).hasSize(26).containsEntry("FRCpleth", 0.22853858400064353);
        assertThat(stored.grades()).containsEntry("FRCpleth", "A");
        assertThat(stored.settings().number(Setting.WEIGHT_KG)).isEqualTo(10.2);
        assertThat(stored.calibration()).contains("04ddebf3e0e6");
    }

    @Test
    void everyNameOfVersion1IsStillWritten() throws IOException {
        JsonNode today = Cli.run("demo", "--subject", "infant", "--json").json();
        assertThat(names(today, "")).containsAll(names(new ObjectMapper().readTree(version1()), ""));
    }

    @Test
    void aNewerVersionIsRefused() throws IOException {
        Path file =
                Files.writeString(folder.resolve("new.json"), version1().replace("\"version\": 1", "\"version\": 2"));
        assertThatThrownBy(() -> StoredResults.read(file)).hasMessageContaining("newer format");
    }

    private static Set<String> names(JsonNode node, String path) {
        Set<String> names = new TreeSet<>(Set.of(path));
        if (node.isArray()) {
            node.forEach(element -> names.addAll(names(element, path + "[]")));
        }
        node.properties().forEach(field -> names.addAll(names(field.getValue(), path + "/" + field.getKey())));
        return names;
    }

    private static String version1() throws IOException {
        try (InputStream in = new GZIPInputStream(StoredResultsTest.class.getResourceAsStream("results-1.json.gz"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
