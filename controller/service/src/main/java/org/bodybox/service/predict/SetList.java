package org.bodybox.service.predict;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.text.Json;
import org.bodybox.reference.ReferenceSet;
import org.bodybox.reference.ReferenceSets;

/** Prints the sets in their order of preference. */
final class SetList {
    private SetList() {}

    static void print(ReferenceSets sets, boolean json, PrintWriter out) throws IOException {
        if (json) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            sets.all().forEach(set -> write(set, list.addObject()));
            Json.print(list, out);
            return;
        }
        for (ReferenceSet set : sets.all()) {
            out.println(set.name() + ": " + set.source());
            out.println("  For " + set.range());
            out.println("  " + String.join(" ", results(set)));
        }
    }

    private static void write(ReferenceSet set, ObjectNode node) {
        node.put("name", set.name()).put("source", set.source()).put("range", set.range());
        results(set).forEach(node.putArray("results")::add);
        set.cautions().forEach(node.putArray("cautions")::add);
    }

    private static List<String> results(ReferenceSet set) {
        return set.quantities().stream().map(Quantity::key).toList();
    }
}
