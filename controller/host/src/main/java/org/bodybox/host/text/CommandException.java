package org.bodybox.host.text;

/** Ends a command with one line that names the cause and the remedy. */
public final class CommandException extends RuntimeException {
    /** Exit status of a verdict or measurement that failed. */
    public static final int FAILED = 1;

    /** Exit status of bad usage or input. */
    public static final int BAD_INPUT = 2;

    private final int status;

    private CommandException(int status, String message) {
        super(message);
        this.status = status;
    }

    public static CommandException badInput(String message) {
        return new CommandException(BAD_INPUT, message);
    }

    public static CommandException failed(String message) {
        return new CommandException(FAILED, message);
    }

    public int status() {
        return status;
    }
}
