package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Identifier;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Habits;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.command.CommandNode;
import org.cmalang.interpreter.node.command.CommandUse;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.stdlib.text.internal.Spelling;

/** Matches what one use of a command says to the command's declaration. */
final class CommandTranslator {
    private final TranslationUnit unit;
    private final Scope scope;

    private final List<CommandUse.Place> places = new ArrayList<>();
    private final List<ExpressionNode> values = new ArrayList<>();

    private String commandName = "";

    CommandTranslator(TranslationUnit unit, Scope scope) {
        this.unit = unit;
        this.scope = scope;
    }

    ExpressionNode translate(Expression.Command written, CommandNode.Visibility visibility) {
        Identifier name = written.name();
        Command command = unit.shared.commands.find(name.text()).orElse(null);
        if (command == null) {
            List<String> known = new ArrayList<>(unit.shared.commands.names());
            known.addAll(Syntax.keywords());
            Spelling.nearest(name.text(), known)
                    .ifPresentOrElse(
                            meant -> unit.shared.precheck.skip(List.of(meant)), unit.shared.precheck::loseStudies);
            return unit.report(name.span(), UnknownNames.command(name.text(), scope, unit.shared.commands));
        }
        Declaration declaration = unit.shared.declarationOf(command);
        int errorsBefore = unit.shared.errors.size();
        unit.shared.precheck.startCommand();
        commandName = name.text();
        bindArguments(declaration, written.arguments());
        for (Expression.Setting setting : written.options()) {
            bindOption(declaration, setting);
        }
        // A misspelt option is probably the missing one, and one error is enough.
        for (Option<?> option : declaration.parameters()) {
            if (unit.shared.errors.size() == errorsBefore && option.isRequired() && !isGiven(option)) {
                unit.report(written.span(), Invocation.missing(declaration, option));
            }
        }
        CommandUse use = new CommandUse(command, declaration, List.copyOf(places), unit.at(written.span()));
        boolean isWhole = unit.shared.errors.size() == errorsBefore;
        for (Diagnostic error : unit.shared.precheck.check(use, values, isWhole, scope.isTop())) {
            unit.report(error);
        }
        return new CommandNode(unit.shared.environment, use, values, visibility);
    }

    private void bindArguments(Declaration declaration, List<Expression> arguments) {
        int next = 0;
        for (Option<?> option : declaration.arguments()) {
            if (next == arguments.size()) {
                return;
            }
            Expression value = arguments.get(next++);
            if (option.type().form() == Type.Form.WORDS || option.type().form() == Type.Form.VALUES) {
                requireCommas(arguments.subList(next - 1, arguments.size()));
                Span span =
                        value.span().through(arguments.get(arguments.size() - 1).span());
                value = new Expression.Brackets(arguments.subList(next - 1, arguments.size()), span);
                next = arguments.size();
            }
            bind(option, value.span(), value);
        }
        if (next < arguments.size()) {
            Span span = arguments.get(next).span();
            unit.report(
                    span,
                    declaration.name() + " does not expect " + unit.at(span).text() + " here",
                    remedyForSurplus(declaration, unit.at(span).text()));
        }
    }

    /** Without this, "variables Self esteem, Mood" would name three. */
    private void requireCommas(List<Expression> names) {
        for (int i = 1; i < names.size(); i++) {
            Span span = names.get(i).span();
            String gap = unit.script().text().substring(names.get(i - 1).span().end(), span.start());
            if (!gap.contains(",")) {
                unit.report(
                        span,
                        "a comma is missing before " + unit.at(span).text(),
                        "Put commas between the names, and quotes around a name with spaces.");
                return;
            }
        }
    }

    private String remedyForSurplus(Declaration declaration, String word) {
        for (Option<?> option : declaration.options()) {
            if (option.type().choices().contains(word)) {
                return "Did you mean " + option.name() + "=" + word + "?";
            }
            if (option.name().equals(word)) {
                return "Write " + word + "= and its value.";
            }
        }
        if (declaration.parameter("from").isPresent() && scope.names().contains(word)) {
            return "Did you mean from=" + word + "?";
        }
        boolean named = !declaration.arguments().isEmpty()
                && declaration.arguments().get(0).type().equals(Types.NAME);
        return (named ? "A name with spaces goes in quotes. " : "") + "Options are written key=value: see help "
                + declaration.name() + ".";
    }

    private void bindOption(Declaration declaration, Expression.Setting setting) {
        Identifier key = setting.key();
        Option<?> option = declaration.parameter(key.text()).orElse(null);
        if (option == null) {
            unit.report(
                    key.span(),
                    UnknownNames.option(
                            key.text(), unit.at(setting.value().span()).text(), declaration));
        } else if (isGiven(option)) {
            unit.report(
                    key.span(),
                    key.text() + " is given twice",
                    key.text().equals("where") ? "Join the conditions with and." : "Keep one of the two.");
        } else {
            bind(option, key.span().through(setting.value().span()), setting.value());
        }
    }

    private boolean isGiven(Option<?> option) {
        for (CommandUse.Place place : places) {
            if (place.option().name().equals(option.name())) {
                return true;
            }
        }
        return false;
    }

    private void bind(Option<?> option, Span whole, Expression value) {
        OptionTranslator translator = new OptionTranslator(unit, scope);
        values.add(translator.translate(option, value));
        String hint =
                value instanceof Expression.Group && !option.type().choices().isEmpty()
                        ? Habits.ofName(commandName).map(advice -> " " + advice).orElse("")
                        : translator.hint();
        places.add(new CommandUse.Place(option, unit.at(whole), unit.at(value.span()), hint));
    }
}
