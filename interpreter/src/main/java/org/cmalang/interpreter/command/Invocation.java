package org.cmalang.interpreter.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.StudySet;
import org.jspecify.annotations.Nullable;

/** One use of a command: the options that the script gave, and the session in which it runs. */
public final class Invocation {
    private final Declaration declaration;
    private final Map<String, Object> given;
    private final Session session;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable StudySet studiesRead;

    /** The given values are those of the script, by the names of their options. */
    public Invocation(Declaration declaration, Map<String, Object> given, Session session) {
        this.declaration = declaration;
        this.given = given;
        this.session = session;
    }

    /** Whether the script gave this option. */
    public boolean has(Option<?> option) {
        return given.containsKey(option.name());
    }

    /** The option's value or its default; an error if it has neither. */
    public <T> T get(Option<T> option) {
        Optional<T> value = find(option);
        if (value.isEmpty()) {
            throw missing(declaration, option);
        }
        return value.get();
    }

    /** The option's value or its default, if it has either. */
    public <T> Optional<T> find(Option<T> option) {
        Object value = given.get(option.name());
        if (value == null) {
            return Optional.ofNullable(option.fallback());
        }
        try {
            T read = option.type().read(value);
            if (read == null) {
                throw Mismatch.of(option, value);
            }
            if (read instanceof Path target) {
                session.filesRead().requireUnread(target, exportsStudies());
            }
            return Optional.of(read);
        } catch (AnalysisException fault) {
            throw new OptionException(option, fault, true);
        }
    }

    private boolean exportsStudies() {
        Object from = given.get("from");
        return declaration.name().equals("export")
                && (from == null
                        || (from instanceof Result result && result.command().equals("studies")));
    }

    /** Refuses the option's value if it is not of the option's type. */
    public void validate(Option<?> option) {
        find(option);
    }

    /** Refuses any of these options that was given: "order does not apply " + "to method=ep". */
    public void refuse(String circumstance, Option<?>... options) {
        for (Option<?> option : options) {
            if (has(option)) {
                String problem = option.name() + " does not apply " + circumstance;
                throw new OptionException(option, new AnalysisException(problem, "Leave it out."), false);
            }
        }
    }

    /** An error to throw, which underlines the option if it was given and else the command. */
    public OptionException error(Option<?> option, String problem, String remedy) {
        return new OptionException(option, new AnalysisException(problem, remedy), true);
    }

    /** Does work whose {@code AnalysisException} is the fault of one option. */
    public <T> T blaming(Option<?> option, Supplier<T> work) {
        try {
            return work.get();
        } catch (AnalysisException fault) {
            throw new OptionException(option, fault, true);
        }
    }

    /** Warns in a clause in lower case without a full stop. The same warning is given once. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    public void warn(List<String> several) {
        warnings.addAll(several);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The selected studies, matched by their variables. What the matching assumed is warned of. */
    public StudySet studies() {
        StudySet studies = session.studies().matched();
        warn(studies.warnings());
        studiesRead = studies;
        return studies;
    }

    /** Says that the command works on these studies, and not on the selected ones. */
    public void reads(StudySet studies) {
        studiesRead = studies;
    }

    /** The result with the studies that the command read attached, so that a report can say what it rests on. */
    public Result withStudiesRead(Result result) {
        if (studiesRead == null || result.attachment(StudySet.class).isPresent()) {
            return result;
        }
        List<Object> attachments = new ArrayList<>(result.attachments());
        attachments.add(studiesRead);
        return new Result(
                result.command(),
                result.fields(),
                result.display(),
                result.findings(),
                result.methods(),
                result.references(),
                attachments);
    }

    /** The selected studies as they were given, which may differ in size or report only an equicorrelation. */
    public List<Sample> samples() {
        return session.studies().selected();
    }

    /** Adds a study. One of the same name is an error in a script, and is replaced in an interactive session. */
    public void add(Sample study) {
        Studies studies = session.studies();
        if (studies.has(study.name())) {
            if (!session.isInteractive() && !studies.mayReplace()) {
                throw new AnalysisException(
                        "there is already a study " + study.name(),
                        "Give each study its own name, or start afresh with clear.");
            }
            warn("study " + study.name() + " replaces the earlier one of that name");
        }
        studies.put(study);
        if (!studies.selection().includes(study.name())) {
            warn("the last combine leaves out what is added here; write combine again to include it");
        }
    }

    public Session session() {
        return session;
    }

    /** The error for an option that is needed and was not given. */
    public static AnalysisException missing(Declaration declaration, Option<?> option) {
        boolean keyed = declaration.keys().contains(option.name());
        return new AnalysisException(
                declaration.name() + " needs " + (keyed ? option.name() + "=, " : "") + option.description(),
                "Give " + option.type().description() + ". For an example, see help " + declaration.name() + ".");
    }
}
