package org.cmalang.stdlib.io.stored.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.internal.CsvWriter;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.VariableNames;

/** Writes studies in the form that {@link StoredCsv} describes. */
public final class StoredCsvWriter {
    private final CsvWriter csv;
    private final List<String> attributes;
    private final boolean withLabels;
    private final boolean withArtefacts;
    private final Map<String, Integer> placeByKey = new HashMap<>();

    private StoredCsvWriter(CsvWriter csv, List<String> variables, List<Sample> studies) {
        this.csv = csv;
        Set<String> names = new LinkedHashSet<>();
        studies.forEach(study -> names.addAll(study.attributes().keySet()));
        this.attributes = List.copyOf(names);
        this.withLabels = studies.stream().anyMatch(study -> !study.label().equals(study.name()));
        this.withArtefacts = studies.stream()
                .anyMatch(sample ->
                        sample instanceof Study study && !study.artefacts().isEmpty());
        variables.forEach(this::place);
    }

    public static void write(Path file, List<String> variables, List<Sample> studies) {
        CsvWriter.write(file, csv -> new StoredCsvWriter(csv, variables, studies).write(studies));
    }

    private void write(List<Sample> studies) throws IOException {
        List<String> headings = new ArrayList<>(StoredCsv.HEADINGS);
        attributes.forEach(name -> headings.add(StoredCsv.heading(name)));
        if (withLabels) {
            headings.add(StoredCsv.LABEL);
        }
        if (withArtefacts) {
            headings.addAll(StoredCsv.RELIABILITIES);
            headings.addAll(StoredCsv.RATIOS);
        }
        for (String heading : headings) {
            text(heading);
        }
        csv.endRow();
        for (Sample sample : studies) {
            Execution.checkpoint();
            if (sample instanceof Study study) {
                for (Pairs.Pair pair : Pairs.all(study.size())) {
                    writePair(study, pair.first(), pair.second());
                }
            } else if (sample instanceof EquicorrelationSummary summary) {
                text(summary.name()).number(summary.n());
                for (int column = StoredCsv.FIRST; column < StoredCsv.ICC; column++) {
                    csv.text("");
                }
                csv.number(summary.icc()).number(summary.size());
                endRow(summary, Artefacts.unknown(2), 0, 1);
            }
        }
    }

    private void writePair(Study study, int i, int j) throws IOException {
        text(study.name()).number(study.n());
        if (study.variables().isEmpty()) {
            csv.text("").text("").number(study.r().get(i, j)).number(i + 1).number(j + 1);
        } else {
            String first = study.variables().get(i);
            String second = study.variables().get(j);
            text(first);
            text(second).number(study.r().get(i, j)).number(place(first)).number(place(second));
        }
        for (int variable : new int[] {i, j}) {
            csv.number(study.sd().isPresent() ? study.sd().get().get(variable) : Double.NaN);
        }
        csv.text("").text("");
        endRow(study, study.artefacts(), i, j);
    }

    private void endRow(Sample sample, Artefacts artefacts, int i, int j) throws IOException {
        for (String name : attributes) {
            Attribute value = sample.attributes().get(name);
            if (value instanceof Attribute.Numeric number) {
                csv.number(number.value());
            } else if (value instanceof Attribute.Text text && StoredCsv.isPlainText(text.value())) {
                csv.text(text.value());
            } else if (value instanceof Attribute.Text text) {
                csv.markedText(text.value());
            } else {
                csv.text("");
            }
        }
        if (withLabels) {
            text(sample.label());
        }
        if (withArtefacts) {
            csv.number(artefacts.reliability().get(i))
                    .number(artefacts.reliability().get(j));
            csv.number(artefacts.u().get(i)).number(artefacts.u().get(j));
        }
        csv.endRow();
    }

    /** A name without visible characters would be lost as an empty cell. */
    private CsvWriter text(String name) throws IOException {
        return CellText.squash(name).isEmpty() ? csv.markedText(name) : csv.text(name);
    }

    private int place(String variable) {
        return placeByKey.computeIfAbsent(VariableNames.key(variable), key -> placeByKey.size() + 1);
    }
}
