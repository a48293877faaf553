package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.embedding.Interpreter;
import org.junit.jupiter.api.Test;

/** Keeps the TextMate grammar in step with the language. Run with {@code -Dregenerate} to rewrite its lists. */
class EditorGrammarTest {
    private static final Path GRAMMAR = Run.PROJECT.resolve("editors/vscode/cma.tmLanguage.json");

    @Test
    void listsEveryKeywordCommandAndBuiltIn() throws IOException {
        String expected = Files.readString(GRAMMAR);
        try (Interpreter cma = Run.silentInterpreter()) {
            expected = withWords(expected, "keyword.control.cma", Syntax.keywords());
            expected = withWords(
                    expected, "entity.name.function.command.cma", cma.commands().names());
            expected = withWords(expected, "support.function.cma", Builtins.names());
        }
        if (System.getProperty("regenerate") != null) {
            Files.writeString(GRAMMAR, expected);
        }
        assertThat(GRAMMAR).content().as("to update it: mvn test -Dregenerate").isEqualTo(expected);
    }

    /** Replaces the group of alternatives in the pattern of a scope. */
    private static String withWords(String grammar, String scope, List<String> words) {
        Matcher list = Pattern.compile(Pattern.quote(scope) + "\",\\s*\"match\": .*?\\(([\\w|]+)\\)")
                .matcher(grammar);
        assertThat(list.find()).as(scope).isTrue();
        return grammar.substring(0, list.start(1))
                + String.join("|", new TreeSet<>(words))
                + grammar.substring(list.end(1));
    }
}
