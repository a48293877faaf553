package org.cmalang.interpreter.command.help;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Transcript;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpCommandTest {
    private static String say(String text) {
        Transcript transcript = new Transcript();
        try (Interpreter interpreter = new Interpreter(transcript, 1)) {
            transcript.add(interpreter.run(Script.of("a", text)));
        }
        return transcript.take();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        help forest           | plot forest
        help random           | pool effects=random
        help random pool      | pool effects=random
        help hunter           | pool hunter_schmidt
        help rma              | Write pool fisher effects=random
        help "rma.mv"         | Write pool fisher effects=random
        help mods             | Write moderators=
        help(pool)            | pool [ESTIMATOR]
        help pool tau         | Option of pool
        help model            | =~
        help mel              | Did you mean mle?
        help "?"              | there is no help on ?
        """)
    void finds(String question, String answer) {
        assertThat(say(question)).contains(answer);
    }

    @Test
    void aChoiceShowsOnlyItsOwnOptions() {
        assertThat(say("help plot forest"))
                .startsWith("plot forest")
                .contains("from=", "file=")
                .doesNotContain("knots=");
        assertThat(say("help plot")).contains("knots=");
    }

    @Test
    void headingsAreNotTakenFromCode() {
        assertThat(ManualHeadings.headings("# One\n```cma\n# a comment\n```\n## `two`\n"))
                .containsExactly("One", "two");
    }
}
