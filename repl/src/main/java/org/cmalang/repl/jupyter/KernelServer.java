package org.cmalang.repl.jupyter;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import org.cmalang.stdlib.AnalysisException;
import org.dflib.jjava.jupyter.channels.DefaultReplyEnvironment;
import org.dflib.jjava.jupyter.channels.ReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Message;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** Listens where a connection file says, and passes each signed request to the {@link Kernel}. */
public final class KernelServer {
    /** Time for the last replies to leave before the process ends. */
    private static final long LAST_REPLIES_MILLISECONDS = 200;

    private final ZMQ.Context context = ZMQ.context(1);
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final KernelConnectionProperties connection;
    private final HMACGenerator signer;
    private final Channel broadcast;
    private final Kernel kernel;

    private KernelServer(KernelConnectionProperties connection, int threads, String version)
            throws GeneralSecurityException {
        this.connection = connection;
        signer = connection.createHMACGenerator();
        broadcast = bound(SocketType.PUB, KernelConnectionProperties::getIopubPort);
        kernel = new Kernel(threads, version, () -> ended.complete(true));
    }

    /** Returns when Jupyter asks for that or is gone. The process must then end, which closes the sockets. */
    public static void serve(Path connectionFile, int threads, String version) {
        try {
            new KernelServer(read(connectionFile), threads, version).serve();
        } catch (GeneralSecurityException e) {
            throw new AnalysisException(connectionFile + " names an unknown signature scheme", "Use hmac-sha256.");
        } catch (ZMQException | IllegalArgumentException e) {
            throw new AnalysisException(
                    "cannot listen on the ports of " + connectionFile,
                    "Check its address, and that no other kernel uses it.");
        }
    }

    private static KernelConnectionProperties read(Path file) {
        KernelConnectionProperties connection;
        try {
            connection = KernelConnectionProperties.parse(Files.readString(file));
        } catch (IOException | JsonParseException e) {
            connection = null;
        }
        if (connection == null
                || connection.getIp() == null
                || connection.getSignatureScheme() == null
                || !"tcp".equals(connection.getTransport())) {
            throw new AnalysisException(
                    file + " is not a connection file for TCP",
                    "Jupyter starts the kernel with one. To register the kernel, write: cma kernel install");
        }
        if (connection.getKey() == null || connection.getKey().isEmpty()) {
            throw new AnalysisException(
                    file + " has no key, so anyone could run scripts",
                    "Let Jupyter sign its messages, as it does by default.");
        }
        return connection;
    }

    private void serve() {
        Channel shell = bound(SocketType.ROUTER, KernelConnectionProperties::getShellPort);
        Channel control = bound(SocketType.ROUTER, KernelConnectionProperties::getControlPort);
        Channel heartbeat = bound(SocketType.REP, KernelConnectionProperties::getHbPort);
        // Scripts read no input, but clients wait until this socket answers.
        bound(SocketType.ROUTER, KernelConnectionProperties::getStdinPort);
        repeat("cma-shell", () -> answer(shell, true));
        repeat("cma-control", () -> answer(control, false));
        repeat("cma-heartbeat", () -> heartbeat.send(heartbeat.recv()));
        CompletableFuture<ProcessHandle> jupyterGone = Optional.ofNullable(System.getenv("JPY_PARENT_PID"))
                .filter(id -> id.matches("[0-9]{1,9}"))
                .flatMap(id -> ProcessHandle.of(Long.parseLong(id)))
                .map(ProcessHandle::onExit)
                .orElseGet(CompletableFuture::new);
        CompletableFuture.anyOf(ended, jupyterGone).join();
        kernel.interrupt();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LAST_REPLIES_MILLISECONDS));
    }

    private Channel bound(SocketType type, ToIntFunction<KernelConnectionProperties> port) {
        Channel channel = new Channel(context, type, signer, port);
        channel.bind(connection);
        return channel;
    }

    /** If a step fails unforeseen the kernel ends, so that Jupyter restarts it and does not wait for ever. */
    private void repeat(String name, Runnable step) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (!ended.isDone()) {
                            step.run();
                        }
                    } finally {
                        ended.complete(true);
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }

    /** After a cell has failed, the cells that were already waiting are not run. */
    private void answer(Channel channel, boolean isShell) {
        boolean skipsCells = false;
        do {
            Message<?> request = channel.next().orElse(null);
            if (request != null) {
                ReplyEnvironment replies = new DefaultReplyEnvironment(channel, broadcast, request);
                replies.setStatusBusy();
                if (isShell) {
                    skipsCells |= !kernel.answer(request, replies, skipsCells);
                } else {
                    kernel.control(request, replies);
                }
                replies.setStatusIdle();
            }
        } while (skipsCells && channel.hasWaitingMessage());
    }
}
