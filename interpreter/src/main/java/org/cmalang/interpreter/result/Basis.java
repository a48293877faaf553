package org.cmalang.interpreter.result;

import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** What a result rests on: "Exact likelihood; 4 studies, N = 1,040; numerical error 2e-9; seed 1." */
public final class Basis {
    private final StudySet studies;
    private final StringBuilder line = new StringBuilder();

    private Basis(StudySet studies) {
        this.studies = studies;
    }

    /** Starts the line with the method, a phrase with a capital and no full stop. */
    public static Basis of(String method, StudySet studies) {
        Basis basis = new Basis(studies);
        basis.line.append(method);
        return basis.and(Words.studies(studies.size(), studies.totalN()));
    }

    /** Adds the numerical error, unless it is zero or unknown. */
    public Basis error(double error) {
        return error > 0 ? and("numerical error " + Cell.number(error, 1).text()) : this;
    }

    public Basis seed(long seed) {
        return and("seed " + seed);
    }

    /** Adds any other phrase, such as "7 iterations". */
    public Basis and(String phrase) {
        line.append("; ").append(phrase);
        return this;
    }

    StudySet studies() {
        return studies;
    }

    String line() {
        return line + ".";
    }
}
