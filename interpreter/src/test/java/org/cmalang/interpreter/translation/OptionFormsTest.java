package org.cmalang.interpreter.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.embedding.Transcript;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.runtime.ScriptNames;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.sem.internal.ModelSyntax;
import org.cmalang.stdlib.sem.internal.ParameterFunction;
import org.junit.jupiter.api.Test;

/** What a command receives for terms, lists of results and models, and where its errors are shown. */
class OptionFormsTest {
    private static final Option<List<Result>> FITS = Option.of("fits", Types.RESULTS, "the fits");
    private static final Option<List<String>> TERMS = Option.of("terms", Types.TERMS, "the terms");
    private static final Option<ModelSyntax> MODEL = Option.of("model", Types.MODEL, "the model");

    private final List<Invocation> calls = new ArrayList<>();
    private Consumer<Invocation> action = calls::add;

    private class Probe implements Command, CommandSet {
        @Override
        public Declaration declaration() {
            return Declaration.of("probe", Topic.HELP, "Keeps its options.")
                    .argument(FITS)
                    .options(TERMS, MODEL)
                    .example();
        }

        @Override
        public Result run(Invocation call) {
            action.accept(call);
            return Result.of("probe").build();
        }

        @Override
        public List<String> names() {
            return List.of("probe");
        }

        @Override
        public Optional<Command> find(String name) {
            return Optional.of(this);
        }
    }

    private Invocation run(String text) {
        Evaluator evaluator = new Evaluator(null, new Environment(new Probe(), false));
        Host host = new Host(Host.Mode.SCRIPT, new Transcript(), ScriptNames.execution(1, (task, done, total) -> {}));
        evaluator.run(Script.of("a", text), evaluator.syntax().parse(text), host);
        return calls.get(calls.size() - 1);
    }

    @Test
    void termsArriveAsText() {
        assertThat(run("let v = \"dose\"; probe terms=[age, a*b*factor(c), factor(\"x y\"), (v)*v]")
                        .get(TERMS))
                .containsExactly("age", "a*b*factor(c)", "factor(x y)", "dose*v");
        assertThat(run("probe terms=a*b").get(TERMS)).containsExactly("a*b");
        assertThat(run("let kept = [\"a\", \"b\"]; probe terms=kept").get(TERMS))
                .containsExactly("a", "b");
    }

    @Test
    void resultsTakeAllTheArguments() {
        assertThat(run("let a = probe; probe a, a, (probe) terms=x").get(FITS)).hasSize(3);
        assertThat(run("probe").find(FITS)).isEmpty();
        assertThatThrownBy(() -> run("let a = probe; probe a, 3")).hasMessageContaining("not the number 3");
    }

    @Test
    void aLaterErrorIsShownAtItsNameInTheModel() {
        action = call -> call.blaming(MODEL, () -> {
            throw call.get(MODEL).relations().get(1).right().error("unknown", "Mend it.");
        });
        Diagnostic error = catchThrowableOfType(
                        ScriptError.class, () -> run("let m = model {\n y ~ a + Stres\n}\nprobe model=m"))
                .diagnostics()
                .get(0);
        assertThat(error.location()).extracting(Location::line, Location::text).containsExactly(2, "Stres");
        assertThat(error.callers().get(0).location().line()).isEqualTo(4);
    }

    @Test
    void aDefinitionHasTheValueOfTheSameArithmeticAndPrintsAsItself() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            ParameterFunction function = randomFunction(random, 4);
            ModelSyntax model =
                    run("probe model=model { y ~ a*x; d := " + function + " }").get(MODEL);
            assertThat(model.definitions().get(0).function()).isEqualTo(function);
        }
        ModelSyntax model = run("probe model=model { y ~ a*x; d := -a^2 + sqrt(abs(1 - a - 7)) * exp(log(a)) / 2 }")
                .get(MODEL);
        assertThat(model.definitions().get(0).function().valueAt(label -> 3)).isCloseTo(-4.5, within(1e-12));
    }

    private static ParameterFunction randomFunction(SplittableRandom random, int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 6)) {
            case 0 -> new ParameterFunction.Constant(random.nextInt(9) / 4.0);
            case 1 -> new ParameterFunction.Reference(ModelSyntax.Name.of("a"));
            case 2 ->
                new ParameterFunction.Unary(
                        ParameterFunction.UnaryKind.valueOf(random.nextBoolean() ? "NEGATE" : "LOG"),
                        randomFunction(random, depth - 1));
            default ->
                new ParameterFunction.Binary(
                        randomFunction(random, depth - 1),
                        List.of(ParameterFunction.BinaryKind.values()).get(random.nextInt(5)),
                        randomFunction(random, depth - 1));
        };
    }

    @Test
    void aHugeModelIsRefused() {
        String side = "x + ".repeat(200) + "x";
        assertThatThrownBy(() -> run("print model { " + side + " ~~ " + side + " }"))
                .hasMessageContaining("more than 20,000");
    }
}
