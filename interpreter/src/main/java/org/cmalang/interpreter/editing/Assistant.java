package org.cmalang.interpreter.editing;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.grammar.syntax.ScriptToken.Kind;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.help.Help;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Script;

/** Answers questions about a script that is being written. It runs no analysis, writes no file and changes no session. */
public final class Assistant {
    /** The suggestions, each of which replaces the text from this offset up to the cursor. */
    public record Completions(int start, List<Suggestion> suggestions) {}

    private final Interpreter cma;
    private final DataFiles dataFiles;

    /** The names of this session count too. It must not be running while a question is asked. */
    public Assistant(Interpreter cma) {
        this.cma = cma;
        dataFiles = new DataFiles(cma.commands());
    }

    public Completions complete(Script script, int offset) {
        Cursor cursor = Cursor.at(script.text(), offset, cma::tokens);
        return new Completions(
                cursor.start(), new Completer(cma.commands(), namesAt(script, offset), script, cursor).suggestions());
    }

    /** Where the word at the cursor starts, without the work of completing it. */
    public int wordStart(Script script, int offset) {
        return Cursor.at(script.text(), offset, cma::tokens).start();
    }

    /** Every name that the script or an included file defines, in the order of the text. */
    public List<Symbol> symbols(Script script) {
        return new SymbolScanner(cma, dataFiles, script, new HashSet<>()).scan();
    }

    /** Where the name at this offset is defined. */
    public Optional<Symbol> definition(Script script, int offset) {
        return tokenAt(script, offset)
                .flatMap(token -> definition(token, cursorAt(script, token), namesAt(script, offset)));
    }

    public Optional<QuickFix> quickFix(Diagnostic error) {
        return QuickFix.of(error, cma.tokens(error.location().script().text()));
    }

    /** Help on the word at this offset, as plain text. */
    public Optional<String> explain(Script script, int offset) {
        return tokenAt(script, offset)
                .flatMap(token -> explain(token, cursorAt(script, token), namesAt(script, offset)));
    }

    private Optional<String> explain(ScriptToken token, Cursor cursor, KnownNames known) {
        if (cursor.follows(".")) {
            List<String> path = cursor.recordPath();
            return path.size() == 1
                    ? known.commandOf(path.get(0)).flatMap(command -> Help.field(command, token.text()))
                    : Optional.empty();
        }
        Optional<String> asSymbol = definition(token, cursor, known)
                .map(symbol -> symbol.location().lineText().strip());
        if (token.isInModel() || token.kind() == Kind.STRING) {
            return asSymbol;
        }
        CommandContext command = token.kind() == Kind.COMMAND
                ? null
                : CommandContext.at(cursor, cma.commands()).orElse(null);
        if (command != null) {
            String name = command.declaration().name();
            Optional<Option<?>> choosing =
                    command.parameter().filter(option -> option.type().choices().contains(token.text()));
            if (token.kind() == Kind.OPTION || Option.isClause(token.text()) || choosing.isPresent()) {
                String part = choosing.filter(option -> !command.given().isEmpty())
                        .map(Option::name)
                        .orElse(token.text());
                return Help.of(cma.commands(), List.of(name, part)).or(() -> asSymbol);
            }
        }
        return asSymbol.or(() -> Help.of(cma.commands(), List.of(token.text())));
    }

    /** Where a command expects a bare word, a study or a variable comes before a name of the script. */
    private Optional<Symbol> definition(ScriptToken token, Cursor cursor, KnownNames known) {
        if (cursor.follows(".") || token.kind() == Kind.KEYWORD || token.kind() == Kind.COMMAND) {
            return Optional.empty();
        }
        Optional<Symbol> value = token.kind() == Kind.NAME && !token.isInModel()
                ? known.definition(token.text(), Symbol.Kind::isInExpressions)
                : Optional.empty();
        Optional<Symbol> word = known.definition(token.text(), kind -> !kind.isInExpressions());
        boolean expectsWord = CommandContext.at(cursor, cma.commands())
                .flatMap(CommandContext::parameter)
                .filter(option -> option.type().form() != Type.Form.VALUE)
                .isPresent();
        return expectsWord ? word.or(() -> value) : value.or(() -> word);
    }

    private KnownNames namesAt(Script script, int offset) {
        return new KnownNames(cma, symbols(script), script, offset);
    }

    private Cursor cursorAt(Script script, ScriptToken token) {
        return Cursor.at(script.text(), token.start() + 1, cma::tokens);
    }

    private Optional<ScriptToken> tokenAt(Script script, int offset) {
        return cma.tokens(script.text()).stream()
                .filter(token -> token.start() <= offset
                        && offset <= token.end()
                        && (token.isWord() || token.kind() == Kind.STRING))
                .findFirst();
    }
}
