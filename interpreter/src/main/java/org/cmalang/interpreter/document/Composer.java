package org.cmalang.interpreter.document;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.PooledMatrix;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.Execution;

/** Turns what results show into blocks, and numbers the tables and figures. */
public final class Composer {
    private final List<Block> blocks = new ArrayList<>();
    private final boolean isNumbered;
    private String prefix = "";
    private int tables;
    private int figures;

    public Composer(boolean isNumbered) {
        this.isNumbered = isNumbered;
    }

    /** The tables of a result with their notes, or its sentences if it has no table. */
    public static Document tablesOf(Result result) {
        Composer composer = new Composer(true);
        List<Display> shown = result.display().stream()
                .filter(block -> !(block instanceof Display.Picture))
                .toList();
        if (shown.stream().noneMatch(Display.Tabular.class::isInstance)) {
            result.findings().forEach(sentence -> composer.add(Block.Prose.of(Block.Role.BODY, sentence)));
        }
        composer.add(shown, 0);
        return new Document(result.title().orElse(result.command()), false, composer.blocks);
    }

    public List<Block> blocks() {
        return List.copyOf(blocks);
    }

    public void add(Block block) {
        blocks.add(block);
    }

    /** Starts the numbers again, with a letter before them as in "Table A1". */
    public void startAppendix(String letter) {
        prefix = letter;
        tables = 0;
        figures = 0;
    }

    /** The label that the next table will get. */
    public String nextTable() {
        return isNumbered ? "Table " + prefix + (tables + 1) : "";
    }

    /** Gives out the label of one more figure. */
    public String newFigure() {
        return isNumbered ? "Figure " + prefix + ++figures : "";
    }

    /**
     * Adds what a result shows. The notes that follow a table become its note, and a title names the next table and
     * any later one that has no caption.
     *
     * @param headingLevel that of the headings that titles become; 0 for no headings
     */
    public void add(List<Display> display, int headingLevel) {
        Set<String> captions = new HashSet<>();
        String title = "";
        int noted = -1;
        for (Display block : display) {
            Execution.checkpoint();
            if (block instanceof Display.Title next) {
                title = next.text();
                noted = -1;
                if (headingLevel > 0) {
                    add(new Block.Heading(headingLevel, title));
                }
            } else if (block instanceof Display.Note note) {
                // The terminal has no captions, so a figure repeats its own as a note.
                if (!captions.contains(note.text())) {
                    addNote(note.text(), noted);
                }
            } else if (block instanceof Display.Verbatim verbatim) {
                add(new Block.Code(verbatim.text()));
            } else if (block instanceof Display.Picture picture) {
                captions.add(picture.figure().caption());
                add(new Block.Illustration(newFigure(), picture.figure()));
            } else if (block instanceof PooledMatrix matrix) {
                if (matrix.studies().pairCount() > 1) {
                    Table table = matrix.asTable();
                    addTable(table, table.caption());
                }
            } else if (block instanceof Display.Tabular tabular) {
                boolean isFirst = noted < 0;
                noted = blocks.size();
                Table table = tabular.asTable();
                addTable(table, isNumbered ? caption(table, title, isFirst) : table.caption());
            }
        }
    }

    /** A later table without a caption is told from the first by the heading of its rows. */
    private static String caption(Table table, String title, boolean isFirst) {
        if (!isFirst && !table.caption().isEmpty()) {
            return table.caption();
        }
        return Stream.of(title, isFirst ? table.caption() : table.headings().get(0))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(". "));
    }

    private void addTable(Table table, String caption) {
        add(new Block.Tabulation(nextTable(), new Table(caption, table.headings(), table.rows()), ""));
        tables++;
    }

    private void addNote(String note, int table) {
        if (table >= 0 && blocks.get(table) instanceof Block.Tabulation above) {
            blocks.set(table, new Block.Tabulation(above.label(), above.table(), (above.note() + " " + note).strip()));
        } else {
            add(Block.Prose.of(Block.Role.NOTE, note));
        }
    }
}
