package org.cmalang.interpreter.render;

import java.util.List;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.text.internal.TerminalText;
import org.cmalang.stdlib.text.internal.Words;

/**
 * Sets an error or a warning as its cause, its place and its remedy.
 *
 * <pre>
 * error: mle has no option mehtod
 *  --&gt; sat.cma:3:5
 *   |
 * 3 | mle mehtod=gl
 *   |     ^^^^^^
 *   = Did you mean method?
 * </pre>
 */
public record DiagnosticRenderer(int width, boolean colour) {
    /** For a file or a pipe. */
    public static final DiagnosticRenderer PLAIN = new DiagnosticRenderer(TextRenderer.PLAIN.width(), false);

    private static final String CUT = "...";

    public String error(Diagnostic error) {
        return render("error", TerminalStyle.ERROR, error);
    }

    public String warning(Diagnostic warning) {
        return render("warning", TerminalStyle.WARNING, warning);
    }

    /** An error that has no place in a script. */
    public String error(String problem, String remedy) {
        return heading("error", TerminalStyle.ERROR, problem) + remark(" ", remedy);
    }

    private String render(String severity, TerminalStyle style, Diagnostic diagnostic) {
        Location place = diagnostic.location();
        String number = Integer.toString(place.line());
        String margin = " ".repeat(number.length());
        Excerpt excerpt = excerpt(place, width - number.length() - " | ".length());
        StringBuilder out = new StringBuilder(heading(severity, style, diagnostic.problem()))
                .append(margin + TerminalStyle.PLACE.on("--> ", colour) + TerminalText.harmless(place.toString())
                        + "\n")
                .append(gutter(margin) + "\n")
                .append((gutter(number) + " " + excerpt.line()).stripTrailing() + "\n")
                .append(gutter(margin) + " " + " ".repeat(excerpt.indent()))
                .append(style.on("^".repeat(excerpt.underline()), colour) + "\n")
                .append(remark(margin, diagnostic.remedy()));
        for (Diagnostic.Caller caller : diagnostic.callers()) {
            String repeats = caller.times() > 1 ? " (" + Words.grouped(caller.times()) + " times)" : "";
            String step = caller.relation() + " " + caller.location() + repeats;
            out.append(margin + " " + TerminalStyle.FAINT.on(TerminalText.harmless(step), colour) + "\n");
        }
        return out.toString();
    }

    private String heading(String severity, TerminalStyle style, String problem) {
        return style.on(severity + ":", colour) + " "
                + TerminalStyle.STRONG.on(TerminalText.harmlessLines(problem), colour) + "\n";
    }

    private String gutter(String label) {
        return TerminalStyle.PLACE.on(label + " |", colour);
    }

    private String remark(String margin, String text) {
        if (text.isEmpty()) {
            return "";
        }
        String indent = margin + "   ";
        List<String> lines = Paragraph.wrap(text, width - indent.length());
        return margin + TerminalStyle.PLACE.on(" = ", colour) + String.join("\n" + indent, lines) + "\n";
    }

    /** A line of a script, with the columns before the underline and under it. */
    private record Excerpt(String line, int indent, int underline) {}

    /** A line that is too long for the room is cut to the neighbourhood of the place. */
    private static Excerpt excerpt(Location place, int room) {
        int[] line = place.lineText().codePoints().toArray();
        int start = Math.min(place.column() - 1, line.length);
        int from = 0;
        int to = line.length;
        if (line.length > room) {
            int kept = room - 2 * CUT.length();
            from = Math.max(0, Math.min(start - kept / 3, line.length - kept));
            to = from + kept;
        }
        int end = Math.min(start + place.width(), to);
        String before = (from > 0 ? CUT : "") + shown(line, from, start);
        String marked = shown(line, start, end);
        String after = shown(line, end, to) + (to < line.length ? CUT : "");
        return new Excerpt(
                before + marked + after, TerminalText.width(before), Math.max(1, TerminalText.width(marked)));
    }

    private static String shown(int[] line, int from, int to) {
        return TerminalText.harmless(new String(line, from, to - from));
    }
}
