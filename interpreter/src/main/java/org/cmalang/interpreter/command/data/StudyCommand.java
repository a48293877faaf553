package org.cmalang.interpreter.command.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.MatrixForms;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code study S r=[...] n=103}, in all its forms. */
public final class StudyCommand implements Command {
    private static final Option<String> NAME =
            Option.of("name", Types.NAME, "the name of the study").required();
    private static final Option<Object> R = Option.of(
            "r",
            Type.of("a number, a vector or a matrix", value -> value),
            "the correlations: in pair order, as a full matrix or as a lower triangle, with NA for any not reported");
    private static final Option<Vector> Z = Option.of("z", Types.NUMBERS, "Fisher's z in pair order, in place of r");
    private static final Option<Vector> T =
            Option.of("t", Types.NUMBERS, "t statistics with N - 2 - controls degrees of freedom, in place of r");
    private static final Option<Vector> D =
            Option.of("d", Types.NUMBERS, "Cohen's d of two groups of equal size, in place of r");
    private static final Option<Integer> CONTROLS = Option.of(
            "controls",
            Types.integer(0, 1_000_000),
            "for partial correlations, the number of variables held constant, by which N is reduced");
    private static final Option<Integer> N = Option.of(
                    "n", Types.NUMBER.map("a whole number", StudyCommand::whole), "the sample size")
            .required();
    private static final Option<List<String>> VARS =
            Option.of("vars", Types.VARIABLES, "the variables of this study, in its own order");
    private static final Option<Vector> SD =
            Option.of("sd", Types.NUMBERS, "the standard deviations, with divisor N - 1");
    private static final Option<double[][]> COV =
            Option.of("cov", Types.ROWS, "a covariance matrix with divisor N - 1, in place of r and sd");
    private static final Option<Vector> RELIABILITY = Option.of(
            "reliability", Types.NUMBERS, "the reliability of each variable, with NA for any that is not known");
    private static final Option<Vector> U = Option.of(
            "u", Types.NUMBERS, "for each variable, its standard deviation divided by the unrestricted one, or NA");
    private static final Option<Double> ICC =
            Option.of("icc", Types.NUMBER, "the sample equicorrelation, where that is all that the study reports");
    private static final Option<Integer> P =
            Option.of("p", Types.integer(2, 1_000_000), "the number of variables behind icc");
    private static final Option<Map<String, Attribute>> WITH = Option.of(
            "with",
            Type.of("key=value, ...", Type.Form.ATTRIBUTES, StudyValues::attributes),
            "attributes, for where, by= and moderators=");

    @Override
    public Declaration declaration() {
        return Declaration.of("study", Topic.DATA, "Adds a study.")
                .details("Pair order is the upper triangle by rows: r12, r13, ..., r1p, r23, and so on. A lower"
                        + " triangle may have its unit diagonal or not. Give one of r, z, t, d, cov and icc.")
                .argument(NAME)
                .options(R, N, VARS, SD, COV, Z, T, D, CONTROLS, RELIABILITY, U, ICC, P, WITH)
                .field("name, n, p", "the study's name, sample size and number of variables")
                .quiet()
                .example(
                        "variables Math, Spatial, Verbal",
                        "study A r=[.46, .31, .19] n=103 with year=1981",
                        "study B r=[[.46], [.55, .32]] n=69",
                        "study \"Study C\" r=.4 n=70 vars=[Verbal, Math]",
                        "studies");
    }

    @Override
    public void precheck(Invocation call) {
        run(call);
    }

    @Override
    public Result run(Invocation call) {
        String name = call.get(NAME);
        Map<String, Attribute> attributes = call.find(WITH).orElse(Map.of());
        Sample study = call.has(ICC) ? summary(call, name, attributes) : matrix(call, name, attributes);
        call.blaming(NAME, () -> {
            call.add(study);
            return study;
        });
        return Result.of("study")
                .field("name", name)
                .field("n", study.n())
                .field("p", study.size())
                .build();
    }

