package org.cmalang.interpreter.editing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.grammar.syntax.ScriptToken.Kind;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;

/** Finds the names that a script defines, from its tokens alone. */
final class SymbolScanner {
    private static final int MOST_INCLUDES = 50;

    private final Interpreter cma;
    private final DataFiles dataFiles;
    private final Script script;
    private final Set<Path> included;
    private final List<ScriptToken> tokens;
    private final List<Symbol> symbols = new ArrayList<>();

    /** Where each pair of braces ends in the text, by the index of its opening token. */
    private final Map<Integer, Integer> closers = new HashMap<>();

    private final Deque<Location> scopes = new ArrayDeque<>();

    /** Parameters and loop names, which wait for the braces that are their scope. */
    private final List<ScriptToken> parameters = new ArrayList<>();

    private final Location whole;
    private int line = 1;
    private int linesCountedTo;

    SymbolScanner(Interpreter cma, DataFiles dataFiles, Script script, Set<Path> included) {
        this.cma = cma;
        this.dataFiles = dataFiles;
        this.script = script;
        this.included = included;
        tokens = cma.tokens(script.text()).stream()
                .filter(token -> token.kind() != Kind.COMMENT)
                .toList();
        whole = new Location(script, 1, 0, script.text().length());
    }

    List<Symbol> scan() {
        matchBraces();
        int statement = 0;
        for (int i = 0; i < tokens.size(); i++) {
            ScriptToken token = tokens.get(i);
            statement = token.startsStatement() ? i : statement;
            if (token.is("{")) {
                scopes.push(new Location(script, line, token.start(), closers.getOrDefault(i, whole.end())));
                parameters.forEach(name -> add(name, Symbol.Kind.PARAMETER, ""));
                parameters.clear();
            } else if (token.is("}")) {
                scopes.poll();
            } else if (token.isInModel()) {
                inModel(i, statement);
            } else if (token.kind() == Kind.COMMAND) {
                command(token, rest(i));
            } else if (token.kind() == Kind.KEYWORD) {
                keyword(i);
            }
        }
        return symbols;
    }

    private void matchBraces() {
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).is("{")) {
                open.push(i);
            } else if (tokens.get(i).is("}") && !open.isEmpty()) {
                closers.put(open.pop(), tokens.get(i).end());
            }
        }
    }

    /** The token at this index, or past the end one that is nothing. */
    private ScriptToken token(int index) {
        return index < tokens.size()
                ? tokens.get(index)
                : new ScriptToken(Kind.INVALID, "", whole.end(), whole.end(), true, false);
    }

    /** What follows a token in its statement. */
    private List<ScriptToken> rest(int index) {
        int end = index + 1;
        while (!token(end).startsStatement()
                && !token(end).is(";")
                && token(end).kind() != Kind.COMMAND) {
            end++;
        }
        return tokens.subList(index + 1, end);
    }

    private void keyword(int at) {
        ScriptToken word = tokens.get(at);
        ScriptToken next = token(at + 1);
        if (word.is("let") && next.kind() == Kind.NAME) {
            ScriptToken value = token(at + 3);
            Symbol.Kind kind = value.is("fn")
                    ? Symbol.Kind.FUNCTION
                    : value.is(Syntax.MODEL_WORD) ? Symbol.Kind.MODEL : Symbol.Kind.VALUE;
            add(next, kind, value.kind() == Kind.COMMAND ? value.text() : "");
        } else if (word.is("for") && next.kind() == Kind.NAME) {
            parameters.add(next);
        } else if (word.is("fn")) {
            if (next.kind() == Kind.NAME) {
                add(next, Symbol.Kind.FUNCTION, "");
            }
            for (int i = at + (next.is("(") ? 2 : 3);
                    token(i).kind() == Kind.NAME;
                    i += token(i + 1).is(",") ? 2 : 1) {
                parameters.add(token(i));
            }
        } else if (word.is("include") && next.kind() == Kind.STRING) {
            include(next.text());
        }
    }

    private void include(String path) {
        try {
            Path file = script.resolve(path);
            if (included.size() < MOST_INCLUDES
                    && Files.isRegularFile(file)
                    && included.add(file.toAbsolutePath().normalize())) {
                new SymbolScanner(cma, dataFiles, Script.read(file), included)
                        .scan().stream()
                                .filter(symbol -> symbol.scope().start() == 0)
                                .forEach(symbols::add);
            }
        } catch (AnalysisException unreadable) {
            // The check reports it.
        }
    }

    private void inModel(int at, int lineStart) {
        ScriptToken token = tokens.get(at);
        boolean isArithmetic = token(lineStart + 1).is(":=");
        if (token.kind() != Kind.NAME || token.text().equals("NA")) {
            return;
        }
        if (token(at + 1).is("=~")) {
            add(token, Symbol.Kind.FACTOR, "");
        } else if (isArithmetic ? at == lineStart : token(at + 1).is("*")) {
            add(token, Symbol.Kind.LABEL, "");
        }
    }

    private void command(ScriptToken command, List<ScriptToken> rest) {
        boolean isStudy = command.text().equals("study");
        if (command.text().equals("load") && !rest.isEmpty()) {
            dataFiles
                    .names(script, rest)
                    .forEach((kind, names) -> names.forEach(
                            name -> symbols.add(new Symbol(name, kind, command.text(), locate(rest.get(0)), whole))));
        }
        if (!isStudy && !command.text().equals("variables")) {
            return;
        }
        boolean listsVariables = !isStudy;
        boolean listsAttributes = false;
        for (int i = 0; i < rest.size(); i++) {
            ScriptToken token = rest.get(i);
            boolean isName = token.kind() == Kind.NAME || token.kind() == Kind.STRING || token.kind() == Kind.NUMBER;
            if (token.kind() == Kind.OPTION) {
                listsAttributes = i > 0
                        && (rest.get(i - 1).is("with")
                                || (listsAttributes && rest.get(i - 1).is(",")));
                listsVariables = token.text().equals("vars") && !listsAttributes;
                if (listsAttributes) {
                    add(token, Symbol.Kind.ATTRIBUTE, "");
                }
            } else if (token.is("(")) {
                listsVariables = false;
            } else if (isName && (listsVariables || (isStudy && i == 0))) {
                add(token, listsVariables ? Symbol.Kind.VARIABLE : Symbol.Kind.STUDY, "");
            }
        }
    }

    private void add(ScriptToken name, Symbol.Kind kind, String command) {
        Location scope = kind.isInExpressions() && !scopes.isEmpty() ? scopes.element() : whole;
        symbols.add(new Symbol(name.text(), kind, command, locate(name), scope));
    }

    /** Lines are counted on from the last token that was located, which is near. */
    private Location locate(ScriptToken token) {
        for (; linesCountedTo < token.start(); linesCountedTo++) {
            line += script.text().charAt(linesCountedTo) == '\n' ? 1 : 0;
        }
        while (linesCountedTo > token.start()) {
            line -= script.text().charAt(--linesCountedTo) == '\n' ? 1 : 0;
        }
        return new Location(script, line, token.start(), token.end());
    }
}
