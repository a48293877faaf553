package org.cmalang.repl.lsp;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cmalang.interpreter.script.Script;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The open documents. Requests are answered in order on one thread, and a check waits for a pause in the typing. */
final class Documents implements TextDocumentService, AutoCloseable {
    private static final long PAUSE_MILLISECONDS = 150;

    private final Map<String, Script> open = new ConcurrentHashMap<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private final Answers answers;
    private final Consumer<PublishDiagnosticsParams> publisher;

    Documents(Answers answers, Consumer<PublishDiagnosticsParams> publisher) {
        this.answers = answers;
        this.publisher = publisher;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        update(params.getTextDocument().getUri(), params.getTextDocument().getText());
    }

    /** Each change is the whole text, as the server's capabilities ask. */
    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        params.getContentChanges()
                .forEach(change -> update(params.getTextDocument().getUri(), change.getText()));
    }

    /** Any other document may include the one that was saved. */
    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        open.forEach(this::checkSoon);
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        String uri = params.getTextDocument().getUri();
        open.remove(uri);
        worker.execute(() -> publisher.accept(new PublishDiagnosticsParams(uri, List.of())));
    }

    private void update(String uri, String text) {
        Script script = TextPositions.script(uri, text);
        open.put(uri, script);
        checkSoon(uri, script);
    }

    private void checkSoon(String uri, Script script) {
        CompletableFuture.delayedExecutor(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS, worker)
                .execute(() -> {
                    if (script.equals(open.get(uri))) {
                        publisher.accept(new PublishDiagnosticsParams(uri, answers.diagnostics(script)));
                    }
                });
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return answer(
                params.getTextDocument(), script -> Either.forLeft(answers.completions(script, params.getPosition())));
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        return answer(params.getTextDocument(), script -> answers.hover(script, params.getPosition()));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return answer(
                params.getTextDocument(),
                script -> Either.forLeft(
                        answers.definitions(params.getTextDocument().getUri(), script, params.getPosition())));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return answer(params.getTextDocument(), answers::outline);
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return answer(
                params.getTextDocument(),
                script -> answers.quickFixes(params.getTextDocument().getUri(), script, params.getRange()));
    }

    /** A document that is not open is taken as empty. */
    private <T> CompletableFuture<T> answer(TextDocumentIdentifier document, Function<Script, @Nullable T> question) {
        Script script = open.getOrDefault(document.getUri(), Script.of(document.getUri(), ""));
        return CompletableFuture.supplyAsync(() -> question.apply(script), worker);
    }

    /** Completes when all earlier requests have been answered. */
    CompletableFuture<Object> whenIdle() {
        return CompletableFuture.supplyAsync(() -> null, worker);
    }

    @Override
    public void close() {
        open.clear();
        whenIdle().join();
        worker.shutdown();
    }
}
