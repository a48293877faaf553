package org.cmalang.interpreter.node.command;

import java.util.List;
import java.util.Map;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.OptionException;
import org.cmalang.interpreter.command.Session;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;

/**
 * A command as one place in a script uses it.
 *
 * @param places where each given option stands, in the order of their values
 */
public record CommandUse(Command command, Declaration declaration, List<Place> places, Location location) {
    /** An option's whole text, that of its value alone, and a hint to add to any error in that value. */
    public record Place(Option<?> option, Location whole, Location value, String hint) {}

    public Invocation invocation(Map<String, Object> given, Session session) {
        return new Invocation(declaration, given, session);
    }

    /** The error at the option that is at fault, or at the command if that option was not given. */
    public ScriptError located(OptionException failure) {
        for (Place place : places) {
            if (place.option().name().equals(failure.option())) {
                AnalysisException fault = failure.fault();
                return failure.isInValue()
                        ? ScriptError.at(
                                place.value(),
                                new AnalysisException(
                                        fault.problem(),
                                        fault.remedy() + place.hint(),
                                        fault.position().orElse(null)))
                        : ScriptError.at(place.whole(), fault);
            }
        }
        return ScriptError.at(location, failure.fault());
    }
}
