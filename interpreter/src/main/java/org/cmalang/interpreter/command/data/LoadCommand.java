package org.cmalang.interpreter.command.data;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.FilesRead;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.io.load.internal.Loader;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code load "studies.csv"}. */
public final class LoadCommand implements Command {
    /** A file to read. An option that gives a plain {@link Path} names a file to write. */
    private record Input(Path file) {}

    private static final Option<Input> FILE = Option.of(
                    "file",
                    Types.PATH.map(Types.PATH.description(), Input::new),
                    "the file: CSV, TSV, xlsx, xls, ods, sav, plain matrices, or studies that export wrote")
            .required();
    private static final Option<LayoutKind> LAYOUT = Option.of(
                    "layout",
                    Types.choice(LayoutKind.values()),
                    "how the file arranges its correlations; found from the file, except for raw")
            .withoutDefault();
    private static final Option<String> STUDY =
            Option.of("study", Types.NAME, "the column that names the studies, or the name of the only one");
    private static final Option<String> R =
            Option.of("r", Types.NAME, "the column of correlations, in the long and single layouts");
    private static final Option<Object> N = Option.of(
            "n",
            Type.of("a column, a whole number or a vector of them", Type.Form.WORD, LoadCommand::columnOrSizes),
            "the column of sample sizes, or the sizes in the order of the studies");
    private static final Option<List<String>> PAIR = Option.of(
            "pair",
            Types.NAMES.map("one or two columns", names -> names.size() <= 2 ? names : null),
            "the two columns that name the variables in the long layout, or the one that names the pair");
    private static final Option<List<String>> VARS =
            Option.of("vars", Types.VARIABLES, "the variables to keep, or names for those that the file only numbers");
    private static final Option<String> SHEET =
            Option.of("sheet", Types.NAME, "the name or number of a workbook's sheet, or all");
    private static final Option<Settings.Triangle> TRIANGLE = Option.of(
                    "triangle",
                    Types.choice(Settings.Triangle.values()),
                    "the half of a table to read, without the diagonal")
            .withoutDefault();
    private static final Option<List<String>> MISSING =
            Option.of("missing", Types.NAMES, "further codes for a gap, such as -99");
    private static final Option<Charset> ENCODING = Option.of(
            "encoding",
            Types.NAME.map("an encoding such as \"windows-1251\"", LoadCommand::charset),
            "the encoding of text that is neither Unicode nor Western");
    private static final Option<Settings.Invalid> INVALID = Option.of(
            "invalid",
            Types.choice(Settings.Invalid.values()),
            "whether a fault stops the load, or its study or only its cell is left out with a warning");
    private static final Option<String> METRIC = Option.of(
            "metric",
            Types.NAME,
            "what the values are, to convert them: r, z, d, t, cov, or the column that says so by row");
    private static final Option<String> CONTROLS = Option.of(
            "controls", Types.NAME, "for partial correlations, the number of controls or the column that counts them");
    private static final Option<List<String>> IGNORE = Option.of("ignore", Types.NAMES, "columns to leave out");
    private static final Option<Settings.Repeats> REPEATS = Option.of(
                    "repeats",
                    Types.choice(Settings.Repeats.values()),
                    "whether several values for one pair and label become their mean, or a study each")
            .withoutDefault();

    @Override
    public Declaration declaration() {
        return Declaration.of("load", Topic.DATA, "Adds the studies of a file, and says how it read them.")
                .details(
                        "The layout, separator, encoding and decimal mark are found from the file, and columns that have no"
                                + " other use become attributes. If anything is at fault, all faults are listed and no study is"
                                + " added. docs/data-files.md shows each layout.")
                .argument(FILE)
                .options(
                        LAYOUT, STUDY, R, N, PAIR, VARS, IGNORE, METRIC, CONTROLS, REPEATS, SHEET, TRIANGLE, MISSING,
                        ENCODING, INVALID)
                .field("file, layout", "what was read, and as which layout")
                .field(
                        "studies, skipped",
                        "the names of the studies that were added, and of those that invalid=skip left out")
                .field("sources", StudyList.SOURCES)
                .field("k, n, variables", "the number of studies added, their total sample size and their variables")
                .example(
                        "study A r=[.46, .31, .19] n=103 vars=[Math, Spatial, Verbal]",
                        "export \"studies.csv\"",
                        "clear",
                        "load \"studies.csv\"");
    }

