package org.bodybox.calibration.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.bodybox.calibration.Routine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportFuzzTest {
    private static final List<String> VALUES = List.of(
            "null",
            "[]",
            "{}",
            "[null]",
            "{\"flow\":null}",
            "\"\"",
            "\"x=y\"",
            "\"flow_gain_in=NaN\"",
            "-1",
            "1e400",
            "9223372036854775807",
            "-9223372036854775808",
            "true");

    @TempDir
    Path folder;

    /** The checksum is made anew, so that the damage reaches the code behind it. */
    @Test
    void aDamagedExportIsRefusedInOneLineOrLeavesAStoreThatOpens() throws IOException {
        CalibrationStore store = Stores.open(folder, Stores.NOON);
        Stores.commission(store, 1.01);
        JsonNode sound = StoreJson.tree(store.record(Stores.failed(Routine.LEAK, 1), Stores.VISIT, Stores.SIGNALS));
        Logbook board = new LogbookCalls(request -> LogbookCalls.serve(store, request));
        int taken = 0;
        for (int seed = 0; seed < 400; seed++) {
            try {
                LogbookEntry entry = StoreJson.readEntry(
                        StoreJson.write("bodybox-calibration", damage(sound, new Random(seed * 7919L))));
                board.adopt(entry, Stores.VISIT);
                taken++;
            } catch (IOException e) {
                assertThat(e.getMessage()).as("seed %d", seed).hasLineCount(1).contains("; ");
            }
            assertThat(board.overview().entry()).as("seed %d", seed).isEqualTo(Routine.STANDARD.size() + 1 + taken);
        }
        assertThat(taken).isBetween(20, 380);
        assertThat(Stores.open(folder, Stores.NOON).overview()).isEqualTo(store.overview());
    }

    @Test
    void aRequestThatWouldFillTheBoardsHeapIsRefused() {
        byte[] request = Gzip.pack(("[" + "{},".repeat(3_000_000) + "{}]").getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> LogbookCalls.serve(Stores.open(folder, Stores.NOON), request))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("Token count");
    }

    private static JsonNode damage(JsonNode sound, Random random) throws IOException {
        JsonNode copy = sound.deepCopy();
        List<ObjectNode> objects = new ArrayList<>();
        collect(copy, objects);
        ObjectNode object = random.nextBoolean() ? objects.get(0) : objects.get(random.nextInt(objects.size()));
        List<String> names =
                object.propertyStream().map(field -> field.getKey()).toList();
        String name = names.get(random.nextInt(names.size()));
        if (random.nextInt(5) == 0) {
            object.remove(name);
        } else {
            object.set(name, StoreJson.JSON.readTree(VALUES.get(random.nextInt(VALUES.size()))));
        }
        return copy;
    }

    private static void collect(JsonNode node, List<ObjectNode> objects) {
        if (node instanceof ObjectNode object && !object.isEmpty()) {
            objects.add(object);
        }
        node.forEach(child -> collect(child, objects));
    }
}
