package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.host.workshop.Overviews;
import org.bodybox.host.workshop.Trend;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.protocol.Services;

/** What the board knows of itself: its facts with the self-test, its calibration, and the history as trends. */
final class ServiceView {
    /** A month of two checks a day. */
    private static final int RUNS_OF_EACH = 60;

    private ServiceView() {}

    static ObjectNode of(Workshop workshop) throws IOException {
        ObjectNode view = JsonNodeFactory.instance.objectNode();
        view.set("facts", StoreJson.tree(workshop.client().status()));
        view.set(
                "conditions",
                StoreJson.tree(
                        Services.parseTable(workshop.client().call(MaintenanceServices.CONDITIONS, new byte[0]))));
        view.set("calibration", Overviews.json(workshop.logbook().overview()));
        return view;
    }

    static JsonNode history(Workshop workshop) throws IOException {
        return StoreJson.tree(Trend.of(workshop.logbook().history("", RUNS_OF_EACH)));
    }
}