    @Override
    public Result run(Invocation call) {
        Path file = call.get(FILE).file();
        Studies studies = call.session().studies();
        Settings settings = settings(call);
        FilesRead filesRead = call.session().filesRead();
        filesRead.add(file, FilesRead.Use.DATA);
        LoadResult loaded = call.blaming(FILE, () -> Loader.load(file, settings));
        if (loaded.isStored()) {
            filesRead.add(file, FilesRead.Use.EXPORTED_STUDIES);
        }
        requireDeclared(call, loaded, studies.declaredVariables());
        call.warn(loaded.warnings());
        studies.continueOrder(loaded.variables());
        add(call, loaded);

        StudyList list = new StudyList(loaded.studies());
        String name = FileFaults.name(file);
        Result.Builder result = list.fields(
                        Result.of("load")
                                .field("file", name)
                                .field("layout", loaded.layout().keyword()),
                        loaded.variables())
                .field("skipped", loaded.skipped())
                .note("Loaded " + name + ": " + list.size()
                        + (loaded.skipped().isEmpty()
                                ? "."
                                : "; " + loaded.skipped().size() + " skipped."));
        list.addSources(result, loaded.sharedSources());
        if (!loaded.isStored()) {
            result.note("Layout: " + loaded.layout().keyword() + " ("
                    + loaded.layout().description() + ").");
        }
        if (!loaded.variables().isEmpty()) {
            result.note("Variables: " + String.join(", ", loaded.variables()) + ".");
        }
        loaded.notes().forEach(result::note);
        return result.build();
    }

    private static Settings settings(Invocation call) {
        Settings settings = new Settings();
        settings.expected = call.session().studies().declaredVariables();
        settings.layout = call.find(LAYOUT).orElse(null);
        settings.study = call.find(STUDY).orElse(null);
        settings.r = call.find(R).orElse(null);
        settings.pair = call.find(PAIR).orElse(List.of());
        settings.variables = call.find(VARS).orElse(List.of());
        settings.ignore = call.find(IGNORE).orElse(List.of());
        settings.metric = call.find(METRIC).orElse(null);
        settings.controls = call.find(CONTROLS).orElse(null);
        settings.repeats = call.find(REPEATS).orElse(null);
        settings.sheet = call.find(SHEET).orElse(null);
        settings.triangle = call.find(TRIANGLE).orElse(null);
        settings.missing = call.find(MISSING).orElse(List.of());
        settings.encoding = call.find(ENCODING).orElse(null);
        settings.invalid = call.get(INVALID);
        Object n = call.find(N).orElse(null);
        if (n instanceof Vector sizes) {
            settings.sizes =
                    Arrays.stream(sizes.toArray()).mapToObj(size -> (int) size).toList();
        } else if (n instanceof String column) {
            settings.n = column;
        }
        return settings;
    }

    private static void requireDeclared(Invocation call, LoadResult loaded, List<String> declared) {
        Set<String> keys = new HashSet<>();
        for (String variable : declared) {
            keys.add(VariableNames.key(variable));
        }
        List<String> others = new ArrayList<>();
        for (String variable : declared.isEmpty() ? declared : loaded.variables()) {
            if (!keys.contains(VariableNames.key(variable))) {
                others.add(variable);
            }
        }
        if (!others.isEmpty()) {
            throw call.error(
                    FILE,
                    FileFaults.name(call.get(FILE).file()) + " has "
                            + (others.size() == 1 ? "the variable " : "the variables ") + Words.list(others)
                            + ", but those declared are " + Words.list(declared),
                    Spelling.suggestion(others.get(0), declared)
                            + "Declare all that the file has, or load only some with vars=[...].");
        }
    }

    /** A file loaded again at the prompt replaces its studies with one warning, not with one for each. */
    private static void add(Invocation call, LoadResult loaded) {
        Studies studies = call.session().studies();
        List<String> replaced = new ArrayList<>();
        for (Sample study : loaded.studies()) {
            if (call.session().isInteractive() && studies.has(study.name())) {
                replaced.add(study.name());
                studies.put(study);
            } else {
                call.add(study);
            }
        }
        if (!replaced.isEmpty()) {
            call.warn("the file replaces the earlier studies of the same names: " + Words.list(replaced));
        }
    }

    private static @Nullable Object columnOrSizes(Object value) {
        Vector sizes = Values.asVector(value);
        if (sizes == null) {
            return value instanceof String column ? column : null;
        }
        boolean whole = Arrays.stream(sizes.toArray()).allMatch(n -> n >= 1 && n <= Study.MAX_N && n == Math.rint(n));
        return whole && sizes.size() > 0 ? sizes : null;
    }

    private static @Nullable Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }
}
