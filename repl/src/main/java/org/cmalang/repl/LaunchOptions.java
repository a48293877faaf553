package org.cmalang.repl;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks for.
 *
 * @param operands scripts, or the words after help or kernel
 * @param code the statements given with {@code -e}
 */
record LaunchOptions(
        Action action, List<String> operands, @Nullable String code, boolean json, int threads, boolean colour) {
    enum Action {
        /** The shell where a person types, and otherwise the script on stdin. */
        DEFAULT,
        RUN,
        CHECK,
        HELP,
        LANGUAGE_SERVER,
        /** Registers the Jupyter kernel, or runs it if the operand is a connection file. */
        KERNEL,
        SESSION,
        USAGE,
        VERSION
    }

    static final String USAGE = """
            cma: meta-analysis of correlations by their exact likelihood

            Usage:
              cma                       open the interactive shell, or run the script on stdin
              cma [run] SCRIPT          run a script; - stands for stdin
              cma -e STATEMENTS         run these statements
              cma check SCRIPT...       list every error that can be found without running
              cma help [WORD...]        list the language's commands, explain one, or search
              cma lsp                   serve an editor on stdin and stdout
              cma kernel install        register the kernel with Jupyter

            Options:
              --format table|json       tables for people (the default), or one JSON document
              --threads N               use N threads (default: all cores); results do not change
              --no-color                plain text on a terminal too, as with NO_COLOR set
              -h, --help                show this page
              --version                 show the version

            Example:
              cma -e 'study A r=.35 n=127; study B r=.42 n=60; mle'

            Exit status: 0 done, 1 a fault in the script or its data, 2 wrong usage.
            """;

    static final List<String> VERBS = List.of("run", "check", "help", "lsp", "kernel");

    private static final int MAX_THREADS = 1024;
    private static final String SEE_HELP = "See cma --help.";

    static LaunchOptions parse(String... words) throws UsageException {
        CommandLine line = flags(words);
        List<String> operands = new ArrayList<>(line.getArgList());
        String verb = !operands.isEmpty() && VERBS.contains(operands.get(0)) ? operands.remove(0) : "";
        String code = line.hasOption("e") ? String.join("\n", line.getOptionValues("e")) : null;
        Action action = action(line, verb, !operands.isEmpty() || code != null);
        checkOperands(action, operands, code != null);
        return new LaunchOptions(action, operands, code, json(line), threads(line), !line.hasOption("no-color"));
    }

    private static CommandLine flags(String... words) throws UsageException {
        Options options = new Options()
                .addOption("e", true, null)
                .addOption("h", "help", false, null)
                .addOption(null, "version", false, null)
                .addOption(null, "format", true, null)
                .addOption(null, "threads", true, null)
                .addOption(null, "no-color", false, null)
                .addOption(null, "session", false, null);
        try {
            return DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(options, words);
        } catch (UnrecognizedOptionException e) {
            List<String> known =
                    options.getOptions().stream().map(LaunchOptions::spelling).toList();
            String typed = e.getOption().split("=", 2)[0];
            throw new UsageException("there is no option " + typed, Spelling.suggestion(typed, known) + SEE_HELP);
        } catch (MissingArgumentException e) {
            throw new UsageException(spelling(e.getOption()) + " needs a value", SEE_HELP);
        } catch (ParseException e) {
            throw new UsageException("the command line cannot be read", SEE_HELP);
        }
    }

    private static String spelling(Option option) {
        return option.hasLongOpt() ? "--" + option.getLongOpt() : "-" + option.getOpt();
    }

    private static Action action(CommandLine line, String verb, boolean hasScript) {
        if (line.hasOption("help")) {
            return Action.USAGE;
        }
        if (line.hasOption("version")) {
            return Action.VERSION;
        }
        if (line.hasOption("session")) {
            return Action.SESSION;
        }
        return switch (verb) {
            case "lsp" -> Action.LANGUAGE_SERVER;
            case "kernel" -> Action.KERNEL;
            case "check" -> Action.CHECK;
            case "help" -> Action.HELP;
            case "run" -> Action.RUN;
            default -> hasScript ? Action.RUN : Action.DEFAULT;
        };
    }

    private static void checkOperands(Action action, List<String> operands, boolean hasCode) throws UsageException {
        if (action == Action.HELP && hasCode) {
            throw new UsageException("help takes no statements", "Write, for instance: cma help mle");
        }
        if ((action == Action.LANGUAGE_SERVER || action == Action.SESSION) && (hasCode || !operands.isEmpty())) {
            throw new UsageException("a server takes no script", "It reads its requests from stdin.");
        }
        if (action == Action.KERNEL && (hasCode || operands.size() != 1)) {
            throw new UsageException("kernel takes one word", "To register it with Jupyter, write: cma kernel install");
        }
        if (hasCode && !operands.isEmpty()) {
            throw new UsageException(
                    "both -e and the script " + operands.get(0) + " are given",
                    "Give one of them. The statements after -e go in one pair of quotes.");
        }
        if (action == Action.RUN && operands.size() > 1) {
            throw new UsageException(
                    "one script runs at a time, but " + Words.list(operands) + " are given",
                    Spelling.suggestion(operands.get(0), VERBS) + "A script can include others.");
        }
    }

    private static boolean json(CommandLine line) throws UsageException {
        String format = last(line, "format", "table");
        if (!format.equals("table") && !format.equals("json")) {
            throw new UsageException("there is no format " + format, "Choose table or json.");
        }
        return format.equals("json");
    }

    private static int threads(CommandLine line) throws UsageException {
        if (!line.hasOption("threads")) {
            return Runtime.getRuntime().availableProcessors();
        }
        String given = last(line, "threads", "");
        int threads = given.matches("[0-9]{1,9}") ? Integer.parseInt(given) : 0;
        if (threads < 1 || threads > MAX_THREADS) {
            throw new UsageException(
                    "--threads cannot be " + given, "Give a whole number from 1 to " + MAX_THREADS + ".");
        }
        return threads;
    }

    /** The last value wins, so that a flag can override one in an alias. */
    private static String last(CommandLine line, String option, String fallback) {
        String[] values = line.getOptionValues(option);
        return values == null ? fallback : values[values.length - 1];
    }
}
