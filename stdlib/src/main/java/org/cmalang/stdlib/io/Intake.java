package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Words;

/** Collects what the reading of one sheet yields: studies, faults, notes and warnings. */
final class Intake {
    static final int MAX_STUDIES = 500_000;

    /** Reported or not. A study of 200 variables holds 19,900, however few rows it takes. */
    private static final long MAX_CORRELATIONS = 20_000_000;

    final Cells cells;
    final Sheet sheet;
    final LoadOptions options;
    final Variables variables;

    /** The name for a study that has no other: the file's or the sheet's. */
    final String title;

    private final List<Sample> studies = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, List<String>> listedWarnings = new LinkedHashMap<>();
    private List<String> headings = List.of();
    private long faultCount;
    private long correlations;
    private int expectedStudies;

    Intake(Cells cells, String title, LoadOptions options) {
        this.cells = cells;
        this.sheet = cells.sheet();
        this.title = title;
        this.options = options;
        this.variables = new Variables(sheet.name(), options);
    }

    /** The headings by which faults name their columns from now on. */
    void useHeadings(List<String> headings) {
        this.headings = headings;
    }

    void expectStudies(int count) {
        if (count == 0) {
            throw new AnalysisException(
                    sheet.name() + " has headings but no rows of data", "Check that the file was saved completely.");
        }
        requireStudyLimit(sheet.name(), count);
        if (options.sizes.size() > 1 && options.sizes.size() != count) {
            throw new AnalysisException(
                    "n= gives " + options.sizes.size() + " sample sizes, but " + sheet.name() + " has "
                            + Words.count(count, "study", "studies"),
                    "Give one for each study, in the order of the file.");
        }
        if (options.sizes.size() == 1 && count > 1) {
            warn("all " + count + " studies are given n = " + options.sizes.get(0));
        }
        expectedStudies = count;
    }

    static void requireStudyLimit(String file, int count) {
        if (count > MAX_STUDIES) {
            throw new AnalysisException(
                    file + " has more than 500,000 studies, which is the limit",
                    "Check the layout, or split the file.");
        }
    }

    Draft draft(StudyRows study) {
        Draft draft = draft(study.name(), study.first());
        draft.label(study.label());
        return draft;
    }

    /** Starts the next study, with its size if the options give it. */
    Draft draft(String name, int row) {
        int index = studies.size() + skipped.size();
        Execution.checkpoint();
        Execution.report("Loading studies", index, expectedStudies);
        Draft draft = new Draft(this, name, row);
        if (!options.sizes.isEmpty()) {
            draft.size(options.sizes.get(Math.min(index, options.sizes.size() - 1)));
        }
        return draft;
    }

    void accept(Sample study) {
        correlations += study instanceof Study ? Pairs.count(study.size()) : 1;
        if (correlations > MAX_CORRELATIONS) {
            throw new AnalysisException(
                    "the matrices of " + sheet.name() + " hold more than 20,000,000 correlations, which is the limit",
                    "Keep fewer variables, or split the file.");
        }
        studies.add(study);
    }

    void reject(String study, List<Fault> reasons) {
        skipped.add(study);

        faults.addAll(reasons.subList(0, Math.min(reasons.size(), Fault.MOST_LISTED - faults.size())));
    }

    void countFault() {
        faultCount++;
    }

    /** A column of -1 stands for the whole row. */
    Fault fault(int row, int column, String study, String problem, String remedy) {
        return new Fault(sheet.line(row), column < 0 ? "" : columnName(column), study, problem, remedy);
    }

    /** For a fault that leaving out a study cannot mend. */
    AnalysisException error(int row, int column, String problem, String remedy) {
        return Fault.report(sheet.name(), List.of(fault(row, column, "", problem, remedy)), 1, "");
    }

    private String columnName(int column) {
        if (headings.isEmpty()) {
            return "column " + (column + 1);
        }
        boolean headed = column < headings.size() && !headings.get(column).isEmpty();
        return Header.place(column) + (headed ? " (" + headings.get(column) + ")" : "");
    }

    void note(String sentence) {
        if (notes.size() < Fault.MOST_LISTED) {
            notes.add(sentence);
        }
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** One warning for all the items that it concerns, which follow it as a list. */
    void warn(String warning, String item) {
        listedWarnings.computeIfAbsent(warning, key -> new ArrayList<>()).add(item);
    }

    /** A row and how it reads, for a list. */
    String quoteRow(int row) {
        return "row " + sheet.line(row) + " (" + CellText.quote(sheet.joined(row)) + ")";
    }

    Loaded finish(Layout layout, boolean saved) {
        if (!skipped.isEmpty() && (!options.skipInvalid || studies.isEmpty())) {
            String advice = studies.isEmpty()
                    ? ""
                    : "To go on without " + (skipped.size() == 1 ? "this study" : "these studies")
                            + ", add invalid=skip.";
            throw Fault.report(sheet.name(), faults, faultCount, advice);
        }
        List<String> all = new ArrayList<>();
        for (Fault fault : faults) {
            all.add("skipped a study: " + sheet.name() + ", " + fault.describe());
        }
        if (faultCount > faults.size()) {
            all.add("skipped " + skipped.size() + " studies in all, for " + faultCount + " faults");
        }
        variables.warnOfLikeNames(this);
        for (String warning : warnings) {
            all.add(sheet.name() + ": " + warning);
        }
        for (Map.Entry<String, List<String>> warning : listedWarnings.entrySet()) {
            all.add(sheet.name() + ": " + warning.getKey() + ": " + Words.list(warning.getValue()));
        }
        return new Loaded(layout, saved, studies, variables.usedBy(studies), skipped, List.copyOf(notes), all);
    }
}
