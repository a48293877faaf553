package org.cmalang.repl.shell;

import java.util.List;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.stdlib.text.internal.TerminalText;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours an entry as it is typed, in the terminal's own palette so that light and dark themes both work. */
final class Highlighting {
    private Highlighting() {}

    static AttributedString of(String text, List<ScriptToken> tokens) {
        AttributedStringBuilder coloured = new AttributedStringBuilder();
        int done = 0;
        for (ScriptToken token : tokens) {
            coloured.append(shown(text, done, token.start()));
            coloured.append(shown(text, token.start(), token.end()), style(token.kind()));
            done = token.end();
        }
        return coloured.append(shown(text, done, text.length())).toAttributedString();
    }

    private static String shown(String text, int start, int end) {
        return TerminalText.harmlessLines(text.substring(start, end)).replace('\t', ' ');
    }

    private static AttributedStyle style(ScriptToken.Kind kind) {
        AttributedStyle plain = AttributedStyle.DEFAULT;
        return switch (kind) {
            case COMMAND -> plain.bold().foreground(AttributedStyle.BLUE);
            case KEYWORD -> plain.foreground(AttributedStyle.MAGENTA);
            case OPTION -> plain.foreground(AttributedStyle.CYAN);
            case NUMBER -> plain.foreground(AttributedStyle.YELLOW);
            case STRING -> plain.foreground(AttributedStyle.GREEN);
            case COMMENT -> plain.faint();
            case INVALID -> plain.foreground(AttributedStyle.RED);
            case NAME, OPERATOR -> plain;
        };
    }
}
