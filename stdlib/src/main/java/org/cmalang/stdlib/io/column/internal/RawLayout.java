package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.ColumnRole;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** A row for each subject. A study's r, sd and n come from its complete rows, so that they describe one sample. */
public record RawLayout(Header header) implements LayoutReader {
    private static final Set<String> IDENTIFIERS = Set.of(
            "",
            "id",
            "subject",
            "subjectid",
            "subj",
            "participant",
            "participantid",
            "pid",
            "case",
            "caseid",
            "respondent",
            "respondentid",
            "row",
            "index",
            "obs",
            "no",
            "nr");

    @Override
    public LayoutKind layout() {
        return LayoutKind.RAW;
    }

    @Override
    public void readInto(SheetLoad load) {
        int label = label(load.settings.study);
        List<Integer> columns = columns(load.settings, label);
        load.useHeadings(header.headings());
        load.note("Columns: " + (label < 0 ? "" : "studies from " + header.heading(label) + "; ") + "observations from "
                + header.list(columns) + ".");
        for (int column : columns) {
            if (load.variables.add(header.heading(column)) != columns.indexOf(column)) {
                throw load.error(header.row(), column, "two columns have this heading", "Give each variable its own.");
            }
        }
        DataRows data = new DataRows(load, header, columns, -1);
        int[] rows = data.withoutTotals(label, row -> true);
        List<StudyRows> studies = StudyRows.byLabel(load, header, rows, label, false);
        load.expectStudies(studies.size());
        List<Integer> used = new ArrayList<>(columns);
        used.add(label);
        AttributeColumns attributes = new AttributeColumns(load, header, used, studies);
        for (StudyRows study : studies) {
            StudyBuilder builder = study.start(load);
            for (int row : study.rows()) {
                data.fitsHeadings(builder, row);
            }
            List<Integer> measured = columns.stream()
                    .filter(column -> Arrays.stream(study.rows()).anyMatch(row -> !load.cells.isGap(row, column)))
                    .toList();
            summarise(load, builder, study.first(), measured, completeRows(load, builder, study, measured));
            attributes.read(builder, study.rows());
            builder.finish();
        }
    }

    /** A name that nearly is a heading is a typing error, which would pool all the groups. */
    private int label(@Nullable String given) {
        if (given == null) {
            int column = header.column(ColumnRole.STUDY);
            return column >= 0 && ColumnRole.STUDY.rank(header.heading(column)) <= 1 ? column : -1;
        }
        if (header.column(given) < 0
                && given.length() > 3
                && Spelling.nearest(given, header.headings()).isPresent()) {
            throw header.noSuchColumn(given);
        }
        return header.column(given);
    }

    private List<Integer> columns(Settings settings, int label) {
        for (String name : settings.variables) {
            if (header.column(name) < 0) {
                throw header.noSuchColumn(name);
            }
        }
        List<String> wanted = settings.variables.isEmpty() ? settings.expected : settings.variables;
        List<Integer> columns = wanted.stream()
                .map(header::column)
                .filter(column -> column >= 0)
                .toList();
        if (columns.size() < 2 && settings.variables.isEmpty()) {
            columns = IntStream.range(0, header.size())
                    .filter(column -> column != label && !IDENTIFIERS.contains(CellText.squash(header.heading(column))))
                    .filter(this::holdsObservations)
                    .boxed()
                    .toList();
        }
        if (columns.size() < 2) {
            throw new AnalysisException(
                    header.sheet().name() + " has fewer than two columns of numbers to correlate",
                    "Give each variable a column with a heading, and choose among them with " + Setting.VARIABLES
                            + ".");
        }
        return columns;
    }

    /** A fifth is enough, so that a column with many unreadable numbers is reported and not left out. */
    private boolean holdsObservations(int column) {
        List<Integer> rows = header.sample(column);
        long numbers = rows.stream()
                .filter(row -> !Double.isNaN(header.cells().number(row, column)))
                .count();
        return numbers > 0 && 5 * numbers >= rows.size();
    }

    private static double[][] completeRows(
            SheetLoad load, StudyBuilder builder, StudyRows study, List<Integer> columns) {
        List<double[]> complete = new ArrayList<>();
        for (int row : study.rows()) {
            Execution.checkpoint();
            double[] values = new double[columns.size()];
            boolean whole = true;
            for (int i = 0; i < values.length; i++) {
                boolean gap = load.cells.isGap(row, columns.get(i));
                values[i] = load.cells.number(row, columns.get(i));
                whole &= !gap && !Double.isNaN(values[i]);
                if (!gap && Double.isNaN(values[i])) {
                    builder.faultInCell(
                            row,
                            columns.get(i),
                            CellText.quote(load.sheet.text(row, columns.get(i))) + " is not a number",
                            "Write a number, or NA for a gap.");
                }
            }
            if (whole) {
                complete.add(values);
            }
        }
        if (complete.size() < study.rows().length) {
            load.warn(
                    "rows with a gap are left out (listwise deletion)",
                    study.rows().length - complete.size() + " of " + study.rows().length + " in " + study.name());
        }
        return complete.toArray(double[][]::new);
    }

    private void summarise(
            SheetLoad load, StudyBuilder builder, int row, List<Integer> columns, double[][] observations) {
        if (builder.hasFaults() || columns.size() < 2) {
            return;
        }
        if (observations.length <= columns.size()) {
            builder.fault(
                    row,
                    -1,
                    "the study has " + Words.count(observations.length, "complete row", "complete rows") + " for "
                            + columns.size() + " variables",
                    "There must be more rows than variables. Choose fewer with " + Setting.VARIABLES + ".");
            return;
        }
        double[][] covariance = covariance(observations);
        builder.size(observations.length);
        for (int i = 0; i < columns.size(); i++) {
            int variable = load.variables.add(header.heading(columns.get(i)));
            if (!(covariance[i][i] > 0 && Double.isFinite(covariance[i][i]))) {
                builder.fault(
                        row,
                        columns.get(i),
                        "the column does not vary, or is too large to square",
                        "Leave it out with " + Setting.IGNORE + ".");
            }
            builder.statistics.computedDeviation(variable, Math.sqrt(covariance[i][i]));
            for (int j = 0; j < i; j++) {
                double r = covariance[i][j] / (Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j]));
                builder.correlations.computed(load.variables.add(header.heading(columns.get(j))), variable, r, row);
            }
        }
    }

    /** The lower triangle, with divisor N - 1, by Welford's updates, which lose no digits to a large mean. */
    private static double[][] covariance(double[][] observations) {
        int p = observations[0].length;
        double[] mean = new double[p];
        double[] step = new double[p];
        double[][] covariance = new double[p][p];
        for (int k = 0; k < observations.length; k++) {
            Execution.checkpoint();
            for (int i = 0; i < p; i++) {
                step[i] = observations[k][i] - mean[i];
                mean[i] += step[i] / (k + 1);
                double weighted = step[i] * k / (k + 1) / (observations.length - 1);
                for (int j = 0; j <= i; j++) {
                    covariance[i][j] += weighted * step[j];
                }
            }
        }
        return covariance;
    }
}
