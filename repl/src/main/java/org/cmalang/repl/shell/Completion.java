package org.cmalang.repl.shell;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmalang.grammar.syntax.Highlight;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Finds what may stand at the cursor, from the commands' declarations and the state of the session. */
final class Completion {
    private static final String WORD = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*";
    private static final Pattern NAME = Pattern.compile(WORD);
    private static final Pattern AFTER_RECORD = Pattern.compile("(" + WORD + "(?:\\." + WORD + ")*)\\.$");
    private static final Pattern AFTER_KEY = Pattern.compile("(" + WORD + ")\\s*=\\s*(?:\\[[^\\]]*)?$");
    private static final Pattern AMONG_VARIABLES = Pattern.compile("(?:\\brho\\(|[\\p{L}\\p{N}]\\[)[^()\\[\\]]*$");
    private static final Pattern CLAUSE = Pattern.compile(".*\\b(where|except|with)\\s.*", Pattern.DOTALL);

    /** No list of a million studies would help anyone. */
    private static final int MOST_NAMES = 2000;

    private final Interpreter cma;

    Completion(Interpreter cma) {
        this.cma = cma;
    }

    /** The suggestions that go on from the word before the cursor, with or without an opening quote. */
    List<Suggestion> at(Caret caret) {
        List<Suggestion> all = switch (caret.within()) {
            case COMMENT -> List.of();
            case DIRECTIVE -> caret.wordStart() == 0 ? words(Directive.NAMES) : paths(caret);
            case CODE, STRING -> inStatement(caret);
        };
        return all.stream()
                .filter(one -> one.text().startsWith(caret.word()) || one.text().startsWith('"' + caret.word()))
                .distinct()
                .toList();
    }

    private List<Suggestion> inStatement(Caret caret) {
        String before = caret.before();
        Matcher record = AFTER_RECORD.matcher(before);
        if (record.find()) {
            return open(cma.fields(List.of(record.group(1).split("\\."))));
        }
        if (AMONG_VARIABLES.matcher(before).find()) {
            return names(cma.studies().variables(), caret);
        }
        if (before.strip().equals("include")) {
            return paths(caret);
        }
        Highlight command = null;
        for (Highlight token : cma.tokens(before)) {
            command = token.kind() == Highlight.Kind.COMMAND ? token : command;
        }
        if (command != null) {
            String name = before.substring(command.start(), command.end());
            Declaration declaration = cma.commands().find(name).orElseThrow().declaration();
            return inCommand(declaration, before.substring(command.end()), caret);
        }
        List<Suggestion> found = new ArrayList<>(expression(caret));
        if (caret.within() == Caret.Within.CODE
                && (before.isBlank() || before.strip().endsWith("="))) {
            found.addAll(words(cma.commands().names()));
            found.addAll(before.isBlank() ? words(List.of("quit")) : List.of());
        }
        return found;
    }

    private List<Suggestion> inCommand(Declaration command, String given, Caret caret) {
        Matcher key = AFTER_KEY.matcher(given);
        if (key.find()) {
            return command.parameter(key.group(1))
                    .map(option -> values(option.type(), caret))
                    .orElseGet(() -> expression(caret));
        }
        Matcher clause = CLAUSE.matcher(given);
        Optional<Option<?>> open = clause.matches() ? command.parameter(clause.group(1)) : argument(command, given);
        List<Suggestion> found = new ArrayList<>();
        open.ifPresent(option -> found.addAll(values(option.type(), caret)));
        if (caret.within() == Caret.Within.CODE) {
            for (Option<?> option : command.options()) {
                Suggestion start =
                        option.isClause() ? Suggestion.word(option.name()) : Suggestion.open(option.name() + "=");
                if (!given.contains(" " + start.text())) {
                    found.add(start);
                }
            }
        }
        return found;
    }

    /** The positional argument that is being written. One that is a number has nothing to offer. */
    private static Optional<Option<?>> argument(Declaration command, String given) {
        if (command.arguments().isEmpty()) {
            return Optional.empty();
        }
        Option<?> first = command.arguments().get(0);
        String text = given.strip();
        boolean inFirst = text.isEmpty() || ",~+=<>(".indexOf(text.charAt(text.length() - 1)) >= 0;
        boolean numeric = first.type().form() == Type.Form.VALUE && first.type() != Types.HYPOTHESIS;
        return inFirst && !numeric ? Optional.of(first) : Optional.empty();
    }

    private List<Suggestion> values(Type<?> type, Caret caret) {
        if (!type.choices().isEmpty()) {
            return type.form() == Type.Form.WORD ? words(type.choices()) : open(type.choices());
        }
        return switch (type.form()) {
            case PATH -> paths(caret);
            case FORMULA -> names(cma.studies().variables(), caret);
            case CONDITION, ATTRIBUTES -> names(cma.studies().attributes(), caret);
            case VALUE, VALUES -> type == Types.BOOLEAN ? words(List.of("true", "false")) : expression(caret);
            case WORD, WORDS, TERMS -> names(namesOf(type.names()), caret);
        };
    }

    private Collection<String> namesOf(Type.Names kind) {
        return switch (kind) {
            case NONE, FITS, MODELS -> List.of();
            case STUDIES -> cma.studies().names();
            case VARIABLES -> cma.studies().variables();
            case ATTRIBUTES -> cma.studies().attributes();
            case COMMANDS -> cma.commands().names();
        };
    }

    private List<Suggestion> expression(Caret caret) {
        List<Suggestion> found = new ArrayList<>();
        if (caret.within() == Caret.Within.CODE) {
            found.addAll(open(cma.globals()));
            found.addAll(open(cma.builtins()));
            found.addAll(words(cma.keywords()));
        }
        return found;
    }

    /** Names that users chose: those that are not a single word need quotes. */
    private static List<Suggestion> names(Collection<String> names, Caret caret) {
        boolean inString = caret.within() == Caret.Within.STRING;
        return names.stream()
                .filter(name -> name.startsWith(caret.word()) && name.equals(TerminalText.harmless(name)))
                .limit(MOST_NAMES)
                .map(name -> {
                    String quoted = name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
                    boolean bare = NAME.matcher(name).matches() || name.matches("[0-9]+");
                    return new Suggestion(inString ? quoted : bare ? name : '"' + quoted, name, false);
                })
                .toList();
    }

    private static List<Suggestion> paths(Caret caret) {
        String opening = caret.within() == Caret.Within.CODE ? "\"" : "";
        return PathCompletion.of(caret.word(), opening, caret.within() == Caret.Within.DIRECTIVE ? "" : "\"");
    }

    private static List<Suggestion> words(Collection<String> words) {
        return words.stream().map(Suggestion::word).toList();
    }

    private static List<Suggestion> open(Collection<String> words) {
        return words.stream().map(Suggestion::open).toList();
    }
}
