package org.cmalang.interpreter.editing;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.sem.internal.ModelSyntax;

/** The names that can be used at one place: those of the session, and those that the text itself defines. */
final class KnownNames {
    /** The commands whose results {@code from=} takes. */
    private static final Set<String> FITTING = Set.of("mle", "pool", "sem", "equicorrelation");

    private final Interpreter cma;
    private final Script script;
    private final int offset;
    private final List<Symbol> symbols;

    KnownNames(Interpreter cma, List<Symbol> all, Script script, int offset) {
        this.cma = cma;
        this.script = script;
        this.offset = offset;
        symbols =
                all.stream().filter(symbol -> symbol.isKnownAt(script, offset)).toList();
    }

    /** Studies, variables, attributes, factors or labels. */
    Set<String> of(Symbol.Kind kind) {
        Set<String> names = new LinkedHashSet<>(DataFiles.namesOf(cma.studies()).getOrDefault(kind, List.of()));
        names.addAll(defined(symbol -> symbol.kind() == kind));
        for (String global : kind == Symbol.Kind.LABEL ? cma.globals() : List.<String>of()) {
            if (cma.global(global).orElse(null) instanceof ModelSyntax model) {
                model.relations().forEach(relation -> relation.label().ifPresent(label -> names.add(label.text())));
                model.definitions()
                        .forEach(definition -> names.add(definition.name().text()));
            }
        }
        return names;
    }

    Set<String> values() {
        return values(value -> true, symbol -> true);
    }

    Set<String> models() {
        return values(ModelSyntax.class::isInstance, symbol -> symbol.kind() == Symbol.Kind.MODEL);
    }

    Set<String> fits() {
        return values(
                value -> value instanceof Result result && FITTING.contains(result.command()),
                symbol -> FITTING.contains(symbol.command()));
    }

    private Set<String> values(Predicate<Object> ofSession, Predicate<Symbol> ofText) {
        Set<String> names = new LinkedHashSet<>();
        cma.globals().stream()
                .filter(name -> cma.global(name).filter(ofSession).isPresent())
                .forEach(names::add);
        names.addAll(defined(symbol -> symbol.kind().isInExpressions() && ofText.test(symbol)));
        return names;
    }

    /** Without the name that is being typed, which would only suggest itself. */
    private List<String> defined(Predicate<Symbol> wanted) {
        return symbols.stream()
                .filter(wanted)
                .filter(symbol -> !isAtCursor(symbol.location()))
                .map(Symbol::name)
                .toList();
    }

    private boolean isAtCursor(Location location) {
        return location.start() <= offset
                && offset <= location.end()
                && location.script().equals(script);
    }

    /** Of the innermost definitions of a name, the last one before the place, or else the first. */
    Optional<Symbol> definition(String name, Predicate<Symbol.Kind> wanted) {
        Symbol best = null;
        for (Symbol symbol : symbols) {
            if (symbol.name().equals(name) && wanted.test(symbol.kind())) {
                boolean isBefore = !symbol.location().script().equals(script)
                        || symbol.location().start() <= offset;
                boolean replaces = best != null
                        && isBefore
                        && symbol.kind().isInExpressions()
                        && symbol.scope().start() >= best.scope().start();
                best = best == null || replaces ? symbol : best;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The command whose result a name holds. */
    Optional<Declaration> commandOf(String name) {
        String command = definition(name, Symbol.Kind::isInExpressions)
                .map(Symbol::command)
                .orElseGet(() -> cma.global(name).orElse(null) instanceof Result result ? result.command() : name);
        return cma.commands().find(command).map(Command::declaration);
    }

    /** The fields of the record at a path such as {@code [fit]} or {@code [fit, coef]}. */
    Collection<String> fields(List<String> path) {
        String name = path.get(0);
        Object value = definition(name, Symbol.Kind::isInExpressions).isPresent()
                ? null
                : cma.global(name).orElse(null);
        if (value == null) {
            return path.size() == 1
                    ? commandOf(name).map(Declaration::fieldNames).orElse(List.of())
                    : path.equals(List.of(name, Builtins.COEF)) ? of(Symbol.Kind.LABEL) : List.of();
        }
        Fields fields = Values.asRecord(value);
        for (String field : path.subList(1, path.size())) {
            fields = fields != null && fields.has(field) && fields.get(field) instanceof Field.Nested nested
                    ? nested.value()
                    : null;
        }
        return fields == null ? List.of() : fields.names();
    }
}
