package org.cmalang.interpreter.command.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Condition;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Selection;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** {@code combine all except C where year > 1990 vars=[A, B]}. */
public final class CombineCommand implements Command {
    private static final Type<List<String>> STUDY_NAMES = Types.NAMES.naming(Type.Names.STUDIES);
    private static final List<String> ALL = List.of("all");
    private static final Option<List<String>> STUDIES =
            Option.of("studies", STUDY_NAMES, "the studies, or all").withDefault(ALL);
    private static final Option<List<String>> EXCEPT = Option.of("except", STUDY_NAMES, "studies to leave out");
    private static final Option<Condition> WHERE = Option.of(
            "where",
            Type.of("a condition", Type.Form.CONDITION, Condition.class::cast),
            "keeps the studies whose attributes meet it; n and name count as attributes");
    private static final Option<List<String>> VARS =
            Option.of("vars", Types.VARIABLES, "the variables to keep, in this order");

    @Override
    public Declaration declaration() {
        return Declaration.of("combine", Topic.DATA, "Chooses the studies and variables that later commands analyse.")
                .details("Each combine starts afresh from all the studies. Before the first, commands use them all.")
                .argument(STUDIES)
                .options(EXCEPT, WHERE, VARS)
                .field("studies", "the names of the chosen studies")
                .basisFields()
                .example(
                        "study A r=.35 n=127 with year=1985",
                        "study B r=.61 n=40 with year=1994",
                        "study C r=.41 n=70 with year=2001",
                        "combine all except C",
                        "combine all where year > 1990");
    }

    @Override
    public void checkAgainstStudies(Invocation call) {
        selection(call, call.session().studies());
    }

    @Override
    public Result run(Invocation call) {
        Studies studies = call.session().studies();
        studies.select(selection(call, studies));
        List<Sample> chosen = call.blaming(VARS, call::samples);
        List<String> variables = StudyList.canBeMatched(call) ? call.studies().variables() : List.of();
        StudyList list = new StudyList(chosen);
        return list.fields(Result.of("combine"), variables)
                .note("Selected " + list.size() + ": " + Words.list(list.names()) + "."
                        + (variables.isEmpty() ? "" : " Variables: " + Words.list(variables) + "."))
                .build();
    }

    private static Selection selection(Invocation call, Studies studies) {
        List<String> variables = call.find(VARS).orElse(List.of());
        boolean all = call.get(STUDIES).equals(ALL);
        Set<String> left = existing(call, EXCEPT, studies);
        Set<String> kept = all ? new HashSet<>(studies.names()) : existing(call, STUDIES, studies);
        kept.removeAll(left);
        if (kept.isEmpty() && !left.isEmpty()) {
            throw call.error(EXCEPT, "this leaves no study", "Leave fewer out.");
        }
        if (call.has(WHERE) && !kept.isEmpty()) {
            return new Selection(false, meetingCondition(call, studies, kept), variables);
        }
        return new Selection(all, all ? left : kept, variables);
    }

    private static Set<String> existing(Invocation call, Option<List<String>> option, Studies studies) {
        Set<String> names = new HashSet<>();
        for (String name : call.find(option).orElse(List.of())) {
            if (!studies.has(name)) {
                List<String> known = studies.names();
                throw call.error(
                        option,
                        "there is no study " + name,
                        known.isEmpty()
                                ? "Add it first, with study or load."
                                : Spelling.suggestion(name, known) + "The studies are " + Words.list(known) + ".");
            }
            if (!names.add(name)) {
                throw call.error(option, "study " + name + " is listed twice", "List each study once.");
            }
        }
        return names;
    }

    private static Set<String> meetingCondition(Invocation call, Studies studies, Set<String> candidates) {
        Condition condition = call.get(WHERE);
        Set<String> meeting = new HashSet<>();
        List<String> undecided = new ArrayList<>();
        for (Sample study : studies.all()) {
            Optional<Boolean> holds =
                    candidates.contains(study.name()) ? condition.holdsFor(study) : Optional.of(false);
            if (holds.isEmpty()) {
                undecided.add(study.name());
            } else if (holds.get()) {
                meeting.add(study.name());
            }
        }
        if (meeting.isEmpty()) {
            throw call.error(WHERE, "no study meets this condition", "To see the attributes, write studies.");
        }
        if (!undecided.isEmpty()) {
            call.warn("left out because the condition is NA for them: " + Words.list(undecided));
        }
        return meeting;
    }
}
