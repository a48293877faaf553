package org.cmalang.repl.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmalang.interpreter.editing.Assistant;
import org.cmalang.interpreter.editing.Suggestion;
import org.cmalang.interpreter.editing.Symbol;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.text.internal.TerminalText;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** The protocol's answers about one version of a document. Only one thread may ask at a time. */
final class Answers {
    private static final int MOST_SYMBOLS = 5000;

    private final Interpreter cma;
    private final Assistant assistant;

    Answers(Interpreter cma) {
        this.cma = cma;
        assistant = new Assistant(cma);
    }

    List<org.eclipse.lsp4j.Diagnostic> diagnostics(Script script) {
        return cma.check(script).stream()
                .map(error -> diagnostic(error, script))
                .toList();
    }

    /** An error in an included file is shown at the include. */
    private static org.eclipse.lsp4j.Diagnostic diagnostic(Diagnostic error, Script script) {
        boolean isElsewhere =
                !error.location().script().equals(script) && !error.callers().isEmpty();
        Location place =
                isElsewhere ? error.callers().get(error.callers().size() - 1).location() : error.location();
        String message = (isElsewhere ? error.location() + ": " : "") + error.message();
        return new org.eclipse.lsp4j.Diagnostic(
                TextPositions.range(place), TerminalText.harmlessLines(message), DiagnosticSeverity.Error, "cma");
    }

    List<CompletionItem> completions(Script script, Position position) {
        int offset = TextPositions.offset(script, position);
        Assistant.Completions found = assistant.complete(script, offset);
        int column = offset - script.text().lastIndexOf('\n', offset - 1) - 1;
        Range word = new Range(
                new Position(position.getLine(), column - (offset - found.start())),
                new Position(position.getLine(), column));
        return found.suggestions().stream()
                .map(suggestion -> {
                    CompletionItem item = new CompletionItem(suggestion.label());
                    item.setKind(kindOf(suggestion.kind()));
                    item.setDetail(suggestion.detail().isEmpty() ? null : suggestion.detail());
                    item.setFilterText(
                            suggestion.kind() == Suggestion.Kind.FILE
                                    ? suggestion.text().replace("\"", "")
                                    : null);
                    item.setTextEdit(Either.forLeft(new TextEdit(word, suggestion.text())));
                    return item;
                })
                .toList();
    }

    private static CompletionItemKind kindOf(Suggestion.Kind kind) {
        return switch (kind) {
            case COMMAND -> CompletionItemKind.Method;
            case KEYWORD -> CompletionItemKind.Keyword;
            case OPTION -> CompletionItemKind.Property;
            case CHOICE -> CompletionItemKind.EnumMember;
            case FUNCTION -> CompletionItemKind.Function;
            case FIELD -> CompletionItemKind.Field;
            case FILE -> CompletionItemKind.File;
            case NAME -> CompletionItemKind.Variable;
        };
    }

    /** As an indented block of Markdown, which keeps its columns and in which nothing is markup. */
    @Nullable
    Hover hover(Script script, Position position) {
        return assistant
                .explain(script, TextPositions.offset(script, position))
                .map(text -> new Hover(new MarkupContent(
                        MarkupKind.MARKDOWN, TerminalText.harmlessLines(text).indent(4))))
                .orElse(null);
    }

    List<org.eclipse.lsp4j.Location> definitions(String uri, Script script, Position position) {
        return assistant.definition(script, TextPositions.offset(script, position)).stream()
                .map(Symbol::location)
                .map(place -> {
                    Path file = place.script().equals(script)
                            ? null
                            : place.script().file();
                    return new org.eclipse.lsp4j.Location(
                            file == null
                                    ? uri
                                    : file.toAbsolutePath().normalize().toUri().toString(),
                            TextPositions.range(place));
                })
                .toList();
    }

    /** The names that the document itself defines outside all braces, each once. */
    List<Either<SymbolInformation, DocumentSymbol>> outline(Script script) {
        Set<List<Object>> seen = new HashSet<>();
        return assistant.symbols(script).stream()
                .filter(symbol -> symbol.location().script().equals(script)
                        && symbol.scope().start() == 0
                        && symbol.isWritten())
                .filter(symbol -> !symbol.name().isBlank() && seen.add(List.of(symbol.name(), symbol.kind())))
                .limit(MOST_SYMBOLS)
                .map(symbol -> {
                    Range range = TextPositions.range(symbol.location());
                    String detail = symbol.command().isEmpty()
                            ? symbol.kind().name().toLowerCase(Locale.ROOT)
                            : symbol.command();
                    return Either.<SymbolInformation, DocumentSymbol>forRight(
                            new DocumentSymbol(symbol.name(), kindOf(symbol.kind()), range, range, detail));
                })
                .toList();
    }

    private static SymbolKind kindOf(Symbol.Kind kind) {
        return switch (kind) {
            case VALUE, PARAMETER -> SymbolKind.Variable;
            case FUNCTION -> SymbolKind.Function;
            case MODEL -> SymbolKind.Struct;
            case STUDY -> SymbolKind.Object;
            case VARIABLE, FACTOR -> SymbolKind.Field;
            case ATTRIBUTE -> SymbolKind.Property;
            case LABEL -> SymbolKind.Constant;
        };
    }

    /** The corrections of the errors on these lines. */
    List<Either<Command, CodeAction>> quickFixes(String uri, Script script, Range range) {
        List<Either<Command, CodeAction>> actions = new ArrayList<>();
        for (Diagnostic error : cma.check(script)) {
            Range place = TextPositions.range(error.location());
            if (error.location().script().equals(script)
                    && place.getStart().getLine() <= range.getEnd().getLine()
                    && range.getStart().getLine() <= place.getEnd().getLine()) {
                assistant.quickFix(error).ifPresent(fix -> {
                    CodeAction action = new CodeAction("Change to " + fix.text());
                    action.setKind(CodeActionKind.QuickFix);
                    action.setDiagnostics(List.of(diagnostic(error, script)));
                    action.setEdit(new WorkspaceEdit(
                            Map.of(uri, List.of(new TextEdit(TextPositions.range(fix.location()), fix.text())))));
                    actions.add(Either.forRight(action));
                });
            }
        }
        return actions;
    }
}
