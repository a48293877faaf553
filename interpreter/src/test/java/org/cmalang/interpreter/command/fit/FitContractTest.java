package org.cmalang.interpreter.command.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Outcome;
import org.cmalang.interpreter.embedding.Transcript;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every model through every command that takes a fit. Each must use that fit, or say why it cannot. */
class FitContractTest {
    private static final String STUDIES = """
            variables X, M, Y
            study A r=[.55, .36, .37] n=144 reliability=[.8, .9, .85] with age=19, paper="a"
            study B r=[.10, .18, .21] n=372 reliability=[.7, .8, .85] with age=13, paper="a"
            study C r=[.36, .45, .53] n=303 reliability=[.8, .9, .9] with age=16, paper="b"
            study D r=[.44, .02, .32] n=202 reliability=[.9, .9, .8] with age=19, paper="c"
            study E r=[.35, .09, NA] n=128 reliability=[.8, .7, .85] with age=18, paper="c"
            study F r=[.43, .41, .38] n=248 reliability=[.8, .9, .85] with age=20, paper="d"
            study G r=[.20, .22, .11] n=339 reliability=[.75, .8, .8] with age=13, paper="e"
            study H r=[.33, .11, .20] n=355 reliability=[.8, .9, .7] with age=12, paper="e"
            study I r=[.14, .15, .47] n=375 reliability=[.85, .8, .85] with age=12, paper="f"
            study J r=[.34, -.08, .37] n=179 reliability=[.8, .9, .85] with age=14, paper="g"
            let chain = model { M ~ a*X; Y ~ b*M + X }
            """;

    /** For each command, a script whose assertions hold only if the command has used the fit. */
    private static final List<String> USES = List.of("""
            let x = interval from=fit
            assert x.rho[1] == fit.rho[1]
            assert x.lower[1] < x.upper[1]""", """
            let x = test rho(X, M) == fit.rho[1] from=fit
            assert x.p > .99
            let y = test rho(X, M) == fit.rho[1] - 2 * se from=fit
            assert y.p > .02 and y.p < .16""", """
            let x = region from=fit
            assert abs(x.rho[1] - fit.rho[1]) < 1e-4
            assert x.lower[1] < fit.rho[1] - 2 * se""", """
            let x = slice rho(X, M) == fit.rho[1] from=fit
            assert abs(x.rho[3] - fit.rho[3]) < 1e-4 and abs(x.drop) < 1e-3""", """
            let x = regress M ~ X from=fit
            assert abs(x.beta[1] - fit.rho[1]) < 1e-9
            assert abs(x.se[1] / se - 1) < 1e-6""", """
            let x = sem chain from=fit
            assert abs(x.rho[1] - fit.rho[1]) < 1e-5""", """
            let x = predict from=fit
            assert abs(x.rho[1] - fit.rho[1]) < 1e-9""", """
            let x = leave_one_out from=fit
            assert x.method == fit.model and abs(x.rho[1, 1] - fit.rho[1]) > 1e-4""", """
            let x = cumulative from=fit sort=age
            assert abs(x.rho[10, 1] - fit.rho[1]) < 1e-4""", """
            let x = bias method=egger from=fit
            assert x.k == fit.k""", """
            export "fit.md" from=fit
            plot forest from=fit file="forest.svg"
            plot summary from=fit file="summary.svg"
            plot matrix from=fit file="matrix.svg"
            plot likelihood from=fit file="likelihood.svg\"""");

    /** A matrix that is held to an equality has no joint region, and gives a second stage no weights. */
    private static final String MEANT_REFUSALS = "(?s)mle where.*(no joint region|gives no weights).*";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mle",
                "mle likelihood=normal",
                "mle cluster=paper",
                "mle correct=reliability",
                "mle moderators=[age]",
                "mle where rho(X, Y) == rho(M, Y)",
                "mle effects=random",
                "mle effects=random se=model tau=ml",
                "mle effects=random moderators=[age]",
                "pool fisher",
                "pool fisher effects=random test=knha",
                "pool fisher effects=random cluster=paper se=robust",
                "pool fisher effects=random moderators=[age]",
                "pool gls",
                "pool gls effects=random scale=z se=robust",
                "pool gls effects=random between=unstructured",
                "pool hunter_schmidt effects=random correct=reliability",
                "pool olkin_pratt",
                "sem chain",
                "sem chain effects=random",
                "sem chain effects=random moderators=[age] on=[a]"
            })
    void everyCommandTakesThisFit(String model) throws IOException {
        Transcript transcript = new Transcript();
        List<String> faults = new ArrayList<>();
        try (Interpreter interpreter = new Interpreter(transcript, 2)) {
            assertThat(run(
                                    interpreter,
                                    STUDIES + "let fit = " + model
                                            + "\nlet expected = predict from=fit\nlet se = expected.se[1]\ncombine A, B\n")
                            .errors())
                    .isEmpty();
            for (String use : USES) {
                transcript.take();
                Outcome outcome = run(interpreter, use);
                transcript.add(outcome);
                String said = transcript.take();
                if (!outcome.succeeded() && !(model + said).matches(MEANT_REFUSALS)) {
                    faults.add(said);
                }
            }
        }
        assertThat(faults).as(model).isEmpty();
    }

    private Outcome run(Interpreter interpreter, String text) throws IOException {
        return interpreter.run(Script.read(Files.writeString(folder.resolve("contract.cma"), text)));
    }
}
