package org.cmalang.grammar.syntax;

/** One line of a structural model, such as {@code F =~ a*x1 + x2}. Its sides are read as arithmetic. */
public record ModelLine(Expression left, Kind kind, Expression right) {
    /** The operator between the sides. */
    public enum Kind {
        /** {@code =~} */
        MEASURED_BY,
        /** {@code ~} */
        TILDE,
        /** {@code ~~} */
        COVARIES,
        /** {@code :=} */
        DEFINED_AS,
        /** {@code ==} */
        EQUAL
    }
}
