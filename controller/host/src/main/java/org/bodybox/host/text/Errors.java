package org.bodybox.host.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import org.bodybox.dsp.SettingException;
import org.bodybox.firmware.FirmwareException;

/** Turns whatever a command threw into one line and an exit status. */
public final class Errors {
    private Errors() {}

    public static int report(Throwable thrown, PrintWriter err) {
        Throwable error =
                thrown instanceof UncheckedIOException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (System.getenv("BODYBOX_DEBUG") != null) {
            error.printStackTrace(err);
        }
        print(describe(error), err);
        if (error instanceof CommandException known) {
            return known.status();
        }
        return isBadInput(error) ? CommandException.BAD_INPUT : CommandException.FAILED;
    }

    /** Messages quote files and arguments, whose control characters must not reach the terminal. */
    public static void print(String message, PrintWriter err) {
        err.println("bodybox: " + Table.printable(message));
        err.flush();
    }

    private static boolean isBadInput(Throwable error) {
        return error instanceof IOException
                || error instanceof SettingException
                || error instanceof InvalidPathException;
    }

    public static String describe(Throwable error) {
        if (error instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file; check the name and the folder";
        }
        if (error instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied; check its owner and mode";
        }
        if ((error instanceof CommandException || error instanceof FirmwareException || isBadInput(error))
                && error.getMessage() != null) {
            return error.getMessage();
        }
        if (error instanceof NoClassDefFoundError
                && String.valueOf(error.getMessage()).startsWith("com/pi4j/")) {
            return "this install has no board drivers; run the firmware from the Debian package, or use 'simulate'";
        }
        if (error instanceof NoClassDefFoundError
                && String.valueOf(error.getMessage()).startsWith("org/dhatim/")) {
            return "the board's package does not read or write workbooks; use CSV, or do this on a laptop";
        }
        return "internal error (" + error + "); run again with BODYBOX_DEBUG=1 and report what it prints";
    }
}
