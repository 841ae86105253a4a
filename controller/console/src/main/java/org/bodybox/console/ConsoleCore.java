package org.bodybox.console;

import java.io.IOException;
import java.time.Duration;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.client.Client;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.workshop.Workshop;

/** All of a console but its web server: a feed for the pages to read, and the commands that they give. */
final class ConsoleCore {
    private static final Duration FAREWELL = Duration.ofSeconds(20);

    final PageFeed feed;
    final ArchivePages pages;
    final Archive archive;
    final HostLoop loop;
    final LeadingPage lead;
    final Workshop workshop;
    final PageCommands commands;
    private final RoutineRunner routines;
    private final ConsoleFrontEnd frontEnd;
    private final ChallengeDesk challenges;

    ConsoleCore(Client client, Console.Options options, PageFeed feed, Background background) throws IOException {
        this.feed = feed;
        archive = new Archive(options.folder());
        pages = new ArchivePages(archive, options.scoring());
        archive.requireWritable();
        loop = new HostLoop(client);
        lead = new LeadingPage(options.patience(), loop.platform()::nanoTime);
        workshop = new Workshop(loop, CaptureListener.NONE);
        routines = new RoutineRunner(workshop, feed);
        frontEnd = new ConsoleFrontEnd(loop, feed, lead, archive, options.scoring(), routines, background);
        challenges = new ChallengeDesk(loop, feed, archive, options.scoring(), frontEnd);
        commands = new PageCommands(loop, lead, frontEnd, pages, routines, challenges, background);
    }

    void start() {
        loop.start(frontEnd);
    }

    /** Aborts what is under way, and keeps what it has measured. Returns false if it could not wait for that. */
    boolean close() {
        challenges.close();
        routines.cancel("The console is closing");
        if (loop.examining()) {
            loop.abort();
        }
        loop.platform()
                .waitUntil(
                        () -> !loop.client().connected() || !(loop.examining() || routines.running() || loop.saving()),
                        FAREWELL);
        loop.awaitShutterOpen();
        loop.close();
        return !loop.saving();
    }
}
