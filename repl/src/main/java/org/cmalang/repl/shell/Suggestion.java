package org.cmalang.repl.shell;

/**
 * One way to complete a word.
 *
 * @param text what takes the word's place
 * @param label what the list of choices shows
 * @param ends whether a space should follow
 */
record Suggestion(String text, String label, boolean ends) {
    /** A word after which something else comes. */
    static Suggestion word(String text) {
        return new Suggestion(text, text, true);
    }

    /** A word after which the user may go on with a comma, a bracket or a value. */
    static Suggestion open(String text) {
        return new Suggestion(text, text, false);
    }
}
