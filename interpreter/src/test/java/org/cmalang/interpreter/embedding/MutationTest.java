package org.cmalang.interpreter.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.Test;

/** Damaged scripts give a result or a diagnostic, and nothing else. {@code -Dmutants=N} tries more of them. */
class MutationTest {
    /** Topics whose scripts are quick and write no file. */
    private static final Set<String> TOPICS = Set.of(
            "builtins",
            "control",
            "expressions",
            "functions",
            "hypothesis-values",
            "model-values",
            "records",
            "studies",
            "syntax");

    private static final Pattern TOKEN = Pattern.compile("\"[^\"\n]*\"|[\\d.]*\\d|\\w+|[=<>!]=|\\.\\.|\\S|\n");
    private static final List<String> AWKWARD = List.of(
            "NA",
            "0",
            "-1",
            "1e308",
            "(1/0)",
            "1e-320",
            "[]",
            "[[]]",
            "\"\"",
            "true",
            "[[1],[2,3]]",
            "[\"a\"]",
            "sqrt",
            "positive",
            "rho(1,2)",
            "studies",
            "(fn(){})",
            "[NA,NA]",
            "[[1,NA],[NA,1]]",
            "2147483648",
            "\u0000",
            "📈");

    @Test
    void mutantsNeverBreakTheInterpreter() throws IOException {
        List<String> seeds = new ArrayList<>();
        for (Path script : SnippetTest.scripts()) {
            if (TOPICS.contains(script.getName(0).toString())) {
                seeds.add(Files.readString(SnippetTest.SNIPPETS.resolve(script)));
            }
        }
        SplittableRandom random = new SplittableRandom(1);
        int mutants = Integer.getInteger("mutants", 3000);
        int succeeded = 0;
        ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
        Transcript transcript = new Transcript();
        try (Interpreter interpreter = new Interpreter(transcript, 1)) {
            for (int i = 0; i < mutants; i++) {
                String mutant = "clear\n" + mutate(seeds.get(random.nextInt(seeds.size())), random);
                // A mutant may loop for ever, and being stopped is a fair end for it.
                var stop = watchdog.scheduleWithFixedDelay(interpreter::cancel, 100, 100, TimeUnit.MILLISECONDS);
                Outcome outcome = interpreter.run(Script.of("mutant", mutant));
                stop.cancel(false);
                transcript.add(outcome);
                assertThat(transcript.take()).as(mutant).doesNotContain("internal error", "more memory", "Exception");
                assertThat(outcome.errors())
                        .as(mutant)
                        .allMatch(error -> !error.remedy().isEmpty());
                succeeded += outcome.succeeded() ? 1 : 0;
            }
        } finally {
            watchdog.shutdownNow();
        }
        assertThat(succeeded).as("mutants that got past every check").isBetween(mutants / 50, mutants / 2);
    }

    private static String mutate(String script, SplittableRandom random) {
        List<MatchResult> tokens = TOKEN.matcher(script).results().toList();
        MatchResult victim = tokens.get(random.nextInt(tokens.size()));
        String other = tokens.get(random.nextInt(tokens.size())).group();
        String replacement = switch (random.nextInt(6)) {
            case 0 -> "";
            case 1 -> other;
            case 2 -> victim.group() + " " + other;
            default -> AWKWARD.get(random.nextInt(AWKWARD.size()));
        };
        return script.substring(0, victim.start()) + replacement + script.substring(victim.end());
    }
}
