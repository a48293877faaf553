package org.cmalang.stdlib;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads, progress listener and stop signal of the analyses run inside {@link #call}. Outside it, analyses use
 * every core, report to nobody, and stop when their thread is interrupted. No result depends on the thread count.
 */
public final class Execution {
    /** Hears how far a long task has come. It is called often, from any thread. */
    @FunctionalInterface
    public interface Progress {
        void report(String task, long done, long total);
    }

    private static final ThreadLocal<@Nullable Execution> CURRENT = new ThreadLocal<>();

    private final int threads;
    private final @Nullable Progress progress;
    private final Setting.@Nullable Names names;
    private final @Nullable Execution parent;
    private final Thread owner = Thread.currentThread();
    private volatile boolean cancelled;

    private Execution(
            int threads, @Nullable Progress progress, Setting.@Nullable Names names, @Nullable Execution parent) {
        this.threads = threads;
        this.progress = progress;
        this.names = names;
        this.parent = parent;
    }

    /** An execution that also stops when the thread that made it is interrupted. */
    public static Execution of(int threads, Progress progress) {
        return of(threads, progress, null);
    }

    /** The same, with the caller's names for the settings that messages mention. */
    @Internal
    public static Execution of(int threads, Progress progress, Setting.@Nullable Names names) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        return new Execution(threads, progress, names, null);
    }

    /** Runs analyses on the calling thread under these settings. */
    public <T> T call(Supplier<T> analyses) {
        Execution outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return analyses.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Makes the running analysis throw {@link CancellationException} soon. Any thread may call this. */
    public void cancel() {
        cancelled = true;
    }

    /** Throws {@link CancellationException} if asked to stop. Long loops call it at least every tenth of a second. */
    public static void checkpoint() {
        Execution current = CURRENT.get();
        if (current == null ? Thread.currentThread().isInterrupted() : current.stopped()) {
            throw new CancellationException("interrupted");
        }
    }

    /** A {@link #checkpoint} that also reports progress. Reports from inside {@link #forEach} tasks are dropped. */
    public static void report(String task, long done, long total) {
        checkpoint();
        Execution current = CURRENT.get();
        if (current != null && current.progress != null) {
            current.progress.report(task, done, total);
        }
    }

    static Setting.@Nullable Names names() {
        Execution current = CURRENT.get();
        return current == null ? null : current.names;
    }

    /** How many threads {@link #forEach} would use here: one inside another {@code forEach}. */
    static int threads() {
        Execution current = CURRENT.get();
        return current == null ? Runtime.getRuntime().availableProcessors() : current.threads;
    }

    /** As {@link #forEach(String, int, IntConsumer)}, without progress reports. */
    public static void forEach(int count, IntConsumer task) {
        forEach("", count, task);
    }

    /**
     * Runs {@code task} for 0 to {@code count - 1} on all threads. Each task writes to its own slot and the caller
     * combines the slots in order, which keeps the digits fixed. If tasks fail, the lowest one's exception is thrown.
     */
    public static void forEach(String label, int count, IntConsumer task) {
        forEach(label, count, true, task);
    }

    /** As {@link #forEach(String, int, IntConsumer)}, but on this thread alone unless the work is worth more. */
    public static void forEach(String label, int count, boolean worthThreads, IntConsumer task) {
        Execution current = CURRENT.get();
        Execution outer = current != null ? current : new Execution(threads(), null, null, null);
        Loop loop = new Loop(label.isEmpty() ? null : outer.progress, label, count, task);
        Execution inner = new Execution(1, null, outer.names, outer);
        List<CompletableFuture<Boolean>> others = new ArrayList<>();
        for (int i = 1; worthThreads && i < Math.min(outer.threads, count); i++) {
            others.add(CompletableFuture.supplyAsync(() -> inner.call(loop), Pool.THREADS));
        }
        inner.call(loop);
        for (CompletableFuture<Boolean> other : others) {
            other.join();
        }
        loop.rethrow();
    }

    private boolean stopped() {
        return cancelled || owner.isInterrupted() || (parent != null && parent.stopped());
    }

    private static final class Loop implements Supplier<Boolean> {
        private final @Nullable Progress progress;
        private final String label;
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private volatile @Nullable Throwable failure;
        private int failedAt = Integer.MAX_VALUE;

        Loop(@Nullable Progress progress, String label, int count, IntConsumer task) {
            this.progress = progress;
            this.label = label;
            this.count = count;
            this.task = task;
        }

        @Override
        public Boolean get() {
            for (int i; failure == null && (i = next.getAndIncrement()) < count; ) {
                try {
                    checkpoint();
                    if (progress != null) {
                        progress.report(label, i, count);
                    }
                    task.accept(i);
                } catch (RuntimeException | Error e) {
                    fail(i, e);
                }
            }
            return true;
        }

        private synchronized void fail(int index, Throwable cause) {
            if (index < failedAt) {
                failedAt = index;
                failure = cause;
            }
        }

        void rethrow() {
            Throwable cause = failure;
            if (cause instanceof Error error) {
                throw error;
            }
            if (cause instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    private static final class Pool {
        static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "cma-worker");
            thread.setDaemon(true);
            return thread;
        });
    }
}
