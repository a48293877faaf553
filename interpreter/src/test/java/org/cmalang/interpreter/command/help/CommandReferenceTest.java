package org.cmalang.interpreter.command.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.catalog.Catalog;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Outcome;
import org.cmalang.interpreter.embedding.Transcript;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the declarations, the commands and the manual's reference page in step. */
class CommandReferenceTest {
    private static final Path PAGE = Path.of("../docs/commands.md");
    private static final Catalog COMMANDS = new Catalog();

    static List<String> names() {
        return COMMANDS.names();
    }

    @Test
    void theReferencePageIsCurrent() throws IOException {
        String page = ReferencePage.of(COMMANDS);
        if (System.getProperty("regenerate") != null) {
            Files.writeString(PAGE, page);
        }
        assertThat(Files.readString(PAGE))
                .as("docs/commands.md; to rewrite it, run this test with -Dregenerate")
                .isEqualTo(page);
    }

    @ParameterizedTest
    @MethodSource("names")
    void theDeclarationIsSound(String name) {
        Declaration command = COMMANDS.find(name).orElseThrow().declaration();
        assertThat(command.name()).isEqualTo(name);
        assertThat(command.summary()).endsWith(".");
        assertThat(command.parameters()).extracting(Option::name).doesNotHaveDuplicates();
        assertThat(command.example()).contains(name);
        assertThat(HelpPage.of(command)).startsWith(name).contains("Example");
    }

    @ParameterizedTest
    @MethodSource("names")
    void theExampleRunsAndYieldsOnlyDeclaredFields(String name, @TempDir Path folder) {
        Declaration command = COMMANDS.find(name).orElseThrow().declaration();
        Transcript transcript = new Transcript();
        try (Interpreter interpreter = new Interpreter(transcript, 2)) {
            Outcome outcome = interpreter.run(new Script("example", command.example(), folder.resolve("example.cma")));
            assertThat(outcome.errors()).extracting(Diagnostic::message).isEmpty();
        }

        for (Result result : transcript.results()) {
            if (result.command().equals(name)) {
                assertThat(result.fields().names()).as("the fields of " + name).isSubsetOf(command.fieldNames());
            }
        }
    }
}