    private static Sample summary(Invocation call, String name, Map<String, Attribute> attributes) {
        call.refuse("to a study given by icc", R, COV, SD, VARS, Z, T, D, CONTROLS, RELIABILITY, U);
        return new EquicorrelationSummary(name, call.get(ICC), call.get(P), call.get(N), attributes);
    }

    private static Study matrix(Invocation call, String name, Map<String, Attribute> attributes) {
        call.refuse("without icc", P);
        Study study;
        int n = size(call);
        List<String> variables = call.find(VARS).orElse(List.of());
        if (call.has(COV)) {
            call.refuse("to a study given by cov", R, SD, Z, T, D);
            study = call.blaming(COV, () -> MatrixForms.covariances(name, variables, call.get(COV), n, attributes));
        } else {
            Object written = written(call, n);
            CorrelationMatrix r = call.blaming(values(call), () -> StudyValues.correlations(name, written));
            List<String> names = variables.isEmpty() ? StudyValues.labels(written) : variables;
            Optional<Vector> sd = call.find(SD);
            study = call.blaming(suspect(call, r), () -> new Study(name, names, r, n, sd, attributes));
        }
        List<String> declared = call.session().studies().declaredVariables();
        if (!declared.isEmpty() && !study.variables().isEmpty()) {
            call.blaming(VARS, () -> StudySet.of(declared, List.of(study)));
        }
        return withArtefacts(call, study);
    }

    /** A partial correlation has the density of a plain one whose N is less by the number of controls. */
    private static int size(Invocation call) {
        int n = call.get(N);
        int controls = call.find(CONTROLS).orElse(0);
        if (controls > 0 && n - controls < 3) {
            throw call.error(
                    CONTROLS,
                    "n = " + n + " is too small for " + Words.count(controls, "control", "controls"),
                    "n must be at least 3 more than the number of controls. Check both.");
        }
        return n - controls;
    }

    /** The option that gives the correlations. */
    private static Option<?> values(Invocation call) {
        return Stream.<Option<?>>of(R, Z, T, D).filter(call::has).findFirst().orElse(R);
    }

    /** The correlations as the script wrote them, or converted from z, t or d. */
    private static Object written(Invocation call, int n) {
        Option<?> given = values(call);
        call.refuse(
                "to a study given by " + given.name(),
                Stream.of(Z, T, D)
                        .filter(other -> !other.name().equals(given.name()))
                        .toArray(Option<?>[]::new));
        if (call.has(Z)) {
            return call.get(Z).map(Math::tanh);
        }
        if (call.has(T)) {
            return call.get(T).map(t -> Metric.fromT(t, Math.max(n - 2, 1)));
        }
        return call.has(D) ? call.get(D).map(Metric::fromD) : call.get(R);
    }

    /** Adds one option after the other, so that an error points at the one at fault. */
    private static Study withArtefacts(Invocation call, Study study) {
        if (!call.has(RELIABILITY) && !call.has(U)) {
            return study;
        }
        Vector unknown = study.artefacts().u();
        Vector reliability = call.find(RELIABILITY).orElse(unknown);
        Vector u = call.find(U).orElse(unknown);
        Study reliable = call.blaming(RELIABILITY, () -> study.withArtefacts(new Artefacts(reliability, unknown)));
        return call.blaming(U, () -> reliable.withArtefacts(new Artefacts(reliability, u)));
    }

    /** The option to underline if the study turns out impossible. */
    private static Option<?> suspect(Invocation call, CorrelationMatrix r) {
        if (call.has(VARS) && call.get(VARS).size() != r.size()) {
            return VARS;
        }
        if (call.get(N) <= r.size()) {
            return N;
        }
        return call.has(SD) && r.isPositiveDefinite() ? SD : values(call);
    }

    private static @Nullable Integer whole(double number) {
        return number == (int) number ? Integer.valueOf((int) number) : null;
    }
}
