package org.cmalang.interpreter.editing;

import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;

/**
 * A name that a script defines.
 *
 * @param command the command that gave the value or read the name from a file, or nothing
 * @param scope the braces within which the name is known, or the whole script
 */
public record Symbol(String name, Kind kind, String command, Location location, Location scope) {
    /** What the name stands for. */
    public enum Kind {
        VALUE,
        FUNCTION,
        MODEL,
        /** A function's parameter or a loop's name. */
        PARAMETER,
        STUDY,
        VARIABLE,
        ATTRIBUTE,
        FACTOR,
        LABEL;

        /** Whether an expression can use the name. */
        boolean isInExpressions() {
            return this == VALUE || this == FUNCTION || this == MODEL || this == PARAMETER;
        }
    }

    /** False for a name that comes from a data file, whose location is that of the file's name. */
    public boolean isWritten() {
        return !command.equals("load") || kind == Kind.VALUE;
    }

    /** Names from an included file are known everywhere. */
    boolean isKnownAt(Script script, int offset) {
        return !scope.script().equals(script) || (scope.start() <= offset && offset <= scope.end());
    }
}
