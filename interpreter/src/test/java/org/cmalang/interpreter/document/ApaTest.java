package org.cmalang.interpreter.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Italics stand between stars. */
class ApaTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "The mean was *r* = −.15, 95% CI [−.21, −.09], *p* < .001.",
                "They differed, *Q*(15) = 38.16, *I*² = 62%, τ = 0.09, *F*(2, 7.3) = 4.1.",
                "On Fisher's *z*, Sleep–N = .2 and x-1 is a name."
            })
    void setsSymbolsInItalics(String marked) {
        assertThat(marked(Apa.sentence(marked.replace("*", "").replace('−', '-'))))
                .isEqualTo(marked);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Zou, G. Y. (2007). Toward using confidence intervals to compare correlations. *Psychological Methods, 12*(4), 399–413.",
                "Hedges, L. V., & Olkin, I. (1985). *Statistical methods for meta-analysis*. Academic Press."
            })
    void setsJournalsAndBooksInItalics(String marked) {
        assertThat(marked(Apa.reference(marked.replace("*", "")))).isEqualTo(marked);
    }

    private static String marked(List<StyledText> spans) {
        return spans.stream()
                .map(span -> span.isItalic() ? "*" + span.text() + "*" : span.text())
                .collect(Collectors.joining());
    }
}
