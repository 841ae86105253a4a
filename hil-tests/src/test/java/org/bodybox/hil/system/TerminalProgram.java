package org.bodybox.hil.system;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.regex.Pattern;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.terminal.Terminal;

/** A command at a terminal, whose screen can be blocked. */
abstract class TerminalProgram extends HostProgram {
    /** A second until the program notices, and less than another until the board does. */
    private static final int BLIND_MS = 2500;

    private static final Pattern ALARM = Pattern.compile("FAULT ([a-z-]+):|([a-z-]+) is latched");
    private static final long NOT_WAITING = Long.MAX_VALUE;

    final StringBuilder screen = new StringBuilder();

    /** The last line that asked for a key, until one is typed. */
    String question = "";

    boolean pipeClosed;

    private Terminal terminal;
    private long waitingSinceMs = NOT_WAITING;

    TerminalProgram(World world) {
        super(world);
        process.start("main", this::main);
    }

    /** What the command does once it is connected. */
    abstract void run(Terminal on) throws IOException;

    final void type(String line) {
        if (terminal == null) {
            return;
        }
        world.note("key", line);
        question = "";
        switch (line) {
            case "!" -> world.monitor.stopTyped(this);
            case "c" -> world.monitor.personClears();
            case "q" -> world.monitor.abortTyped(this);
            default -> {}
        }
        try {
            terminal.type(line);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    void stop() {
        type("!");
    }

    @Override
    final boolean unattendedTooLong() {
        return world.nowMs() - waitingSinceMs > BLIND_MS;
    }

    private void main() {
        try {
            loop = new HostLoop(connect());
            terminal = new Terminal(new PrintWriter(new Screen()), process, loop::stop, () -> interrupted);
            run(terminal);
        } catch (IOException | RuntimeException e) {
            fail(e);
        }
        if (terminal != null) {
            terminal.close();
        }
        release();
        show(failure);
        end();
    }

    private void show(String text) {
        screen.append(text);
        if (text.contains("internal error")) {
            throw new AssertionError(text);
        }
        if (text.contains("Enter") || text.contains("c goes on") || text.contains("[y/n]")) {
            question = text;
        }
        if (text.contains("FAULT") || text.contains("is latched")) {
            world.note("alarm", text.strip());
            ALARM.matcher(text)
                    .results()
                    .forEach(alarm -> world.monitor.shown(this, alarm.group(alarm.group(1) == null ? 2 : 1)));
        }
    }

    private final class Screen extends Writer {
        @Override
        public void write(char[] text, int from, int length) throws IOException {
            if (pipeClosed) {
                throw new IOException("Broken pipe");
            }
            if (outputBlocked()) {
                waitingSinceMs = Math.min(waitingSinceMs, world.nowMs());
                throw new VirtualProcess.WouldBlock();
            }
            waitingSinceMs = NOT_WAITING;
            show(new String(text, from, length));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
