package org.cmalang.repl;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cmalang.repl.console.Printer;
import org.cmalang.repl.console.Streams;
import org.cmalang.repl.shell.Shell;

/** The entry point of the {@code cma} command. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        configureJava();
        System.exit(run(Streams.ofProcess(), words).code());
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
        } catch (CancellationException e) {
            status = ExitStatus.INTERRUPTED;
        }
        Optional<IOException> failure = streams.out().bytes().failure();
        return failure.isPresent() ? outputFailed(failure.get(), streams) : status;
    }

    private static ExitStatus follow(LaunchOptions arguments, Streams streams) {
        if (arguments.action() == LaunchOptions.Action.USAGE) {
            streams.out().print(LaunchOptions.USAGE);
        } else if (arguments.action() == LaunchOptions.Action.VERSION) {
            streams.out().print("cma " + version() + "\n");
        } else if (arguments.action() == LaunchOptions.Action.DEFAULT && streams.typed() && !arguments.json()) {
            Shell.open(streams, arguments.threads(), version());
        } else {
            return new Batch(arguments, streams).run();
        }
        return ExitStatus.DONE;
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
