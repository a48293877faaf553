package org.cmalang.repl;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.interpreter.script.Script;
import org.cmalang.repl.console.Printer;
import org.cmalang.repl.console.Streams;
import org.cmalang.repl.jupyter.KernelServer;
import org.cmalang.repl.jupyter.KernelSpec;
import org.cmalang.repl.lsp.CmaLanguageServer;
import org.cmalang.repl.pipe.PipedSession;
import org.cmalang.repl.shell.Shell;
import org.cmalang.stdlib.AnalysisException;

/** The entry point of the {@code cma} command. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        configureJava();
        ExitStatus status = run(Streams.ofProcess(), words);
        // From JDK 21 on, exit first looks for a logger, which opens the whole jar. A script leaves no thread to stop.
        if (status != ExitStatus.DONE || words.length == 0 || words[0].equals("lsp") || words[0].equals("kernel")) {
            System.exit(status.code());
        }
    }

    /** Settings that are made here, not in a launcher, hold for {@code java -jar} too. */
    static void configureJava() {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        System.setProperty("polyglot.engine.WarnInterpreterOnly", "false");
        System.setProperty("polyglotimpl.AttachLibraryFailureAction", "ignore");
        // The jar fixes the runtime and the versions, so Truffle need not search for them.
        System.setProperty("truffle.UseFallbackRuntime", "true");
        System.setProperty("polyglotimpl.DisableVersionChecks", "true");
    }

    static ExitStatus run(Streams streams, String... words) {
        ExitStatus status;
        try {
            LaunchOptions arguments = LaunchOptions.parse(words);
            status = follow(arguments, arguments.colour() ? streams : streams.withoutColour());
        } catch (UsageException e) {
            new Printer(streams).error(e.problem(), e.remedy());
            status = ExitStatus.WRONG_USAGE;
        } catch (AnalysisException e) {
            new Printer(streams).error(e.problem(), e.remedy());
            status = ExitStatus.FAULT;
        } catch (CancellationException e) {
            status = ExitStatus.INTERRUPTED;
        }
        Optional<IOException> failure = streams.out().bytes().failure();
        return failure.isPresent() ? outputFailed(failure.get(), streams) : status;
    }

    private static ExitStatus follow(LaunchOptions arguments, Streams streams) {
        switch (arguments.action()) {
            case USAGE -> streams.out().print(LaunchOptions.USAGE);
            case VERSION -> streams.out().print("cma " + version() + "\n");
            case SESSION -> PipedSession.serve(streams, arguments.threads());
            case KERNEL -> kernel(arguments, streams);
            case LANGUAGE_SERVER -> {
                return CmaLanguageServer.serve(streams, version()) ? ExitStatus.DONE : ExitStatus.FAULT;
            }
            case DEFAULT, RUN, CHECK, HELP -> {
                if (arguments.action() != LaunchOptions.Action.DEFAULT || !streams.typed() || arguments.json()) {
                    return new Batch(arguments, streams).run();
                }
                Shell.open(streams, arguments.threads(), version());
            }
        }
        return ExitStatus.DONE;
    }

    private static void kernel(LaunchOptions arguments, Streams streams) {
        String word = arguments.operands().get(0);
        if (!word.equals("install")) {
            KernelServer.serve(Script.of("", "").resolve(word), arguments.threads(), version());
            return;
        }
        // The launcher finds Java anew at each start, so the kernel outlives an upgrade of it.
        String launcher = System.getProperty("cma.launcher");
        List<String> command = launcher != null
                ? List.of(launcher, "kernel")
                : List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        absoluteClassPath(),
                        Main.class.getName(),
                        "kernel");
        new Printer(streams).say("Registered the kernel in " + KernelSpec.install(command) + ".");
    }

    private static String absoluteClassPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** A reader that has had enough, as {@code head} does, is no cause for a message. */
    private static ExitStatus outputFailed(IOException failure, Streams streams) {
        String reason = String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT);
        if (reason.contains("pipe")) {
            return ExitStatus.CLOSED_PIPE;
        }
        new Printer(streams).error("cannot write the results: " + reason, "They are incomplete. Send them elsewhere.");
        return ExitStatus.FAULT;
    }

    private static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
