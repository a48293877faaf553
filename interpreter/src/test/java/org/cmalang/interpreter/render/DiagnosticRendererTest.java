package org.cmalang.interpreter.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.Test;

class DiagnosticRendererTest {
    /** The place of the first occurrence of a text in a script of one line. */
    static Location place(String line, String marked) {
        int start = line.indexOf(marked);
        return new Location(Script.of("a.cma", line), 12, start, start + marked.length());
    }

    @Test
    void showsCausePlaceRemedyAndCallers() {
        Diagnostic error = new Diagnostic(
                "mle has no option mehtod",
                "Did you mean method?",
                place("mle mehtod=gl", "mehtod"),
                List.of(new Diagnostic.Caller("in f, called at", place("  f()", "f()"), 1000)));
        assertThat(DiagnosticRenderer.PLAIN.error(error)).isEqualTo("""
                error: mle has no option mehtod
                  --> a.cma:12:5
                   |
                12 | mle mehtod=gl
                   |     ^^^^^^
                   = Did you mean method?
                   in f, called at a.cma:12:3 (1,000 times)
                """);
    }

    @Test
    void underlinesTheRightColumnsAfterTabsIdeographsAndEscapes() {
        String text = DiagnosticRenderer.PLAIN.warning(new Diagnostic("odd", "", place("\t\"数\033\" + 学", "学")));
        assertThat(text.lines().skip(3)).containsExactly("12 |  \"数\\u001b\" + 学", "   |               ^^");
    }

    @Test
    void cutsALongLineToTheNeighbourhoodOfThePlace() {
        Location place = place("a".repeat(5000) + "HERE" + "b".repeat(5000), "HERE");
        String text = new DiagnosticRenderer(26, false).error(new Diagnostic("odd", "", place));
        assertThat(text.lines().skip(3)).containsExactly("12 | ...aaaaaHEREbbbbbb...", "   |         ^^^^");
    }
}
