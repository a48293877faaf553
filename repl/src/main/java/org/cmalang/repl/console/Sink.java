package org.cmalang.repl.console;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Standard output. A write that fails stops the script, and the failure is kept for the exit status: with
 * {@code System.out}, a full disk would pass for success and a closed pipe would never end a loop.
 */
public final class Sink extends OutputStream {
    private final OutputStream out;
    private volatile @Nullable IOException failure;

    public Sink(OutputStream out) {
        this.out = out;
    }

    public Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            failure = e;
            throw new CancellationException("standard output failed");
        }
    }
}
