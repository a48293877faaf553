package org.cmalang.interpreter.command.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The headings of the manual, whose pages the build copies into the jar. */
final class ManualHeadings {
    private static final Pattern PAGE_LINK = Pattern.compile("\\((docs/[\\w-]+\\.md)[)#]");

    private ManualHeadings() {}

    /** For the pages to which the README links, apart from the list of commands, which help knows better. */
    static Map<String, List<String>> byPage() {
        Map<String, List<String>> pages = new LinkedHashMap<>();
        PAGE_LINK
                .matcher(read("README.md"))
                .results()
                .forEach(link -> pages.computeIfAbsent(link.group(1), page -> headings(read(page))));
        pages.remove("docs/commands.md");
        return pages;
    }

    static List<String> headings(String markdown) {
        List<String> headings = new ArrayList<>();
        boolean inCode = false;
        for (String line : markdown.lines().toList()) {
            inCode ^= line.startsWith("```");
            if (!inCode && line.startsWith("#")) {
                headings.add(line.replaceAll("^#+ *|`", ""));
            }
        }
        return headings;
    }

    private static String read(String page) {
        try (InputStream in = ManualHeadings.class.getResourceAsStream("manual/" + page)) {
            return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
