package org.cmalang.stdlib.io.workbook.internal;

import static org.cmalang.stdlib.io.workbook.internal.XlsxParts.attribute;
import static org.cmalang.stdlib.io.workbook.internal.XlsxParts.isSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx workbook, after ECMA-376, part 1, chapter 18. It is read here because the small libraries do not tell of
 * merged cells, hidden columns or formulas that await calculation, and refuse strict workbooks.
 */
final class XlsxFormat implements WorkbookFormat {
    private final XlsxParts parts;
    private final List<String> names = new ArrayList<>();
    private final List<String> sheetParts = new ArrayList<>();
    private final BitSet hidden = new BitSet();
    private final List<String> sharedTexts = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;
    private boolean awaitsCalculation;

    private XlsxFormat(XlsxParts parts) {
        this.parts = parts;
    }

    static XlsxFormat open(Path file, String name) throws IOException {
        XlsxParts parts = new XlsxParts(file);
        try {
            XlsxFormat format = new XlsxFormat(parts);
            format.readContents(name);
            return format;
        } catch (IOException | RuntimeException fault) {
            parts.close();
            throw fault;
        }
    }

    private void readContents(String name) throws IOException {
        String book = linked(parts.links(""), "officeDocument", "xl/workbook.xml");
        Map<String, XlsxParts.Link> links = parts.links(book);
        parts.visit(book, xml -> {
            switch (xml.getLocalName()) {
                case "workbookPr" -> from1904 |= isSet(xml, "date1904");
                case "calcPr" -> awaitsCalculation = isSet(xml, "fullCalcOnLoad");
                case "sheet" -> {
                    hidden.set(
                            names.size(),
                            attribute(xml, "state").toLowerCase(Locale.ROOT).endsWith("hidden"));
                    names.add(XlsxParts.unescape(attribute(xml, "name")));
                    sheetParts.add(Objects.requireNonNull(links.get(attribute(xml, "id")))
                            .part());
                }
                default -> {}
            }
            return true;
        });
        if (names.isEmpty()) {
            throw Workbook.notAWorkbook(name);
        }
        parts.visit(linked(links, "sharedStrings", "xl/sharedStrings.xml"), xml -> {
            if (xml.getLocalName().equals("si")) {
                sharedTexts.add(XlsxParts.richText(xml));
            }
            return true;
        });
        readStyles(linked(links, "styles", "xl/styles.xml"));
    }

    private static String linked(Map<String, XlsxParts.Link> links, String type, String usual) {
        return links.values().stream()
                .filter(link -> link.type().equals(type))
                .map(XlsxParts.Link::part)
                .findFirst()
                .orElse(usual);
    }

