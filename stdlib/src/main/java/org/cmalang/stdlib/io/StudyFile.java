package org.cmalang.stdlib.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.io.internal.TextFile;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.DelimitedText;
import org.cmalang.stdlib.io.sheet.internal.Separator;
import org.cmalang.stdlib.study.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Loads studies from CSV, TSV, xlsx and plain matrices, and saves them so that they load back unchanged.
 *
 * <pre>{@code
 * Loaded loaded = StudyFile.load(Path.of("studies.csv"), LoadOptions.defaults());
 * StudyFile.save(Path.of("tidy.csv"), loaded.variables(), loaded.studies());
 * }</pre>
 *
 * Every failure is an {@link AnalysisException} that lists the places at fault.
 */
public final class StudyFile {
    private static final int MAX_MEGABYTES = 100;

    private StudyFile() {}

    /** The kind of file is told from its content, not its name. */
    public static Loaded load(Path file, LoadOptions options) {
        String name = FileFaults.name(file);
        String leaf = String.valueOf(file.getFileName());
        String title = leaf.lastIndexOf('.') > 0 ? leaf.substring(0, leaf.lastIndexOf('.')) : leaf;
        TextFile text = text(file, name, options);
        if (text == null) {
            return WorkbookLoad.load(file, name, title, options);
        }
        if (options.sheet != null) {
            throw new AnalysisException("sheet= does not apply, since " + name + " is not a workbook", "Leave it out.");
        }
        String content = text.text();
        ForeignFormats.refuse(name, content);
        if (ForeignFormats.opening(content).startsWith("{")) {
            return StoredJson.read(name, content, options);
        }
        Intake intake = new Intake(
                new Cells(
                        content.startsWith(StoredCsv.OPENING)
                                ? DelimitedText.parse(name, content, Separator.COMMA)
                                : DelimitedText.parse(name, content),
                        options.missing),
                title,
                options);
        describe(intake, text);
        return read(intake);
    }

    /**
     * Writes JSON if the name ends in .json, and CSV otherwise; whole or not at all.
     *
     * @param variables the order of the variables in the analysis, or none for the order of appearance
     */
    public static void save(Path file, List<String> variables, List<Sample> studies) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            StoredJsonWriter.write(file, variables, studies);
        } else {
            StoredCsvWriter.write(file, variables, studies);
        }
    }

    static Loaded read(Intake intake) {
        Reading reading = new Recognition(intake.cells, intake.options).require();
        intake.options.requireApplicable(reading.layout());
        reading.readInto(intake);
        return intake.finish(reading.layout(), reading instanceof StoredCsv);
    }

    /** Nothing for a workbook. The bytes go out of reach here, before the cells need the memory. */
    private static @Nullable TextFile text(Path file, String name, LoadOptions options) {
        byte[] bytes = TextFile.bytes(file, MAX_MEGABYTES);
        if (TextFile.startsWith(bytes, 'P', 'K', 3, 4)) {
            return null;
        }
        ForeignFormats.refuse(name, bytes);
        if (TextFile.startsWith(bytes, StoredCsv.OPENING.chars().toArray())) {
            // Saved names may hold any character, even those that mark other files as binary.
            String saved = new String(bytes, StandardCharsets.UTF_8);
            if (saved.indexOf('\uFFFD') < 0) {
                return new TextFile(saved, StandardCharsets.UTF_8);
            }
        }
        return options.encoding == null ? TextFile.decode(name, bytes) : TextFile.decode(name, bytes, options.encoding);
    }

    private static void describe(Intake intake, TextFile text) {
        String encoding = text.encoding().name();
        intake.note("Text in " + encoding + ", separated by "
                + intake.sheet.separator().orElseThrow().plural()
                + (intake.cells.decimalMark() == ',' ? ", with decimal commas." : "."));
        if (intake.options.encoding == null && text.isGuessed() && hasForeignWord(text.text())) {
            intake.warn("the text is not UTF-8 and does not look like " + encoding + ", so names may be garbled;"
                    + " give its encoding, as in encoding=\"windows-1251\" or encoding=\"GBK\"");
        }
    }

    /** Western words seldom have three accented letters in a row; other scripts read as Western have little else. */
    private static boolean hasForeignWord(String text) {
        for (int i = 0, run = 0; i < text.length(); i++) {
            run = text.charAt(i) > '~' ? run + 1 : 0;
            if (run == 3 || text.charAt(i) == '\uFFFD') {
                return true;
            }
        }
        return false;
    }
}
