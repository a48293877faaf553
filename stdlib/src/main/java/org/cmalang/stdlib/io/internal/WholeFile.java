package org.cmalang.stdlib.io.internal;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;

/**
 * Writes a file whole or not at all: into a temporary file beside it, which then takes its place in one step. Whatever goes
 * wrong, an existing file keeps its content, and the failure is an {@link AnalysisException}.
 */
public final class WholeFile {
    /** Produces what a file is to hold. It need not flush or close {@code out}. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    private WholeFile() {}

    public static void write(Path file, String text) {
        writeText(file, out -> out.write(text));
    }

    /** In UTF-8. */
    public static void writeText(Path file, Content<Writer> content) {
        writeBytes(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        });
    }

    public static void writeBytes(Path file, Content<OutputStream> content) {
        try {
            replace(Files.exists(file) ? replaceable(file) : file, content);
        } catch (IOException fault) {
            throw FileFaults.writing(file, fault);
        } catch (UncheckedIOException fault) {
            throw FileFaults.writing(file, Objects.requireNonNull(fault.getCause()));
        }
    }

    /** The file behind any links. Renaming would get round its write protection, or replace a device. */
    private static Path replaceable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            String reason = Files.isDirectory(file) ? "it is a folder" : "it is not an ordinary file";
            throw new FileSystemException(file.toString(), null, reason);
        }
        if (!Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        return file.toRealPath();
    }

    private static void replace(Path target, Content<OutputStream> content) throws IOException {
        Path draft = target.resolveSibling(".cma-" + Long.toHexString(System.nanoTime()) + ".part");
        FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            try (channel) {
                keepPermissions(target, draft);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void keepPermissions(Path target, Path draft) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
            Files.setPosixFilePermissions(draft, view.readAttributes().permissions());
        }
    }
}