    private void readStyles(String part) throws IOException {
        Map<String, String> formatById = new HashMap<>();
        parts.visit(part, xml -> {
            if (xml.getLocalName().equals("numFmt")) {
                formatById.put(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
            }
            if (!xml.getLocalName().equals("cellXfs")) {
                return true;
            }
            for (int style = 0; XlsxParts.nextChild(xml); style++) {
                String id = attribute(xml, "numFmtId");
                dateStyles.set(style, DateCells.isDate(whole(id, 0), formatById.get(id)));
                XlsxParts.skip(xml);
            }
            return false;
        });
    }

    @Override
    public List<String> sheetNames() {
        return names;
    }

    @Override
    public boolean isHidden(int sheet) {
        return hidden.get(sheet);
    }

    @Override
    public String describe(String sheet) {
        return "Sheet " + sheet + " of an xlsx workbook.";
    }

    @Override
    public void read(int sheet, Worksheet rows) throws IOException {
        String part = sheetParts.get(sheet);
        if (!parts.has(part)) {
            throw new IOException("no part " + part);
        }
        if (!rows.isPreview()) {
            scan(part, rows);
        }
        int[] line = {0};
        parts.visit(part, xml -> {
            if (xml.getLocalName().equals("col") && isSet(xml, "hidden")) {
                int last = Math.min(whole(attribute(xml, "max"), 0), Worksheet.MAX_COLUMNS);
                IntStream.range(Math.max(whole(attribute(xml, "min"), 1), 1) - 1, last)
                        .forEach(rows.sheet()::hide);
            } else if (xml.getLocalName().equals("row")) {
                line[0] = Math.max(line[0] + 1, whole(attribute(xml, "r"), 0));
                readRow(xml, line[0], rows);
            }
            return !rows.isFull();
        });
    }

    /** Finds what must be known before the rows: the merged cells, which come last, and whether any formula has a value. */
    private void scan(String part, Worksheet rows) throws IOException {
        Set<Boolean> formulasHaveValues = new HashSet<>();
        parts.visit(part, xml -> {
            if (xml.getLocalName().equals("c")) {
                StoredCell cell = StoredCell.read(xml);
                if (cell.formula != null) {
                    // Programs that cannot calculate save 0 for every formula, and ask for calculation on opening.
                    formulasHaveValues.add(cell.hasValue() && !(awaitsCalculation && "0".equals(cell.value)));
                }
            } else if (xml.getLocalName().equals("mergeCell")) {
                String[] corners = attribute(xml, "ref").split(":", -1);
                rows.merge(line(corners[0]), line(corners[corners.length - 1]), column(corners[0]));
            }
            return true;
        });
        if (formulasHaveValues.equals(Set.of(false))) {
            rows.markUncalculated();
        }
    }

    private void readRow(XMLStreamReader xml, int line, Worksheet rows) throws XMLStreamException {
        boolean rowHidden = isSet(xml, "hidden");
        for (int column = -1; XlsxParts.nextChild(xml); ) {
            if (xml.getLocalName().equals("c")) {
                String place = attribute(xml, "r");
                column = place.isEmpty() ? column + 1 : column(place);
                put(StoredCell.read(xml), column, rows);
            } else {
                XlsxParts.skip(xml);
            }
        }
        rows.endRow(line, rowHidden);
    }

    private void put(StoredCell cell, int column, Worksheet rows) {
        if (cell.formula != null && (!cell.hasValue() || rows.isUncalculated())) {
            rows.formulaWithoutValue(column, cell.formula);
        } else if (cell.value != null && !cell.value.isEmpty()) {
            switch (cell.type) {
                case "s" -> rows.text(column, sharedTexts.get(whole(cell.value, 0)));
                case "b" -> rows.truth(column, cell.value.equals("1") || cell.value.equals("true"));
                case "d" -> rows.text(column, cell.value.replaceFirst("T00:00:00(\\.0+)?Z?$", ""));
                case "", "n" ->
                    DateCells.put(rows, column, Double.parseDouble(cell.value), dateStyles.get(cell.style), from1904);
                default -> rows.text(column, cell.value);
            }
        }
    }

    private record StoredCell(
            String type,
            int style,
            @Nullable String value,
            @Nullable String formula) {
        static StoredCell read(XMLStreamReader xml) throws XMLStreamException {
            String type = attribute(xml, "t");
            int style = whole(attribute(xml, "s"), 0);
            String value = null;
            String formula = null;
            while (XlsxParts.nextChild(xml)) {
                switch (xml.getLocalName()) {
                    case "v" -> value = XlsxParts.unescape(xml.getElementText());
                    case "is" -> value = XlsxParts.richText(xml);
                    case "f" -> formula = xml.getElementText();
                    default -> XlsxParts.skip(xml);
                }
            }
            return new StoredCell(type, style, value, formula);
        }

        /** Only text can be empty. */
        boolean hasValue() {
            return value != null && (!value.isEmpty() || type.equals("str"));
        }
    }

    /** Of a place such as "C7". */
    private static int column(String place) {
        int column = 0;
        for (int i = 0; i < place.length() && Character.isLetter(place.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
            Objects.checkIndex(column - 1, Worksheet.MAX_COLUMNS);
        }
        return column - 1;
    }

    private static int line(String place) {
        return whole(place.replaceAll("\\D", ""), 0);
    }

    private static int whole(String text, int otherwise) {
        return text.isEmpty() ? otherwise : Integer.parseInt(text.strip());
    }

    @Override
    public void close() throws IOException {
        parts.close();
    }
}
