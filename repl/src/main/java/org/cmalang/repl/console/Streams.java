package org.cmalang.repl.console;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.cmalang.interpreter.render.TextRenderer;

/**
 * The three streams of a run.
 *
 * @param typed whether a person types the input
 */
public record Streams(InputStream in, boolean typed, Output out, Output err) {
    /** Those of this process. The launcher says which are terminals, and how wide. */
    public static Streams ofProcess() {
        String terminals = System.getProperty("cma.terminals");
        if (terminals == null) {
            terminals = hasConsole() ? "012" : "";
        }
        return new Streams(
                System.in,
                terminals.contains("0"),
                output(new FileOutputStream(FileDescriptor.out), "stdout", terminals.contains("1")),
                output(System.err, "stderr", terminals.contains("2")));
    }

    public Streams withoutColour() {
        return new Streams(in, typed, out.withoutColour(), err.withoutColour());
    }

    private static Output output(OutputStream stream, String name, boolean terminal) {
        boolean capable = terminal && !"dumb".equals(System.getenv("TERM"));
        String noColour = System.getenv("NO_COLOR");
        // The old Windows console, which sets neither variable, would show the escape codes as text.
        boolean knowsColour = System.getenv("TERM") != null || System.getenv("WT_SESSION") != null;
        boolean colour = capable && knowsColour && (noColour == null || noColour.isEmpty());
        int columns = terminal ? Integer.getInteger("cma.columns", 0) : 0;
        return new Output(new Sink(stream), charset(name, terminal), capable, colour, TextRenderer.PLAIN.width())
                .withWidth(columns);
    }

    /** Files and pipes get UTF-8 in every locale. So does a terminal whose locale says no more than "C". */
    private static Charset charset(String stream, boolean terminal) {
        String local = System.getProperty("sun." + stream + ".encoding", System.getProperty("native.encoding"));
        String name = System.getProperty(stream + ".encoding", local);
        if (!terminal || !Charset.isSupported(name) || Charset.forName(name).equals(StandardCharsets.US_ASCII)) {
            return StandardCharsets.UTF_8;
        }
        return Charset.forName(name);
    }

    /** JDK 22 to 24 give a console for any streams, and have a method to tell whether it is real. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }
}
