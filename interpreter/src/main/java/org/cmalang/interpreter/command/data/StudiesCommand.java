package org.cmalang.interpreter.command.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.study.internal.SharedSources;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code studies}. */
public final class StudiesCommand implements Command {
    private static final int MOST_ROWS = 200;
    private static final int MOST_CORRELATION_COLUMNS = 6;
    private static final int MOST_ATTRIBUTE_COLUMNS = 6;

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "studies", Topic.DATA, "Lists the selected studies, and what stands behind each correlation.")
                .details("The table shows the first " + MOST_ROWS + " studies; the fields hold them all.")
                .field("studies, sizes", "the name and sample size of each study")
                .field("sources", StudyList.SOURCES)
                .field("r", "a row of correlations for each study, in pair order")
                .field("pair_k, pair_n", "the number of studies and of subjects behind each correlation")
                .basisFields()
                .example(
                        "variables Math, Spatial, Verbal",
                        "study A r=[.46, .31, .19] n=103 with year=1981",
                        "study B r=[.46, NA, .32] n=69",
                        "studies");
    }

    @Override
    public Result run(Invocation call) {
        int known = call.session().studies().names().size();
        StudyList list = new StudyList(known == 0 ? List.of() : call.samples());
        StudySet set = known == 0 ? null : matched(call);
        Result.Builder result = list.fields(Result.of("studies"), set == null ? List.of() : set.variables())
                .field(
                        "sizes",
                        Vector.generate(
                                list.samples().size(),
                                k -> list.samples().get(k).n()));
        if (known == 0) {
            list.addSources(result, Optional.empty());
            return result.note("There are no studies yet. Add one with study, or load a file.")
                    .build();
        }
        result.title("Studies").show(table(list.samples(), set));
        if (list.samples().size() > MOST_ROWS) {
            result.note("These are the first " + MOST_ROWS + ". To see them all, use export.");
        }
        if (set != null) {
            addCoverage(result, set);
        }
        int unselected = known - list.samples().size();
        result.note(list.size() + (unselected == 0 ? "." : "; combine left out " + unselected + " more."));
        list.addSources(result, SharedSources.among(list.samples()));
        return result.build();
    }

    /** A listing is how one finds a mismatch, so a mismatch must not prevent it. */
    private static @Nullable StudySet matched(Invocation call) {
        try {
            return StudyList.canBeMatched(call) ? call.studies() : null;
        } catch (AnalysisException mismatch) {
            call.warn(mismatch.problem());
            return null;
        }
    }

    private static void addCoverage(Result.Builder result, StudySet set) {
        Coverage coverage = set.coverage();
        result.lazyField("r", () -> correlations(set))
                .field("pair_k", Vector.generate(set.pairCount(), coverage::studies))
                .field("pair_n", Vector.generate(set.pairCount(), pair -> (double) coverage.subjects(pair)))
                .show(Estimates.of(set.variables())
                        .column("Studies", pair -> Cell.count(coverage.studies(pair)))
                        .column("Total N", pair -> Cell.count(coverage.subjects(pair))));
    }

    private static Field correlations(StudySet set) {
        double[][] rows = new double[set.size()][];
        Arrays.setAll(rows, set::correlations);
        return new Field.Grid(Matrix.of(rows));
    }

    private static Table.Builder table(List<Sample> samples, @Nullable StudySet set) {
        List<String> pairs =
                set != null && set.pairCount() <= MOST_CORRELATION_COLUMNS ? PairLabels.of(set.variables()) : List.of();
        List<String> attributes = samples.stream()
                .flatMap(sample -> sample.attributes().keySet().stream())
                .distinct()
                .limit(MOST_ATTRIBUTE_COLUMNS)
                .toList();
        List<String> headings = new ArrayList<>(List.of("Study", "N"));
        headings.addAll(pairs.isEmpty() ? List.of("Variables", "Reports") : pairs);
        headings.addAll(attributes);
        Table.Builder table = Table.of(headings);
        for (int k = 0; k < Math.min(samples.size(), MOST_ROWS); k++) {
            Sample sample = samples.get(k);
            List<Cell> row = new ArrayList<>(List.of(Cell.text(sample.name()), Cell.count(sample.n())));
            if (set == null || pairs.isEmpty()) {
                row.add(Cell.count(sample.size()));
                row.add(Cell.text(reports(sample)));
            } else {
                Arrays.stream(set.correlations(k)).forEach(r -> row.add(Cell.correlation(r)));
            }
            attributes.forEach(name -> row.add(cell(sample.attributes().get(name))));
            table.row(row);
        }
        return table;
    }

    private static String reports(Sample sample) {
        if (sample instanceof EquicorrelationSummary summary) {
            return "icc = " + Words.correlation(summary.icc());
        }
        double[] r = ((Study) sample).r().pairs().toArray();
        return Words.count(Arrays.stream(r).filter(Double::isFinite).count(), "correlation", "correlations");
    }

    private static Cell cell(@Nullable Attribute attribute) {
        if (attribute instanceof Attribute.Numeric number) {
            return Cell.text(Words.number(number.value()));
        }
        return Cell.text(attribute instanceof Attribute.Text text ? text.value() : "NA");
    }
}
