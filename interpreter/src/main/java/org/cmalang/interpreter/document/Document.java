package org.cmalang.interpreter.document;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cmalang.stdlib.io.internal.WholeFile;

/**
 * Blocks under a title.
 *
 * @param showsTitle false if the title only names the file's content, as for exported tables
 */
public record Document(String title, boolean showsTitle, List<Block> blocks) {
    public Document {
        blocks = List.copyOf(blocks);
    }

    /** Writes the file whole or not at all, in the format of its name's ending. Returns warnings. */
    public List<String> write(Path file) {
        Set<String> warnings = new LinkedHashSet<>();
        String name = file.toString().toLowerCase(Locale.ROOT);
        switch (name.substring(name.lastIndexOf('.'))) {
            case ".html", ".htm" -> WholeFile.writeText(file, out -> HtmlWriter.writePage(this, out));
            case ".md" -> WholeFile.write(file, MarkdownWriter.text(this));
            case ".tex" -> WholeFile.write(file, LatexWriter.text(this, warnings));
            case ".docx" -> WholeFile.writeBytes(file, out -> WordWriter.write(this, out, warnings));
            case ".xlsx" -> WholeFile.writeBytes(file, out -> ExcelWriter.write(this, out));
            default -> throw new IllegalArgumentException("no document format for " + file);
        }
        return List.copyOf(warnings);
    }
}
