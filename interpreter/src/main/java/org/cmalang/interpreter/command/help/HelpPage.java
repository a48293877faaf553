package org.cmalang.interpreter.command.help;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cmalang.interpreter.builtin.Builtin;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.render.Paragraph;

/** A page of help as plain text, for a terminal of the usual width. */
final class HelpPage {
    private static final int WIDTH = 80;
    private static final int WIDEST_LABEL = 22;
    private static final String INDENT = "  ";

    private final StringBuilder text = new StringBuilder();

    static String overview(CommandSet commands) {
        HelpPage page = new HelpPage();
        for (Map.Entry<Topic, List<Declaration>> topic : Usage.byTopic(commands).entrySet()) {
            Map<String, String> rows = new LinkedHashMap<>();
            for (Declaration command : topic.getValue()) {
                rows.put(command.name(), command.summary());
            }
            page.section(topic.getKey().heading(), rows, widest(commands.names()));
        }
        return page.paragraph(
                        "For a command's options and an example, write help and its name, as in help mle."
                                + " For the rest of the language: help let, help model, help functions. Any other word is searched for.")
                .text();
    }

    static String of(Declaration command) {
        HelpPage page = new HelpPage().paragraph(Usage.line(command)).paragraph(command.summary());
        command.details().forEach(page::paragraph);
        Map<String, String> options = new LinkedHashMap<>();
        for (Option<?> option : command.parameters()) {
            options.put(Usage.label(command, option), meaning(option));
        }
        page.section("Options", options).section("Fields", command.fields());
        page.text.append("Example\n").append(command.example().indent(INDENT.length()));
        return page.text();
    }

    static String option(Declaration command, Option<?> option) {
        return new HelpPage()
                .section("Option of " + command.name(), Map.of(Usage.label(command, option), meaning(option)))
                .text();
    }

    private static String meaning(Option<?> option) {
        String fallback = Usage.fallback(option);
        return option.description() + " (" + option.type().description()
                + (fallback.isEmpty() ? "" : "; default " + fallback) + ")";
    }

    static String builtins(Predicate<String> wanted) {
        Map<String, String> functions = new LinkedHashMap<>();
        for (Builtin function : Builtins.FUNCTIONS) {
            if (wanted.test(function.name())) {
                functions.put(function.signature(), function.summary());
            }
        }
        Map<String, String> patterns = new LinkedHashMap<>();
        for (Builtins.Pattern pattern : Builtins.PATTERNS) {
            if (wanted.test(pattern.name())) {
                patterns.put(pattern.name(), pattern.summary());
            }
        }
        return new HelpPage()
                .section("Functions", functions)
                .section("Hypotheses", patterns)
                .text();
    }

    static String statements() {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("let x = e", "makes a name, for any value or the result of a command");
        rows.put("x = e, x[i] = e", "changes it, or one of its elements");
        rows.put("if c { } else { }", "chooses, by conditions such as x > 0 and not y in [1, 2]");
        rows.put("for x in 1..5 { }", "goes through a range, a vector, a list or the rows of a matrix");
        rows.put("while c { }", "repeats; break leaves a loop, and continue starts its next pass");
        rows.put("fn f(a) { return e }", "makes a function");
        rows.put("print a, b", "shows values");
        rows.put("assert c, \"why\"", "stops the script unless the condition holds");
        rows.put("include \"file.cma\"", "runs another file here");
        rows.put("where, except, with", "are clauses of commands: see help combine, help study and help mle");
        return new HelpPage().section("Statements", rows).text();
    }

    static String models() {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("F =~ x1 + x2", "a factor and its indicators");
        rows.put("y ~ x1 + x2", "paths to y");
        rows.put("x1 ~~ x2", "a covariance");
        rows.put("a*x, .5*x", "a label, a fixed value; equal labels are one parameter");
        rows.put("NA*x, start(.5)*x", "a free parameter, a starting value");
        rows.put("d := a*b", "a defined parameter, with + - * / ^ sqrt exp log abs");
        rows.put("a == b", "makes two labels one parameter");
        return new HelpPage()
                .paragraph(
                        "let m = model { ... } holds a path or factor model in lavaan's notation. To fit it, see help sem.")
                .section("Lines", rows)
                .text();
    }

    HelpPage paragraph(String prose) {
        text.append(String.join("\n", Paragraph.wrap(prose, WIDTH))).append("\n\n");
        return this;
    }

    HelpPage section(String heading, Map<String, String> rows) {
        return section(heading, rows, widest(rows.keySet()));
    }

    private HelpPage section(String heading, Map<String, String> rows, int labelWidth) {
        if (rows.isEmpty()) {
            return this;
        }
        String margin = INDENT + " ".repeat(labelWidth) + INDENT;
        text.append(heading).append('\n');
        rows.forEach((label, description) -> text.append(INDENT)
                .append(label)
                .append(
                        label.length() > labelWidth
                                ? "\n" + margin
                                : margin.substring(INDENT.length() + label.length()))
                .append(String.join("\n" + margin, Paragraph.wrap(description, WIDTH - margin.length())))
                .append('\n'));
        text.append('\n');
        return this;
    }

    private static int widest(Collection<String> labels) {
        return labels.stream()
                .mapToInt(String::length)
                .filter(length -> length <= WIDEST_LABEL)
                .max()
                .orElse(0);
    }

    String text() {
        return text.toString().stripTrailing();
    }
}
