package org.cmalang.interpreter.command.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.cmalang.interpreter.document.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathDiagramTest {
    private static final String MEDIATION = """
            variables Sleep, Mood, Grades
            let m = model {
              Mood ~ a*Sleep
              Grades ~ b*Mood + Sleep
              indirect := a*b
            }
            """;

    @TempDir
    Path folder;

    /** By least squares b = (.4 - .5 × .2) / .75 = .4, the direct path is 0, and the residuals are 1 - .5² and 1 - .4². */
    @Test
    void showsTheEstimatesAndDashesThePathThatMayBeZero() throws IOException {
        Programs programs = new Programs(folder);
        programs.cma(MEDIATION + """
                study A r=[.5, .2, .4] n=200
                let paths = sem m likelihood=normal
                plot model from=paths file="model.svg"
                """);
        assertThat(programs.read("model.svg"))
                .contains(">Sleep<", ">.500<", ">.400<", ">.000<", ">.750<", ">.840<")
                .containsOnlyOnce("stroke-dasharray")
                .doesNotContain(">indirect<");
    }

    @Test
    void showsTheLatestModelWithTheEstimatesOfEachGroup() throws IOException {
        Programs programs = new Programs(folder);
        programs.cma(MEDIATION + """
                study A r=[.5, .2, .4] n=200 with age="old"
                study B r=[.3, .2, .4] n=200 with age="young"
                let paths = sem m likelihood=normal by=age
                plot model file="model.svg"
                """);
        assertThat(programs.read("model.svg")).contains(">.500 / .300<", "old / young");
    }
}
