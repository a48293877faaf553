package org.cmalang.stdlib.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.load.internal.Loader;
import org.cmalang.stdlib.io.stored.internal.StoredCsvWriter;
import org.cmalang.stdlib.io.stored.internal.StoredJsonWriter;
import org.cmalang.stdlib.study.Sample;

/**
 * Loads studies from text files, workbooks and SPSS files, and saves them so that they load back unchanged.
 *
 * <pre>{@code
 * Loaded loaded = StudyFile.load(Path.of("studies.csv"), LoadOptions.defaults());
 * StudyFile.save(Path.of("tidy.csv"), loaded.variables(), loaded.studies());
 * }</pre>
 *
 * Every failure is an {@link AnalysisException} that lists the places at fault.
 */
public final class StudyFile {

    private StudyFile() {}

    /** The kind of file is told from its content, not its name. */
    public static Loaded load(Path file, LoadOptions options) {
        LoadResult result = Loader.load(file, options.settings);
        return new Loaded(
                Layout.valueOf(result.layout().name()),
                result.isStored(),
                result.studies(),
                result.variables(),
                result.skipped(),
                result.notes(),
                result.warnings());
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
}
