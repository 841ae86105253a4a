package org.bodybox.firmware;

/** The firmware could not go on. The message is one line for the user, with the cause and the remedy. */
public final class FirmwareException extends RuntimeException {
    public FirmwareException(String message) {
        super(message);
    }
}
