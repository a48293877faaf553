package org.cmalang.interpreter.editing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.editing.Suggestion.Kind;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Finds what may stand at a cursor, from the commands' declarations and the known names. */
final class Completer {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*|[0-9]+");
    private static final Pattern MODEL_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*");

    /** No list of a million studies would help anyone. */
    private static final int MOST_NAMES = 2000;

    private final CommandSet commands;
    private final KnownNames known;
    private final Script script;
    private final Cursor cursor;
    private final List<Suggestion> found = new ArrayList<>();

    Completer(CommandSet commands, KnownNames known, Script script, Cursor cursor) {
        this.commands = commands;
        this.known = known;
        this.script = script;
        this.cursor = cursor;
    }

    List<Suggestion> suggestions() {
        if (cursor.place() != Cursor.Place.COMMENT) {
            collect();
        }
        return found.stream().distinct().toList();
    }

    private void collect() {
        String callee = enclosingCall();
        if (cursor.isInModel()) {
            inModel();
        } else if (cursor.follows(".")) {
            List<String> path = cursor.recordPath();
            words(path.isEmpty() ? List.of() : known.fields(path), Kind.FIELD);
        } else if (callee.equals(Builtins.RHO + "(") || callee.endsWith("[")) {
            names(known.of(Symbol.Kind.VARIABLE));
        } else if (callee.equals(Builtins.COEF + "(")) {
            names(known.of(Symbol.Kind.LABEL));
        } else if (cursor.follows("include")) {
            paths();
        } else if (!cursor.follows("let") && !cursor.follows("fn") && !cursor.follows("for")) {
            CommandContext.at(cursor, commands).ifPresentOrElse(this::inCommand, this::outsideCommands);
        }
    }

    /** The name and the bracket of the innermost call or index that is open, such as {@code rho(}; or nothing. */
    private String enclosingCall() {
        List<ScriptToken> tokens = cursor.open();
        for (int i = tokens.size() - 1; i > 0; i--) {
            if (Cursor.isOpener(tokens.get(i))) {
                ScriptToken name = tokens.get(i - 1);
                return name.kind() == ScriptToken.Kind.NAME
                        ? name.text() + tokens.get(i).text()
                        : "";
            }
        }
        return "";
    }

    private void inModel() {
        if (cursor.before().stream().anyMatch(token -> token.is(":=") || token.is("=="))) {
            names(known.of(Symbol.Kind.LABEL));
        } else {
            names(known.of(Symbol.Kind.VARIABLE));
            names(known.of(Symbol.Kind.FACTOR));
        }
    }

    private void outsideCommands() {
        expression();
        if (cursor.before().isEmpty() || cursor.follows("=") || cursor.follows("(")) {
            commandNames();
            words(List.of(cursor.before().isEmpty() ? "quit" : Syntax.MODEL_WORD), Kind.KEYWORD);
        }
    }

    private void inCommand(CommandContext command) {
        command.parameter().ifPresentOrElse(option -> values(option.type(), command.isInValue()), () -> {
            if (command.isInValue()) {
                expression();
            }
        });
        if (command.declaration().topic() == Topic.HELP) {
            commands.find(command.choice())
                    .ifPresent(subject -> subject.declaration().arguments().stream()
                            .limit(1)
                            .forEach(first -> words(first.type().choices(), Kind.CHOICE)));
        }
        for (Option<?> option : command.isInValue() ? List.<Option<?>>of() : command.remainingOptions()) {
            word(
                    option.name() + (option.isClause() ? "" : "="),
                    option.isClause() ? Kind.KEYWORD : Kind.OPTION,
                    option.description());
        }
    }

    private void values(Type<?> type, boolean isStarted) {
        words(type.choices(), type.form() == Type.Form.WORD ? Kind.CHOICE : Kind.NAME);
        switch (type.names()) {
            case STUDIES -> names(known.of(Symbol.Kind.STUDY));
            case VARIABLES -> names(known.of(Symbol.Kind.VARIABLE));
            case ATTRIBUTES -> names(known.of(Symbol.Kind.ATTRIBUTE));
            case FITS -> words(known.fits(), Kind.NAME);
            case MODELS -> words(known.models(), Kind.NAME);
            case COMMANDS -> commandNames();
            case NONE -> valuesByForm(type, isStarted);
        }
    }

    /** Before a first argument that is a number, the options are more useful than every function. */
    private void valuesByForm(Type<?> type, boolean isStarted) {
        switch (type.form()) {
            case PATH -> paths();
            case FORMULA -> names(known.of(Symbol.Kind.VARIABLE));
            case CONDITION, ATTRIBUTES -> names(known.of(Symbol.Kind.ATTRIBUTE));
            case VALUE, VALUES -> {
                if (type == Types.BOOLEAN) {
                    words(List.of("true", "false"), Kind.CHOICE);
                } else if (type == Types.RESULT) {
                    words(known.fits(), Kind.NAME);
                } else if (isStarted || type == Types.HYPOTHESIS) {
                    expression();
                }
            }
            case WORD, WORDS, TERMS -> {}
        }
    }

    private void commandNames() {
        for (String name : commands.names()) {
            if (name.startsWith(cursor.typed())) {
                word(
                        name,
                        Kind.COMMAND,
                        commands.find(name).orElseThrow().declaration().summary());
            }
        }
    }

    private void expression() {
        words(known.values(), Kind.NAME);
        Builtins.FUNCTIONS.forEach(
                function -> word(function.name(), Kind.FUNCTION, function.signature() + ": " + function.summary()));
        Builtins.PATTERNS.forEach(pattern -> word(pattern.name(), Kind.NAME, pattern.summary()));
        words(Syntax.keywords().stream().filter(word -> !Option.isClause(word)).toList(), Kind.KEYWORD);
    }

    /** Names that users chose: those that are not a single word need quotes. */
    private void names(Collection<String> names) {
        Pattern bare = cursor.isInModel() ? MODEL_NAME : PLAIN_NAME;
        names.stream()
                .filter(name -> name.startsWith(cursor.typed()) && name.equals(TerminalText.harmless(name)))
                .limit(MOST_NAMES)
                .forEach(name -> {
                    String quoted = quoted(name);
                    String text = isInString()
                            ? quoted.substring(1, quoted.length() - 1) + closingQuote()
                            : bare.matcher(name).matches() ? name : quoted;
                    found.add(new Suggestion(text, name, Kind.NAME, ""));
                });
    }

    static String quoted(String name) {
        return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private void paths() {
        found.addAll(PathCompleter.of(
                script, cursor.typed(), isInString() ? "" : "\"", isInString() ? closingQuote() : "\""));
    }

    private boolean isInString() {
        return cursor.place() == Cursor.Place.STRING;
    }

    /** Nothing where the editor has closed the string already. */
    private String closingQuote() {
        String quote = script.text().charAt(cursor.start() - 1) == '\'' ? "'" : "\"";
        return script.text().startsWith(quote, cursor.start() + cursor.typed().length()) ? "" : quote;
    }

    private void words(Collection<String> words, Kind kind) {
        words.forEach(word -> word(word, kind, ""));
    }

    private void word(String text, Kind kind, String detail) {
        if (!isInString() && text.startsWith(cursor.typed()) && text.equals(TerminalText.harmless(text))) {
            found.add(new Suggestion(text, text, kind, detail));
        }
    }
}
