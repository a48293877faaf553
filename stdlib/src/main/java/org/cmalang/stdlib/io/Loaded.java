package org.cmalang.stdlib.io;

import java.util.List;
import org.cmalang.stdlib.study.Sample;

/**
 * What a file held, and how it was read.
 *
 * @param saved whether the file is one that {@link StudyFile#save} wrote, so that the studies are all that it holds
 * @param variables in the file's order; none if the file does not name them
 * @param skipped the studies that were left out as invalid, on request
 * @param notes sentences on what was found: the format, the columns used, the rows taken as titles or notes
 * @param warnings what was assumed or left out, and deserves a look
 */
public record Loaded(
        Layout layout,
        boolean saved,
        List<Sample> studies,
        List<String> variables,
        List<String> skipped,
        List<String> notes,
        List<String> warnings) {
    public Loaded {
        studies = List.copyOf(studies);
        variables = List.copyOf(variables);
        skipped = List.copyOf(skipped);
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }
}
