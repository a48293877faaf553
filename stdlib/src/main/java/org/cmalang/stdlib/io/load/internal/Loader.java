package org.cmalang.stdlib.io.load.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.io.internal.TextFile;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.DelimitedText;
import org.cmalang.stdlib.io.sheet.internal.Separator;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.stored.internal.StoredCsv;
import org.cmalang.stdlib.io.stored.internal.StoredJson;
import org.cmalang.stdlib.io.workbook.internal.Workbook;

/** Loads the studies of a file. Its kind is told from its content, not its name. */
public final class Loader {
    private static final int MAX_MEGABYTES = 100;

    private final Path file;
    private final String name;
    private final Settings settings;
    private final LoadResult result;

    private Loader(Path file, Settings settings) {
        this.file = file;
        this.name = FileFaults.name(file);
        this.settings = settings;
        this.result = new LoadResult(name, settings);
    }

    /** Every failure is an {@link AnalysisException} that lists the places at fault. */
    public static LoadResult load(Path file, Settings settings) {
        Loader loader = new Loader(file, settings);
        loader.readWorkbookOrDecode().ifPresent(loader::readText);
        return loader.result.finish();
    }

    /** Only the text is returned, so that the bytes can be freed before the cells need the memory. */
    private Optional<TextFile> readWorkbookOrDecode() {
        byte[] bytes = TextFile.bytes(file, MAX_MEGABYTES);
        if (Workbook.isIn(bytes)) {
            refuse(settings.encoding != null, Setting.ENCODING, "is not a text file");
            try (Workbook workbook = Workbook.open(file, name, bytes, settings.layout != LayoutKind.RAW)) {
                new WorkbookLoad(workbook, name, settings, result).read(title());
            }
            return Optional.empty();
        }
        UnreadableFormats.refuse(name, bytes);
        if (TextFile.startsWith(bytes, StoredCsv.OPENING.chars().toArray())) {
            // Saved names may hold any character, even those that mark other files as binary.
            String saved = new String(bytes, StandardCharsets.UTF_8);
            if (saved.indexOf('\uFFFD') < 0) {
                return Optional.of(new TextFile(saved, StandardCharsets.UTF_8));
            }
        }
        return Optional.of(
                settings.encoding == null
                        ? TextFile.decode(name, bytes)
                        : TextFile.decode(name, bytes, settings.encoding));
    }

    private void readText(TextFile text) {
        refuse(settings.sheet != null, Setting.SHEET, "is not a workbook");
        String content = text.text();
        UnreadableFormats.refuse(name, content);
        if (UnreadableFormats.opening(content).startsWith("{")) {
            StoredJson.read(name, content, settings, result);
            return;
        }
        Sheet sheet = content.startsWith(StoredCsv.OPENING)
                ? DelimitedText.parse(name, content, Separator.COMMA)
                : DelimitedText.parse(name, content);
        LayoutSearch search = LayoutSearch.in(sheet, settings);
        SheetLoad load = search.newLoad(title(), result);
        String encoding = text.encoding().name();
        load.note("Text in " + encoding + ", separated by "
                + sheet.separator().orElseThrow().plural()
                + (load.cells.decimalMark() == ',' ? ", with decimal commas." : "."));
        if (settings.encoding == null && text.isGuessed() && hasForeignWord(content)) {
            load.warn("the text is not UTF-8 and does not look like " + encoding
                    + ", so names may be garbled; give its encoding, as in "
                    + Setting.ENCODING.with("windows-1251") + " or "
                    + Setting.ENCODING.with("GBK"));
        }
        search.readInto(load);
    }

    /** The name of the file without its ending. */
    private String title() {
        String leaf = String.valueOf(file.getFileName());
        return leaf.lastIndexOf('.') > 0 ? leaf.substring(0, leaf.lastIndexOf('.')) : leaf;
    }

    private void refuse(boolean given, Setting setting, String reason) {
        if (given) {
            throw new AnalysisException(setting + " does not apply, since " + name + " " + reason, "Leave it out.");
        }
    }

    /** Western words seldom have three accented letters in a row. Other scripts, read as Western, have little else. */
    private static boolean hasForeignWord(String text) {
        for (int i = 0, run = 0; i < text.length(); i++) {
            run = text.charAt(i) > '~' ? run + 1 : 0;
            if (run == 3 || text.charAt(i) == '\uFFFD') {
                return true;
            }
        }
        return false;
    }
}
