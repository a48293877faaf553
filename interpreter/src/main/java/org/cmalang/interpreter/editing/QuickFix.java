package org.cmalang.interpreter.editing;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.text.internal.Spelling;

/** The edit that an error's "Did you mean" asks for. */
public record QuickFix(Location location, String text) {
    private static final Pattern SUGGESTION = Pattern.compile("Did you mean (.+?)\\?(?: |$)");

    /** Where the error covers several tokens, as in a list, the one that is spelt most like the suggestion is replaced. */
    static Optional<QuickFix> of(Diagnostic error, List<ScriptToken> tokens) {
        Matcher suggestion = SUGGESTION.matcher(error.remedy());
        if (!suggestion.find()) {
            return Optional.empty();
        }
        String meant = suggestion.group(1);
        Location place = error.location();
        List<ScriptToken> covered = tokens.stream()
                .filter(token -> token.start() >= place.start() && token.end() <= place.end())
                .toList();
        String typed = covered.size() == 1
                ? covered.get(0).text()
                : Spelling.nearest(
                                meant,
                                covered.stream()
                                        .map(ScriptToken::text)
                                        .filter(error.problem()::contains)
                                        .toList())
                        .orElse(null);
        return covered.stream()
                .filter(token -> token.text().equals(typed))
                .findFirst()
                .map(token -> {
                    boolean needsQuotes = token.kind() == ScriptToken.Kind.STRING
                            || !meant.matches("[\\p{L}\\p{M}\\p{N}_]+(=\\w+)?|[\\d.]+%");
                    return new QuickFix(
                            new Location(place.script(), place.line(), token.start(), token.end()),
                            needsQuotes ? Completer.quoted(meant) : meant);
                });
    }
}
