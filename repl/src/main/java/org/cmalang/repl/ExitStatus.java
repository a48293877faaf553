package org.cmalang.repl;

/** How a run ended. The last two are what a shell reports for a program that a signal stopped. */
enum ExitStatus {
    DONE(0),
    FAULT(1),
    WRONG_USAGE(2),
    INTERRUPTED(130),
    CLOSED_PIPE(141);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }
}
