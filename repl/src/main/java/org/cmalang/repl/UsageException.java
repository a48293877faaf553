package org.cmalang.repl;

/** A command line that cannot be followed. */
final class UsageException extends Exception {
    private final String remedy;

    UsageException(String problem, String remedy) {
        super(problem);
        this.remedy = remedy;
    }

    String problem() {
        return String.valueOf(getMessage());
    }

    String remedy() {
        return remedy;
    }
}
