package org.cmalang.stdlib.io.builder.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.text.internal.Words;

/** The loading of one sheet: its cells and settings, and the place where its reader reports what it finds. */
public final class SheetLoad {
    public static final String UNREAD = "these rows hold numbers but are not read";

    public final Cells cells;
    public final Sheet sheet;
    public final Settings settings;
    public final FileVariables variables;
    public final LoadResult result;

    /** The name for a study that has no other: the file's or the sheet's. */
    public final String title;

    private List<String> headings = List.of();
    private UnaryOperator<String> studyNames = UnaryOperator.identity();
    private Map<String, Attribute> commonAttributes = Map.of();
    private int expectedStudies;
    private int startedStudies;

    public SheetLoad(Cells cells, String title, Settings settings, LoadResult result) {
        this.cells = cells;
        this.sheet = cells.sheet();
        this.title = title;
        this.settings = settings;
        this.result = result;
        this.variables = result.variables;
    }

    /** For one of several sheets: a way to keep the names of its studies unique, and attributes for them all. */
    public void joinOtherSheets(UnaryOperator<String> uniqueName, Map<String, Attribute> attributes) {
        studyNames = uniqueName;
        commonAttributes = attributes;
    }

    /** The headings by which faults name their columns from now on. */
    public void useHeadings(List<String> headings) {
        this.headings = headings;
    }

    public void expectStudies(int count) {
        if (count == 0) {
            throw new AnalysisException(
                    sheet.name() + " has headings but no rows of data", "Check that the file was saved completely.");
        }
        LoadResult.requireStudyLimit(sheet.name(), count);
        if (settings.sizes.size() > 1 && settings.sizes.size() != count) {
            throw new AnalysisException(
                    settings.sizes.size() + " sample sizes are given, but " + sheet.name() + " has "
                            + Words.count(count, "study", "studies"),
                    "Give one for each study, in the order of the file.");
        }
        if (settings.sizes.size() == 1 && count > 1) {
            warn("all " + count + " studies are given n = " + settings.sizes.get(0));
        }
        expectedStudies = count;
    }

    /** Starts the next study, with its size if the settings give it. */
    public StudyBuilder start(String name, String label, int row) {
        Execution.report("Loading studies", startedStudies, expectedStudies);
        StudyBuilder study = new StudyBuilder(this, studyNames.apply(name), label, row);
        study.attributes().putAll(commonAttributes);
        study.controls(settings.fixedControls());
        if (!settings.sizes.isEmpty()) {
            study.size(settings.sizes.get(Math.min(startedStudies, settings.sizes.size() - 1)));
        }
        startedStudies++;
        return study;
    }

    /** A column of -1 stands for the whole row. */
    Fault fault(int row, int column, String study, String problem, String remedy) {
        return new Fault(sheet.name(), sheet.line(row), column < 0 ? "" : columnName(column), study, problem, remedy);
    }

    /** For a fault that leaving out a study cannot mend. */
    public AnalysisException error(int row, int column, String problem, String remedy) {
        return Fault.report(sheet.name(), List.of(fault(row, column, "", problem, remedy)), 1, "");
    }

    String columnName(int column) {
        if (headings.isEmpty()) {
            return "column " + (column + 1);
        }
        String heading = column < headings.size() ? headings.get(column) : "";
        return Header.place(column)
                + (heading.isEmpty() || heading.equals(Header.place(column)) ? "" : " (" + heading + ")");
    }

    public void note(String sentence) {
        result.note(sentence);
    }

    public void warn(String warning) {
        result.warn(sheet.name() + ": " + warning);
    }

    /** One warning for all the items that it concerns, which follow it as a list. */
    public void warn(String warning, String item) {
        result.warn(sheet.name() + ": " + warning, item);
    }

    /** A row and how it reads, for a list. */
    public String quoteRow(int row) {
        return "row " + sheet.line(row) + " (" + CellText.quote(sheet.joined(row)) + ")";
    }

    /** Says that these rows are not read. One that may hold data gets a warning. */
    public void passOver(List<Integer> rows) {
        List<String> harmless = new ArrayList<>();
        for (int row : rows) {
            boolean footnote = TextRows.isNote(sheet, row) && !TextRows.isComment(sheet, row);
            if (!footnote && sheet.filled(row) > 2 && cells.hasFraction(row)) {
                warn(UNREAD, quoteRow(row));
            } else if (!TextRows.isRule(cells, row)) {
                harmless.add(quoteRow(row));
            }
        }
        if (!harmless.isEmpty()) {
            note("Taken as titles or notes: " + Words.list(harmless) + ".");
        }
    }
}
