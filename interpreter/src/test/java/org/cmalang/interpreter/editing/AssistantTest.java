package org.cmalang.interpreter.editing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Transcript;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssistantTest {
    private static final String SESSION = """
        variables Math, "Mental age", Verbal
        study S1 r=[.46, .31, .19] n=103 with year=1981
        study "Study B" r=[.46, .55, .32] n=69
        let fit = pool fisher
        let first = 1
        let paths = model { Math ~ alpha*Verbal }
        """;

    private static final Interpreter EMPTY = new Interpreter(new Transcript(), 1);
    private static final Interpreter USED = new Interpreter(new Transcript(), 1);

    @BeforeAll
    static void runSession() {
        assertThat(USED.enter(Script.of("session", SESSION)).errors()).isEmpty();
    }

    @AfterAll
    static void closeSessions() {
        EMPTY.close();
        USED.close();
    }

    /** The cursor is at the @, or else at the end. */
    private static <T> T ask(String text, BiFunction<Script, Integer, T> question) {
        return question.apply(
                Script.of("a", text.replace("@", "")), text.contains("@") ? text.indexOf('@') : text.length());
    }

    private static String complete(Interpreter cma, String text) {
        return ask(text, new Assistant(cma)::complete).suggestions().stream()
                .map(Suggestion::text)
                .collect(Collectors.joining("/"));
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
            load "pom@" layout=long         | pom.xml
            plot forest from=               | fit
            plot forest kno                 | ``
            plot likelihood kno             | knots=
            help plot fore                  | forest
            mle method=gl,\\n  ord           | order=
            mle me@ order=8                 | method=
            study C r=.1 with a=1, y        | year
            study C r=.1 with a=fir         | first
            study C r=.1 n=fir              | first
            print (mle me                   | method=
            print (mle), me                 | mean
            test coef(a                     | alpha
            let m = model { Math ~ V        | Verbal
            print model { F =~ x\\n y ~ F@ } | F
            print model { y ~ x + Me        | "Mental age"
            print model { y ~ b*x; d := b   | b
            print model { ! V               | ``
            fn f(size) { print siz@ }       | size
            fn f(size) { }; print siz       | ``
            let fit = mle; print fit.logl   | loglik
            """)
    void offersTheSameFromASessionAndFromItsText(String written, String expected) {
        String typed = written.replace("\\n", "\n");
        assertThat(complete(USED, typed)).isEqualTo(expected);
        assertThat(complete(EMPTY, SESSION + typed)).isEqualTo(expected);
    }

    @Test
    void knowsTheNamesInLoadedAndIncludedFiles(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("data.csv"), "study,n,var1,var2,r,design\nAmes,50,Sleep,Mood,.3,trial\n");
        Files.writeString(folder.resolve("part.cma"), "include \"part.cma\"\nload \"data.csv\"\nlet shared = 1");
        Assistant assistant = new Assistant(EMPTY);
        Map.of(
                        "test rho(Sl",
                        "Sleep",
                        "combine Am",
                        "Ames",
                        "pool fisher moderators=[d",
                        "design",
                        "print sha",
                        "shared")
                .forEach((typed, expected) -> {
                    Script script = new Script("a", "include \"part.cma\"\n" + typed, folder.resolve("a.cma"));
                    assertThat(assistant
                                    .complete(script, script.text().length())
                                    .suggestions())
                            .extracting(Suggestion::text)
                            .containsExactly(expected);
                });
        assertThat(EMPTY.studies().names()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        m@le                     | mle [options]
        mle met@hod=gl           | Option of mle
        mle method=g@l           | method=
        plot fo@rest             | plot forest
        print sq@rt(2)           | sqrt(x)
        print fit.r@ho           | Fields of pool
        print fi@t               | let fit = pool fisher
        test rho(Ma@th, 2) == 0  | variables Math
        print mo@del { y ~ x }   | lavaan
        """)
    void explainsTheWordAtTheCursor(String text, String expected) {
        assertThat(ask(SESSION + text, new Assistant(EMPTY)::explain).orElseThrow())
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        let x = 1; let x = 2; print @x; let x = 3      | 15
        let x = 1; fn f(x) { return @x }               | 16
        let x = 1; if true { let x = 2 }; print @x     | 4
        fn f() { return @g() }; fn g() { }             | 26
        let A = 1; study A r=.3 n=9; combine @A        | 17
        print model { y ~ a*x; d := 2*@a }             | 18
        """)
    void findsTheDefinitionThatIsInScope(String text, int offset) {
        assertThat(ask(text, new Assistant(EMPTY)::definition)
                        .orElseThrow()
                        .location()
                        .start())
                .isEqualTo(offset);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        mle mehtod=gl           | mle method=gl
        mle gl                  | mle method=gl
        interval level=90       | interval level=90%
        combine S1, "Study C"   | combine S1, "Study B"
        combine StudyB          | combine "Study B"
        print fit.rhoo          | print fit.rho
        """)
    void correctsWhatAnErrorSuggests(String wrong, String right) {
        Diagnostic error = EMPTY.check(Script.of("a", SESSION + wrong)).get(0);
        QuickFix edit = new Assistant(EMPTY).quickFix(error).orElseThrow();
        assertThat(new StringBuilder(SESSION + wrong)
                        .replace(edit.location().start(), edit.location().end(), edit.text()))
                .hasToString(SESSION + right);
    }

    @Test
    void copesWithEveryPlaceInEveryPrefixOfAnyText() {
        String text =
                "let f = fn(x) { \"a\\\"\\\n\\\\\" ]) 😀 fit.rho.x.[ 'q'; load \"\0/\" n= mle = =[ model { ~ ! }\n} for let # :";
        Assistant assistant = new Assistant(USED);
        for (int end = 0; end <= text.length(); end++) {
            for (int cursor = 0; cursor <= end; cursor += 3) {
                Script script = Script.of("a", text.substring(0, end));
                assertThat(assistant.complete(script, cursor).start()).isBetween(0, cursor);
                assertThat(assistant.explain(script, cursor).orElse("none")).isNotEmpty();
            }
        }
    }
}
