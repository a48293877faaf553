package org.cmalang.interpreter.command.data;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/** {@code variables A, B, C}. */
public final class VariablesCommand implements Command {
    private static final Option<List<String>> NAMES =
            Option.of("names", Types.VARIABLES, "the names of the variables").required();

    @Override
    public Declaration declaration() {
        return Declaration.of("variables", Topic.DATA, "Names the variables and fixes their order.")
                .details("Results list correlations in pair order: the upper triangle by rows. Without this command,"
                        + " variables come in order of first appearance, or are numbered from 1.")
                .argument(NAMES)
                .field("variables", "the names")
                .quiet()
                .example("variables Math, Spatial, Verbal", "study A r=[.46, .31, .19] n=103", "studies");
    }

    @Override
    public void precheck(Invocation call) {
        run(call);
    }

    @Override
    public Result run(Invocation call) {
        List<String> names = call.get(NAMES);
        if (names.size() < 2 || names.size() > Study.MAX_VARIABLES) {
            throw call.error(
                    NAMES,
                    "this names " + Words.count(names.size(), "variable", "variables"),
                    "Name from 2 to " + Study.MAX_VARIABLES + ", with commas between them.");
        }
        Set<String> keys = new HashSet<>();
        for (String name : names) {
            if (!keys.add(VariableNames.key(name))) {
                throw call.error(
                        NAMES,
                        "the variable " + name + " is listed twice",
                        "List each once. Letter case does not tell variables apart.");
            }
        }
        keepMeaningOfUnnamedStudies(call, names, keys);
        call.session().studies().declareVariables(names);
        return Result.of("variables").field("variables", names).build();
    }

    /** Studies that were entered under an earlier list keep its names, unless the new list renames them. */
    private static void keepMeaningOfUnnamedStudies(Invocation call, List<String> names, Set<String> keys) {
        Studies studies = call.session().studies();
        List<String> earlier = studies.declaredVariables();
        if (earlier.isEmpty() || earlier.equals(names)) {
            return;
        }
        boolean renames = earlier.size() == names.size()
                && !keys.containsAll(earlier.stream().map(VariableNames::key).toList());
        for (Sample sample : studies.all()) {
            if (sample instanceof Study study && study.variables().isEmpty() && study.size() == earlier.size()) {
                if (renames) {
                    call.warn("in the studies entered so far, " + Words.list(earlier) + " are now called "
                            + Words.list(names));
                } else {
                    studies.put(study.withVariables(earlier));
                }
            }
        }
    }
}
