package org.cmalang.repl.jupyter;

import java.util.Optional;
import java.util.function.ToIntFunction;
import org.dflib.jjava.jupyter.channels.JupyterSocket;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Message;
import org.slf4j.helpers.NOPLogger;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/**
 * One socket of the protocol. The library signs, checks and decodes its messages. The library's own channels are not
 * used, because one message with a wrong signature stops them for good.
 */
final class Channel extends JupyterSocket {
    private static final int MOST_QUEUED = 100_000;

    private final ToIntFunction<KernelConnectionProperties> port;

    Channel(
            ZMQ.Context context,
            SocketType type,
            HMACGenerator signer,
            ToIntFunction<KernelConnectionProperties> port) {
        super(context, type, signer, NOPLogger.NOP_LOGGER);
        this.port = port;
    }

    @Override
    public void bind(KernelConnectionProperties connection) {
        // A full queue drops output silently, and an endless one would let a loop that prints fill the memory.
        setSndHWM(MOST_QUEUED);
        bind(formatAddress(connection.getTransport(), connection.getIp(), port.applyAsInt(connection)));
    }

    /** Waits for the next message. One with a wrong signature, or that cannot be read, is dropped. */
    Optional<Message<?>> next() {
        try {
            return Optional.ofNullable(readMessage());
        } catch (ZMQException closed) {
            throw closed;
        } catch (RuntimeException refused) {
            return Optional.empty();
        }
    }

    boolean hasWaitingMessage() {
        return (getEvents() & ZMQ.Poller.POLLIN) != 0;
    }
}
