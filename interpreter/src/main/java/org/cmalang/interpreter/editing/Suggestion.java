package org.cmalang.interpreter.editing;

/**
 * One way to complete a word.
 *
 * @param text what takes the word's place
 * @param label what the list of choices shows
 * @param detail a short description, or nothing
 */
public record Suggestion(String text, String label, Kind kind, String detail) {
    /** What is suggested. */
    public enum Kind {
        COMMAND,
        KEYWORD,
        OPTION,
        CHOICE,
        FUNCTION,
        FIELD,
        FILE,
        /** A name that the user chose. */
        NAME
    }

    /** Whether a space comes next, and not a comma, a bracket or a value. */
    public boolean endsWord() {
        return kind == Kind.COMMAND || kind == Kind.KEYWORD || kind == Kind.CHOICE;
    }
}
