package org.bodybox.console;

import java.io.IOException;

/** A request that is not carried out, with its HTTP status and one line for the person. */
final class Rejection extends IOException {
    static final int BAD_REQUEST = 400;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int WRONG_METHOD = 405;
    static final int CONFLICT = 409;
    static final int TOO_LARGE = 413;

    private static final long serialVersionUID = 1;

    private final int status;

    Rejection(int status, String message) {
        super(message);
        this.status = status;
    }

    int status() {
        return status;
    }
}
