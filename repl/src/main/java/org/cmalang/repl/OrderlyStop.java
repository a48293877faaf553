package org.cmalang.repl;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.cmalang.interpreter.embedding.Interpreter;

/**
 * On Ctrl-C or a request to terminate, cancels the script and gives it a moment to end, so that the JSON document is
 * closed, the progress bar erased and no half-written file left behind.
 */
final class OrderlyStop implements AutoCloseable, Runnable {
    private static final long GRACE_MILLISECONDS = 900;

    private final Interpreter cma;
    private final Thread hook = new Thread(this, "cma-stop");
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean signalled;

    OrderlyStop(Interpreter cma) {
        this.cma = cma;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean wasSignalled() {
        return signalled;
    }

    @Override
    public void run() {
        signalled = true;
        cma.cancel();
        try {
            ended.await(GRACE_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        ended.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyStopping) {
            // The hook is running, and has just been released.
        }
    }
}
