package org.cmalang.interpreter.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.hypothesis.Variable;

/** The built-in names. A script may reuse any of them for something of its own. */
public final class Builtins {
    /** A hypothesis with a name of its own. */
    public record Pattern(String name, Hypothesis hypothesis, String summary) {}

    public static final List<Pattern> PATTERNS = List.of(
            new Pattern("equal", Hypothesis.EQUAL, "all correlations are the same"),
            new Pattern("positive", Hypothesis.POSITIVE, "no correlation is negative"),
            new Pattern("columns_decrease", Hypothesis.COLUMNS_DECREASE, "rho(i,j) >= rho(i,j+1) for all i < j"),
            new Pattern("rows_increase", Hypothesis.ROWS_INCREASE, "rho(i,j) <= rho(i+1,j) for all i + 1 < j"));

    public static final String RHO = "rho";
    public static final String COEF = "coef";

    public static final List<Builtin> FUNCTIONS = collect();

    private Builtins() {}

    private static List<Builtin> collect() {
        List<Builtin> all = new ArrayList<>(NumberFunctions.ALL);
        all.addAll(ListFunctions.ALL);
        all.addAll(MatrixFunctions.ALL);
        all.addAll(DistributionFunctions.ALL);
        all.add(Builtin.of(
                RHO,
                "A, B",
                "the correlation of two variables, by name or position, for a hypothesis",
                arguments -> Term.rho(variable(arguments, 0), variable(arguments, 1))));
        all.add(Builtin.of(
                COEF, "a", "the parameter of a model that has this label, for a hypothesis", Builtins::coefficient));
        return List.copyOf(all);
    }

    /** The function or hypothesis of this name. */
    public static Optional<Object> find(String name) {
        for (Builtin function : FUNCTIONS) {
            if (function.name().equals(name)) {
                return Optional.of(function);
            }
        }
        for (Pattern pattern : PATTERNS) {
            if (pattern.name().equals(name)) {
                return Optional.of(pattern.hypothesis());
            }
        }
        return Optional.empty();
    }

    public static List<String> names() {
        return Stream.concat(
                        FUNCTIONS.stream().map(Builtin::name), PATTERNS.stream().map(Pattern::name))
                .toList();
    }

    private static Term coefficient(Arguments arguments) {
        if (arguments.get(0) instanceof String label) {
            return Term.coefficient(label);
        }
        throw arguments.mismatch(0, "the label of a parameter");
    }

    private static Variable variable(Arguments arguments, int index) {
        if (arguments.get(index) instanceof String name) {
            return new Variable.Named(name);
        }
        Double number = Values.asNumber(arguments.get(index));
        if (number == null || number.doubleValue() != number.intValue()) {
            throw arguments.mismatch(index, "the name or position of a variable");
        }
        return new Variable.Numbered(number.intValue());
    }
}
