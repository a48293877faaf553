package org.cmalang.interpreter.command.hypothesis;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.likelihood.HypothesisWords;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.study.Study;

/** The matrices that {@code sample} and {@code volume} range over. They need no studies. */
record MatrixSpace(List<String> variables, Hypothesis hypothesis) {
    static final Option<Integer> P = Option.of(
            "p", Types.integer(2, Study.MAX_VARIABLES), "the number of variables, unless the script has its own");
    static final Option<Hypothesis> WHERE = Option.where("the hypothesis that the matrices satisfy");

    /** The script's own variables give their names if there are p of them. */
    static MatrixSpace of(Invocation call) {
        Studies studies = call.session().studies();
        boolean fromUnnamedStudies =
                !call.has(P) && studies.variables().isEmpty() && !studies.all().isEmpty();
        List<String> known = fromUnnamedStudies ? call.studies().variables() : studies.variables();
        int p = call.has(P) || known.size() < 2 ? call.get(P) : known.size();
        return new MatrixSpace(
                known.size() == p
                        ? known
                        : IntStream.rangeClosed(1, p)
                                .mapToObj(Integer::toString)
                                .toList(),
                call.find(WHERE).orElse(Hypothesis.UNRESTRICTED));
    }

    boolean isRestricted() {
        return !hypothesis.equals(Hypothesis.UNRESTRICTED);
    }

    /** For a title. */
    String inWords() {
        return "correlation matrices of " + variables.size() + " variables"
                + (isRestricted() ? " where " + HypothesisWords.brief(hypothesis) : "");
    }
}
