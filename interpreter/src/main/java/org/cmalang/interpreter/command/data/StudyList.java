package org.cmalang.interpreter.command.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.internal.SharedSources;
import org.cmalang.stdlib.text.internal.Words;

/** The names and sizes of some studies, as {@code combine} and {@code studies} give them. */
record StudyList(List<Sample> samples) {
    static final String SOURCES =
            "the number of different sources, if studies that share a label or an identifier count once";

    /** False for studies that only {@code equicorrelation} can take together: summaries, or unnamed and unequal. */
    static boolean canBeMatched(Invocation call) {
        List<Sample> samples = call.samples();
        List<String> declared = call.session().studies().declaredVariables();
        boolean anyNamed = !declared.isEmpty();
        boolean sameSize = true;
        for (Sample sample : samples) {
            if (!(sample instanceof Study study)) {
                return false;
            }
            anyNamed |= !study.variables().isEmpty();
            sameSize &= study.size() == samples.get(0).size();
        }
        return anyNamed || sameSize;
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (Sample sample : samples) {
            names.add(sample.name());
        }
        return names;
    }

    /** "4 studies, N = 311". */
    String size() {
        return Words.studies(samples.size(), totalN());
    }

    Result.Builder fields(Result.Builder result, List<String> variables) {
        return result.field("k", samples.size())
                .field("n", totalN())
                .field("variables", variables)
                .field("studies", names());
    }

    /** Adds the field {@code sources}, and a note if the counts may take a sample more than once. */
    void addSources(Result.Builder result, Optional<SharedSources> sources) {
        result.field("sources", sources.map(SharedSources::sources).orElse(samples.size()));
        sources.ifPresent(shared -> result.note("Some share their " + shared.attribute()
                + ". Counting each source once, with its largest N, gives "
                + Words.count(shared.sources(), "source", "sources")
                + " and N = " + Words.grouped(shared.subjects()) + ". Analyses allow for this with cluster="
                + shared.attribute() + "."));
    }

    private long totalN() {
        long total = 0;
        for (Sample sample : samples) {
            total += sample.n();
        }
        return total;
    }
}
