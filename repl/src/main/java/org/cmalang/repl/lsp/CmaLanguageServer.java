package org.cmalang.repl.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.repl.console.Printer;
import org.cmalang.repl.console.Streams;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** Speaks the Language Server Protocol on a pair of streams. */
public final class CmaLanguageServer implements LanguageServer {
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private final String version;
    private final Documents documents;
    private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();

    /** Whether the client asked to shut down before it left. */
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private volatile boolean isShutDown;

    private CmaLanguageServer(Interpreter cma, String version) {
        this.version = version;
        documents = new Documents(new Answers(cma), diagnostics -> client.join().publishDiagnostics(diagnostics));
    }

    /** Serves until the client leaves, and tells whether it shut the server down first, as the protocol asks. */
    public static boolean serve(Streams streams, String version) {
        reportInOneLine(new Printer(streams));
        try (Interpreter cma = new Interpreter(new Printer(streams), 1)) {
            CmaLanguageServer server = new CmaLanguageServer(cma, version);
            ExecutorService threads = Executors.newCachedThreadPool();
            Launcher<LanguageClient> launcher = LSPLauncher.createServerLauncher(
                    server, streams.in(), streams.out().bytes(), threads, consumer -> consumer);
            server.client.complete(launcher.getRemoteProxy());
            Future<Void> listening = launcher.startListening();
            threads.execute(() -> {
                try {
                    listening.get();
                } catch (InterruptedException | ExecutionException broken) {
                    // The client is gone either way.
                }
                server.exit();
            });
            boolean wasOrderly = server.ended.join();
            server.documents.close();
            threads.shutdownNow();
            return wasOrderly;
        }
    }

    /** lsp4j logs a message that it cannot read with a stack trace, and then goes on. */
    private static void reportInOneLine(Printer printer) {
        LIBRARY_LOG.setUseParentHandlers(false);
        LIBRARY_LOG.addHandler(new StreamHandler() {
            @Override
            public synchronized void publish(LogRecord entry) {
                printer.error(
                        String.valueOf(entry.getMessage()).lines().findFirst().orElse(""),
                        "cma lsp is started by an editor, and speaks the Language Server Protocol.");
            }
        });
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities capabilities = new ServerCapabilities();
        capabilities.setTextDocumentSync(sync);
        capabilities.setCompletionProvider(new CompletionOptions(false, List.of(".", "=", "[", "/")));
        capabilities.setHoverProvider(true);
        capabilities.setDefinitionProvider(true);
        capabilities.setDocumentSymbolProvider(true);
        capabilities.setCodeActionProvider(true);
        return CompletableFuture.completedFuture(new InitializeResult(capabilities, new ServerInfo("cma", version)));
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        isShutDown = true;
        return documents.whenIdle();
    }

    @Override
    public void exit() {
        ended.complete(isShutDown);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new Workspace();
    }

    @Override
    public void setTrace(SetTraceParams params) {}

    /** The server has no settings and watches no files. */
    private static final class Workspace implements WorkspaceService {
        @Override
        public void didChangeConfiguration(DidChangeConfigurationParams params) {}

        @Override
        public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {}
    }
}
