package org.cmalang.stdlib.correction.internal;

/**
 * The artefacts to correct for.
 *
 * @param indirect whether the range was restricted by selecting on some other variable
 */
public record Correction(boolean reliability, boolean range, boolean indirect) {
    public static final Correction NONE = new Correction(false, false, false);

    public boolean isNone() {
        return !reliability && !range;
    }

    /** "unreliability and direct range restriction". */
    public String description() {
        String restriction = (indirect ? "indirect" : "direct") + " range restriction";
        return !range ? "unreliability" : reliability ? "unreliability and " + restriction : restriction;
    }
}
