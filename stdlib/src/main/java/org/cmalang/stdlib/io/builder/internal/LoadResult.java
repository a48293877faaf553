package org.cmalang.stdlib.io.builder.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.internal.SharedSources;
import org.cmalang.stdlib.text.internal.Words;

/** What the sheets of one file yield: studies, faults, notes and warnings. */
public final class LoadResult {
    private static final int MAX_STUDIES = 500_000;

    /** Reported or not. A study of 200 variables holds 19,900, however few rows it takes. */
    private static final long MAX_CORRELATIONS = 20_000_000;

    final FileVariables variables;

    private final String file;
    private final Settings settings;
    private final List<Sample> studies = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, List<String>> listedWarnings = new LinkedHashMap<>();
    private LayoutKind layout = LayoutKind.LONG;
    private boolean stored;
    private Optional<SharedSources> sharedSources = Optional.empty();
    private long faultCount;
    private long cellsLeftOut;
    private boolean hasFaultyCells;
    private long correlations;

    /** {@code file} is what messages call it. */
    public LoadResult(String file, Settings settings) {
        this.file = file;
        this.settings = settings;
        this.variables = new FileVariables(file, settings);
    }

    public LayoutKind layout() {
        return layout;
    }

    /** Whether the file is in one of the formats in which studies are saved. */
    public boolean isStored() {
        return stored;
    }

    public List<Sample> studies() {
        return studies;
    }

    public List<String> variables() {
        return variables.usedBy(studies);
    }

    public List<String> skipped() {
        return skipped;
    }

    public Optional<SharedSources> sharedSources() {
        return sharedSources;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>();
        for (Fault fault : faults) {
            all.add("skipped a study: " + fault.sheet() + ", " + fault.describe());
        }
        if (faultCount > faults.size()) {
            all.add("skipped " + skipped.size() + " studies in all, for " + faultCount + " faults");
        }
        all.addAll(warnings);
        listedWarnings.forEach((warning, items) -> all.add(warning + ": " + Words.list(items)));
        return all;
    }

    public void setLayout(LayoutKind found, boolean isStored) {
        layout = found;
        stored = isStored;
    }

    public static void requireStudyLimit(String file, int count) {
        if (count > MAX_STUDIES) {
            throw new AnalysisException(
                    file + " has more than 500,000 studies, which is the limit",
                    "Check the layout, or split the file.");
        }
    }

    public void accept(Sample study) {
        correlations += study instanceof Study ? Pairs.count(study.size()) : 1;
        if (correlations > MAX_CORRELATIONS) {
            throw new AnalysisException(
                    "the matrices of " + file + " hold more than 20,000,000 correlations, which is the limit",
                    "Keep fewer variables, or split the file.");
        }
        studies.add(study);
        requireStudyLimit(file, studies.size());
    }

    /**
     * Leaves a study out for its faults.
     *
     * @param count how many it has, which may be more than are listed
     * @param inCells whether leaving out single cells could save it
     */
    public void reject(String study, List<Fault> listed, int count, boolean inCells) {
        skipped.add(study);
        faults.addAll(listed.subList(0, Math.min(listed.size(), Fault.MOST_LISTED - faults.size())));
        faultCount += count;
        hasFaultyCells |= inCells;
    }

    void leaveOutCell(Fault fault) {
        if (++cellsLeftOut <= Fault.MOST_LISTED) {
            warn("left out a cell: " + fault.sheet() + ", " + fault.describe());
        }
    }

    /** For a study that has none of the variables that are kept. */
    public void leaveOutUnwanted(String study) {
        warn(file + ": left out for reporting no correlation among " + Words.list(settings.variables), study);
    }

    public void note(String sentence) {
        if (notes.size() < Fault.MOST_LISTED) {
            notes.add(sentence);
        }
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** One warning for all the items that it concerns, which follow it as a list. */
    public void warn(String warning, String item) {
        listedWarnings.computeIfAbsent(warning, key -> new ArrayList<>()).add(item);
    }

    /** Throws the faults, unless the settings allow them and a study is left. */
    public LoadResult finish() {
        variables.requireWanted();
        if (!skipped.isEmpty() && (settings.invalid == Settings.Invalid.ERROR || studies.isEmpty())) {
            throw Fault.report(file, faults, faultCount, waysToGoOn());
        }
        if (studies.isEmpty()) {
            throw new AnalysisException(
                    "no study of " + file + " reports a correlation among " + Words.list(settings.variables),
                    "Keep other variables.");
        }
        if (cellsLeftOut > Fault.MOST_LISTED) {
            warn("left out " + Words.grouped(cellsLeftOut) + " cells in all");
        }
        for (String names : variables.likeNames()) {
            warn(file + ": these names are alike, but are taken as different variables", names);
        }
        sharedSources = SharedSources.among(studies);
        sharedSources.ifPresent(shared -> warn(file + ": " + shared.describe()));
        return this;
    }

    private String waysToGoOn() {
        String withoutStudies = studies.isEmpty()
                ? ""
                : "To go on without " + (skipped.size() == 1 ? "this study" : "these studies") + ", add "
                        + Setting.SKIP_STUDIES + ".";
        boolean offerCells = hasFaultyCells && settings.invalid != Settings.Invalid.CELLS;
        return (withoutStudies
                        + (offerCells
                                ? " To keep the correlations that can be used, add " + Setting.SKIP_CELLS + "."
                                : ""))
                .strip();
    }
}
