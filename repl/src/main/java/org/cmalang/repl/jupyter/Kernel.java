package org.cmalang.repl.jupyter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.interpreter.editing.Assistant;
import org.cmalang.interpreter.editing.Suggestion;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Outcome;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.text.internal.TerminalText;
import org.dflib.jjava.jupyter.channels.ReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.reply.CompleteReply;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.reply.IsCompleteReply;
import org.dflib.jjava.jupyter.messages.request.CommInfoRequest;
import org.dflib.jjava.jupyter.messages.request.CompleteRequest;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.HistoryRequest;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;
import org.dflib.jjava.jupyter.messages.request.InterruptRequest;
import org.dflib.jjava.jupyter.messages.request.IsCompleteRequest;
import org.dflib.jjava.jupyter.messages.request.KernelInfoRequest;
import org.dflib.jjava.jupyter.messages.request.ShutdownRequest;

/** Answers a notebook's requests from one session, in which a cell is like an entry of the shell. */
final class Kernel {
    private final CellOutput output = new CellOutput();
    private final Interpreter cma;
    private final Assistant assistant;
    private final String version;
    private final Runnable shutdown;
    private int cells;

    Kernel(int threads, String version, Runnable shutdown) {
        cma = new Interpreter(output, threads);
        assistant = new Assistant(cma);
        this.version = version;
        this.shutdown = shutdown;
    }

    /** Returns false if a cell failed and the client wants the waiting ones skipped. */
    boolean answer(Message<?> message, ReplyEnvironment replies, boolean skipsCells) {
        Object request = message.getContent();
        if (request instanceof ExecuteRequest && skipsCells) {
            replies.reply(new Message<>(
                    message,
                    withAnyContent(MessageType.EXECUTE_REPLY),
                    Map.of("status", "aborted", "execution_count", cells)));
        } else if (request instanceof ExecuteRequest cell) {
            return execute(cell, replies) || !cell.shouldStopOnError();
        } else if (request instanceof CompleteRequest question) {
            replies.reply(complete(question.getCode(), question.getCursorPos()));
        } else if (request instanceof InspectRequest question) {
            Optional<String> help = assistant.explain(
                    Script.of("cell", question.getCode()), offset(question.getCode(), question.getCursorPos()));
            replies.reply(new InspectReply(
                    help.isPresent(), help.map(DisplayData::new).orElse(DisplayData.EMPTY)));
        } else if (request instanceof IsCompleteRequest question) {
            replies.reply(
                    cma.isIncomplete(question.getCode())
                            ? IsCompleteReply.getIncompleteReplyWithIndent("")
                            : IsCompleteReply.VALID_CODE);
        } else if (request instanceof CommInfoRequest) {
            replies.reply(new Message<>(
                    message, withAnyContent(MessageType.COMM_INFO_REPLY), Map.of("status", "ok", "comms", Map.of())));
        } else if (request instanceof HistoryRequest) {
            replies.reply(new Message<>(
                    message, withAnyContent(MessageType.HISTORY_REPLY), Map.of("status", "ok", "history", List.of())));
        } else {
            control(message, replies);
        }
        return true;
    }

    /** Answers the requests that may come while a cell runs. */
    void control(Message<?> message, ReplyEnvironment replies) {
        Object request = message.getContent();
        if (request instanceof KernelInfoRequest) {
            Map<String, Object> language = Map.of(
                    "name",
                    "cma",
                    "version",
                    version,
                    "mimetype",
                    "text/x-cma",
                    "file_extension",
                    ".cma",
                    "codemirror_mode",
                    "r",
                    "pygments_lexer",
                    "r");
            replies.reply(new Message<>(
                    message,
                    withAnyContent(MessageType.KERNEL_INFO_REPLY),
                    Map.of(
                            "status",
                            "ok",
                            "protocol_version",
                            Header.PROTOCOL_VERISON,
                            "implementation",
                            "cma",
                            "implementation_version",
                            version,
                            "language_info",
                            language,
                            "banner",
                            "cma " + version + ". Type help for the commands.")));
        } else if (request instanceof InterruptRequest) {
            interrupt();
            replies.reply(new Message<>(message, withAnyContent(MessageType.INTERRUPT_REPLY), Map.of("status", "ok")));
        } else if (request instanceof ShutdownRequest stop) {
            replies.reply(new Message<>(
                    message,
                    withAnyContent(MessageType.SHUTDOWN_REPLY),
                    Map.of("status", "ok", "restart", stop.isRestart())));
            shutdown.run();
        }
    }

    /** Several of the library's replies lack the status that the protocol requires, so those are sent as maps. */
    @SuppressWarnings("unchecked")
    private static MessageType<Object> withAnyContent(MessageType<?> type) {
        return (MessageType<Object>) type;
    }

    void interrupt() {
        cma.cancel();
    }

    private boolean execute(ExecuteRequest cell, ReplyEnvironment replies) {
        cells += cell.isSilent() || !cell.shouldStoreHistory() ? 0 : 1;
        output.sendTo(cell.isSilent() ? null : replies);
        if (!cell.isSilent()) {
            replies.publish(new PublishExecuteInput(cell.getCode(), cells));
        }
        Outcome outcome = cma.enter(Script.of("cell " + cells, cell.getCode()));

        if (outcome.succeeded()) {
            replies.reply(new ExecuteReply(cells, Map.of()));
            return true;
        }
        String name = outcome.cancelled() ? "interrupted" : "error";
        String message = outcome.cancelled()
                ? "The session is as it was before this cell."
                : TerminalText.harmlessLines(outcome.errors().get(0).message());
        List<String> lines = outcome.cancelled()
                ? List.of("Interrupted. " + message)
                : outcome.errors().stream().map(CellOutput.DIAGNOSTICS::error).toList();
        replies.publish(new PublishError(name, message, lines));
        ErrorReply error = new ErrorReply(name, message, lines);
        error.setExecutionCount(cells);
        replies.replyError(MessageType.EXECUTE_REPLY.error(), error);
        return false;
    }

    private CompleteReply complete(String code, int cursor) {
        Script script = Script.of("cell", code);
        int offset = offset(code, cursor);
        Assistant.Completions found = assistant.complete(script, offset);
        List<String> matches =
                found.suggestions().stream().map(Suggestion::text).toList();
        return new CompleteReply(
                matches, cursor - script.text().codePointCount(found.start(), offset), cursor, Map.of());
    }

    /** The protocol counts code points, and a script has its own line endings. */
    private static int offset(String code, int cursor) {
        int end = code.offsetByCodePoints(0, Math.max(0, Math.min(cursor, code.codePointCount(0, code.length()))));
        return Script.of("cell", code.substring(0, end)).text().length();
    }
}
