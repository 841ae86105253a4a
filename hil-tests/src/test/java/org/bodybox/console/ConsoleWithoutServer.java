package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.dsp.Settings;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.HostLoop;

/** Opens the console's core to the whole-system simulation, which has no sockets. */
public final class ConsoleWithoutServer {
    private final ConsoleCore core;
    private final PageFeed.Cursor cursor = new PageFeed.Cursor();

    public ConsoleWithoutServer(Client client, Path folder, Scoring scoring) throws IOException {
        core = new ConsoleCore(
                client,
                new Console.Options(folder, scoring, 0, Settings.NONE, Console.PATIENCE, Optional.empty()),
                new PageFeed(),
                Background.NONE);
        core.start();
    }

    public HostLoop loop() {
        return core.loop;
    }

    /** The documents that have changed since the last call, by topic. */
    public Map<String, String> news() {
        Map<String, String> news = new LinkedHashMap<>();
        try {
            core.feed.next(cursor, 0).topics().forEach(topic -> news.put(topic.event(), topic.json()));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        return news;
    }

    public void execute(JsonNode command) throws IOException {
        core.commands.execute(command);
    }

    public JsonNode list() throws IOException {
        return core.pages.list(List.of());
    }

    /** Returns the fault that the command then prints. */
    public Optional<Event.Fault> close() {
        core.close();
        return core.loop.faults().needingPerson();
    }
}
