package org.cmalang.stdlib;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in the data or the request, told in the user's words: what is wrong, and what to do about it. */
public final class AnalysisException extends RuntimeException {
    /** A place in the user's input. It means something only to the program that made it, which can then point there. */
    public interface Position {}

    private final String problem;
    private final String remedy;
    private final transient @Nullable Position position;

    /**
     * Describes a fault.
     *
     * @param problem a clause in lower case without a full stop, naming the study where there is one
     * @param remedy one or two whole sentences
     */
    public AnalysisException(String problem, String remedy) {
        this(problem, remedy, null);
    }

    /** Describes a fault that lies at a position, if that is known. */
    public AnalysisException(String problem, String remedy, @Nullable Position position) {
        super(problem + ". " + remedy);
        this.position = position;
        this.problem = problem;
        this.remedy = remedy;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }

    public Optional<Position> position() {
        return Optional.ofNullable(position);
    }
}
