package org.cmalang.repl.console;

import java.util.concurrent.TimeUnit;
import org.cmalang.stdlib.text.internal.TerminalText;
import org.jspecify.annotations.Nullable;

/**
 * A line on a terminal that shows how far the work has come, once it has been silent for a second. Work that cannot
 * tell shows the time alone.
 */
final class ProgressBar {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);
    private static final long TICK_MILLISECONDS = 100;
    private static final int LENGTH = 24;

    private record Report(String task, long done, long total) {}

    private final Output err;
    private volatile @Nullable Report latest;
    private @Nullable Thread painter;
    private long since;
    private int painted;

    ProgressBar(Output err) {
        this.err = err;
    }

    void report(String task, long done, long total) {
        if (err.terminal()) {
            latest = new Report(task, done, total);
        }
    }

    synchronized void start() {
        if (err.terminal()) {
            since = System.nanoTime();
            painter = new Thread(this::paintUntilStopped, "cma-progress");
            painter.setDaemon(true);
            painter.start();
        }
    }

    /** Makes way for other output, and then waits another second. */
    synchronized void aside(Runnable writing) {
        erase();
        writing.run();
        since = System.nanoTime();
    }

    synchronized void stop() {
        painter = null;
        erase();
    }

    private synchronized void paintUntilStopped() {
        try {
            while (Thread.currentThread().equals(painter)) {
                long elapsed = System.nanoTime() - since;
                if (elapsed >= PATIENCE) {
                    paint(line(latest, TimeUnit.NANOSECONDS.toSeconds(elapsed)));
                }
                wait(TICK_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            painter = null;
        }
    }

    private static String line(@Nullable Report report, long seconds) {
        if (report == null || report.total() <= 0) {
            return (report == null ? "Working" : report.task()) + "  " + seconds + " s";
        }
        double share = Math.min(1, Math.max(0, (double) report.done() / report.total()));
        int filled = (int) (share * LENGTH);
        String bar = "█".repeat(filled) + "░".repeat(LENGTH - filled);
        return bar + " " + (int) (100 * share) + "%  " + seconds + " s  " + report.task();
    }

    /** A line that wrapped could not be redrawn, so it is cut to the terminal. */
    private void paint(String text) {
        String line = TerminalText.harmless(text);
        while (TerminalText.width(line) >= err.width()) {
            line = line.substring(0, line.offsetByCodePoints(line.length(), -1));
        }
        int width = TerminalText.width(line);
        err.print("\r" + line + " ".repeat(Math.max(0, painted - width)));
        painted = Math.max(painted, width);
    }

    private void erase() {
        latest = null;
        if (painted > 0) {
            err.print("\r" + " ".repeat(painted) + "\r");
            painted = 0;
        }
    }
}
