package org.cmalang.stdlib;

/** A fault in the data or the request, told in the user's words: what is wrong, and what to do about it. */
public final class AnalysisException extends RuntimeException {
    private final String problem;
    private final String remedy;

    /**
     * Describes a fault.
     *
     * @param problem a clause in lower case without a full stop, naming the study where there is one
     * @param remedy one or two whole sentences
     */
    public AnalysisException(String problem, String remedy) {
        super(problem + ". " + remedy);
        this.problem = problem;
        this.remedy = remedy;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
