package org.bodybox.console;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.bodybox.calibration.Routine;
import org.bodybox.client.Client;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.exchange.GdtFolder;
import org.bodybox.firmware.examination.Procedure;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.FaultList;
import org.bodybox.report.PressureUnit;

/** The console of one board, from the moment it listens until it is closed. It does not close the client. */
public final class Console implements AutoCloseable {
    /** How long the leading page may go without a heartbeat before the examination pauses. */
    public static final Duration PATIENCE = Duration.ofSeconds(2);

    static {
        // Turns Nagle's algorithm off, which would hold live points back for 40 ms.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxReqHeaderSize", "65536");
    }

    /**
     * How a console is set up.
     *
     * @param httpPort 0 for any that is free
     * @param suggested fills the subject's form at first
     */
    public record Options(
            Path folder,
            Scoring scoring,
            int httpPort,
            Settings suggested,
            Duration patience,
            Optional<GdtFolder> gdt) {}

    private final ConsoleCore core;
    private final BackgroundWork background;
    private final HttpServer server;
    private final AccessCheck access;
    private boolean leftARecording;

    /** A thread for each request, so that the stop never waits for one. */
    private final ExecutorService handlers = Executors.newCachedThreadPool(Console::daemon);

    public Console(Client client, Options options) throws IOException {
        PageFeed feed = new PageFeed();
        background = new BackgroundWork(feed, options.scoring(), options.gdt());
        core = new ConsoleCore(client, options, feed, background);
        core.feed.put("setup", setup(options, core.archive));
        server = listen(options.httpPort());
        access = new AccessCheck(server.getAddress().getPort());
        EventStreams streams =
                new EventStreams(core.feed, core.lead, () -> client.board().rateHz());
        server.createContext("/", new Routes(access, streams, core.commands, core.pages, core.workshop));
        server.setExecutor(handlers);
        core.start();
        server.start();
    }

    public URI address() {
        return access.address();
    }

    /** Aborts an examination under way, and keeps what it has measured. */
    @Override
    public void close() {
        server.stop(0);
        handlers.shutdownNow();
        leftARecording = !core.close();
        background.close();
    }

    /** The most urgent fault that needs a person. After closing no page shows it, so the caller must. */
    public Optional<String> alarm() {
        return core.loop.faults().needingPerson().map(FaultList::describe);
    }

    /** Whether closing could not wait for an examination's files. */
    public boolean leftARecording() {
        return leftARecording;
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "bodybox-console");
        thread.setDaemon(true);
        return thread;
    }

    private static HttpServer listen(int port) throws IOException {
        try {
            return HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (BindException e) {
            throw new IOException("port " + port + " is in use or not allowed; give another --http-port, or none", e);
        }
    }

    /** The names and labels that the page shows, so that they match the report and the command line. */
    private static ObjectNode setup(Options options, Archive archive) {
        ObjectNode setup = JsonNodeFactory.instance
                .objectNode()
                .put("folder", archive.root().toString());
        options.suggested().toMap().forEach(setup.putObject("suggested")::put);
        ObjectNode quantities = setup.putObject("quantities");
        for (Quantity quantity : Quantity.values()) {
            quantities
                    .putObject(quantity.key())
                    .put("name", quantity.printedName())
                    .put("label", quantity.label())
                    .put("unit", quantity.unit())
                    .put("headline", quantity.headline());
            for (PressureUnit unit : PressureUnit.values()) {
                quantities
                        .withObjectProperty(quantity.key())
                        .putObject(unit == PressureUnit.KPA ? "kPa" : "cmH2O")
                        .put("unit", unit.unit(quantity))
                        .put("factor", unit.factor(quantity));
            }
        }
        Quantity.MAIN.stream().map(Quantity::key).forEach(setup.putArray("main")::add);
        ObjectNode trials = setup.putObject("trials");
        for (Phase kind : Phase.values()) {
            kind.trialSummary().stream().map(Quantity::key).forEach(trials.putArray(kind.key())::add);
        }
        ObjectNode stages = setup.putObject("stages");
        for (Stage stage : EnumSet.complementOf(EnumSet.of(Stage.END))) {
            Stage.Wording wording = stage.wording();
            stages.putObject(stage.key())
                    .put("title", wording.button())
                    .put("ahead", wording.announcement())
                    .put("aheadOfInfant", wording.infantAnnouncement());
            Stream.of(Procedure.values())
                    .filter(stage::isPartOf)
                    .map(procedure -> procedure.name().toLowerCase(Locale.ROOT))
                    .forEach(stages.withObjectProperty(stage.key()).putArray("procedures")::add);
        }
        ObjectNode routines = setup.putObject("routines");
        for (Routine routine : Routine.values()) {
            routines.put(routine.key(), routine.title());
        }
        return setup;
    }
}
