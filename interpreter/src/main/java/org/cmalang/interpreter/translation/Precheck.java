package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.OptionException;
import org.cmalang.interpreter.command.Session;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.command.CommandUse;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.jspecify.annotations.Nullable;

/**
 * Tries the literal options of commands before the script runs. While the data commands are literal and run in a straight
 * line, they share a scratch session, which also finds a study that is named twice or does not exist.
 */
final class Precheck {

    private final Session empty;
    private final List<Location> bareVariables = new ArrayList<>();
    private @Nullable Session shared;

    /** True once a statement that may have added a study has had an error, since that study is now missing. */
    private boolean mayLackStudies;

    Precheck(Environment environment, Host.Mode mode) {
        empty = new Session(environment.session().commands()).copy(mode == Host.Mode.INTERACTIVE);
        // A function from an earlier script could do anything to the studies.
        boolean isNew = environment.globals().isEmpty()
                && environment.session().studies().names().isEmpty();
        shared = isNew ? fresh() : null;
    }

    private Session fresh() {
        return empty.copy(empty.isInteractive());
    }

    void loseStudies() {
        mayLackStudies = true;
    }

    /** Notes a statement that could not be read, by the words that it had or was meant to have. */
    void skip(List<String> words) {
        for (String word : words) {
            mayLackStudies |= word.equals("include")
                    || empty.commands()
                            .find(word)
                            .filter(command -> command.declaration().topic() == Topic.DATA)
                            .isPresent();
        }
    }

    /** Variables named before a command may be meant for other studies, so only its own are checked. */
    void startCommand() {
        bareVariables.clear();
    }

    /** Notes a word in {@code rho(A, B)} that can only be a variable. */
    void expectVariable(Location word) {
        bareVariables.add(word);
    }

    /**
     * The errors that are sure to occur.
     *
     * @param isWhole whether all of the command could be matched to its declaration
     * @param runsOnce whether it stands outside every branch, loop and function
     */
    List<Diagnostic> check(CommandUse use, List<ExpressionNode> values, boolean isWhole, boolean runsOnce) {
        Map<String, Object> literals = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) instanceof ConstantNode constant) {
                literals.put(use.places().get(i).option().name(), constant.value());
            }
        }
        boolean isLiteral = isWhole && literals.size() == values.size();
        if (use.declaration().topic() == Topic.DATA && (!isLiteral || !runsOnce || namesFile(use))) {
            shared = null;
        }
        Invocation call = use.invocation(literals, shared == null ? fresh() : shared);
        List<Diagnostic> errors = new ArrayList<>();
        for (CommandUse.Place place : use.places()) {
            try {
                call.validate(place.option());
            } catch (OptionException failure) {
                errors.addAll(use.located(failure).diagnostics());
            }
        }
        // A simulation may bring variables of its own.
        if (shared != null && runsOnce && use.declaration().topic() != Topic.SIMULATION) {
            errors.addAll(unknownVariables(shared.studies().declaredVariables()));
        }
        if (isLiteral && errors.isEmpty()) {
            errors = attempt(use, call);
        }
        mayLackStudies |= !errors.isEmpty()
                && use.declaration().topic() == Topic.DATA
                && !use.declaration().name().equals("combine");
        return errors;
    }

    private List<Diagnostic> unknownVariables(List<String> declared) {
        List<Diagnostic> errors = new ArrayList<>();
        for (Location word : declared.isEmpty() ? List.<Location>of() : bareVariables) {
            try {
                VariableNames.indexOf(word.text(), declared);
            } catch (AnalysisException fault) {
                errors.addAll(ScriptError.at(word, fault).diagnostics());
            }
        }
        bareVariables.clear();
        return errors;
    }

    private static boolean namesFile(CommandUse use) {
        for (CommandUse.Place place : use.places()) {
            if (place.option().type().form() == Type.Form.PATH) {
                return true;
            }
        }
        return false;
    }

    private List<Diagnostic> attempt(CommandUse use, Invocation call) {
        try {
            use.command().precheck(call);
            if (shared != null && !mayLackStudies) {
                use.command().checkAgainstStudies(call);
            }
            return List.of();
        } catch (OptionException failure) {
            return use.located(failure).diagnostics();
        } catch (AnalysisException fault) {
            return ScriptError.at(use.location(), fault).diagnostics();
        }
    }
}
