package org.cmalang.repl.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Outcome;
import org.cmalang.interpreter.script.Script;
import org.cmalang.repl.Run;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    private static Interpreter cma;

    @BeforeAll
    static void openSession() {
        cma = Run.silentInterpreter();
        Outcome outcome = cma.enter(Script.of("session", """
                variables Math, "Mental age", Verbal
                study S1 r=[.46, .31, .19] n=103 with year=1981
                study "Study B" r=[.46, .55, .32] n=69
                let fit = pool fisher
                """));
        assertThat(outcome.errors()).isEmpty();
    }

    @AfterAll
    static void closeSession() {
        cma.close();
    }

    private static List<String> complete(String typed) {
        return new Completion(cma)
                .at(Caret.in(typed, typed.length())).stream()
                        .map(Suggestion::text)
                        .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            nullValues = {},
            emptyValue = "",
            textBlock = """
            homog                           | homogeneity
            let h = homog                   | homogeneity
            studies; for i in 1..2 { homog  | homogeneity
            help homog                      | homogeneity
            mle me                          | method=
            mle method=gl me                | ``
            mle method=a                    | auto/adaptive
            let f = mle order=8 method = ad | adaptive
            mle wh                          | where
            pool hu                         | hunter_schmidt
            pool fisher hu                  | ``
            pool fisher moderators=[y       | year
            combine S                       | S1/"Study B"
            combine S1, "St                 | Study B"
            combine all except St           | "Study B"
            combine all where y             | year
            combine all vars=[Math, V       | Verbal
            regress Math ~ V                | Verbal
            regress Math ~ Verbal from=fi   | fit
            test rho(Math, Me               | "Mental age"
            mle where rho(1, 2) > rho(V     | Verbal
            mle where columns_d             | columns_decrease
            print fit.rh                    | rho
            print fit.matrix[V              | Verbal
            print nothing.rh                | ``
            print sqr                       | sqrt
            load "pom                       | pom.xml"
            load pom                        | "pom.xml"
            include "./pom                  | ./pom.xml"
            region file="pom                | pom.xml"
            print "pom                      | ``
            mle # me                        | ``
            :sa                             | :save
            :load pom                       | pom.xml
            """)
    void offersWhatMayStandAtTheCursor(String typed, String expected) {
        assertThat(String.join("/", complete(typed))).isEqualTo(expected);
    }

    @Test
    void copesWithEveryPrefixOfAnyText() {
        String text = "let f = fn(x) { \"a\\\"\\\n\\\\\" ]) 😀 fit.rho.x.[ 'q' load \"\0/\" mle = =[ # :load";
        for (int end = 0; end <= text.length(); end++) {
            Caret caret = Caret.in(text, end);
            assertThat(new Completion(cma).at(caret))
                    .allMatch(found -> found.text().contains(caret.word()));
        }
    }
}
