package org.cmalang.interpreter.embedding;

import com.oracle.truffle.api.frame.FrameDescriptor;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.cmalang.interpreter.node.control.ScriptRootNode;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.text.internal.Words;

/** Loads slow classes on another thread while the first script is read and parsed. */
final class Preloading implements Runnable {
    private final Semaphore truffleIsLoaded = new Semaphore(0);

    private Preloading() {}

    static Preloading start() {
        Preloading preloading = new Preloading();
        Thread thread = new Thread(preloading, "cma-preload");
        thread.setDaemon(true);
        thread.start();
        return preloading;
    }

    @Override
    public void run() {
        try {
            Location nowhere = new Location(Script.of("", ""), 1, 0, 0);
            new ScriptRootNode(null, new FrameDescriptor(), List.of(new ConstantNode(nowhere, true)))
                    .getCallTarget()
                    .call();
        } finally {
            truffleIsLoaded.release();
        }
        // The first number that is formatted costs as much as a small analysis on JDK 25.
        Words.number(0.5);
    }

    /** Two threads that initialise Truffle's classes at once could wait for each other, so nodes are built after this. */
    void awaitTruffle() {
        truffleIsLoaded.acquireUninterruptibly();
        truffleIsLoaded.release();
    }
}
