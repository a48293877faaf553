package org.cmalang.stdlib.io.sheet.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cmalang.stdlib.Execution;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** The cells of a worksheet that are merged down several rows. The library does not tell of them. */
final class MergedCells {
    private record Value(String text, boolean number, int lastLine) {}

    /** For each line at which such cells start, their last lines by column. */
    private final Map<Integer, Map<Integer, Integer>> starts = new HashMap<>();

    private final Map<Integer, Value> openByColumn = new HashMap<>();

    /** Those of the worksheet that the workbook knows by this relationship. */
    static MergedCells of(Path file, String relationship) throws IOException, XMLStreamException {
        MergedCells merged = new MergedCells();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<String> parts = new ArrayList<>();
            visit(zip, "xl/_rels/workbook.xml.rels", "Relationship", element -> {
                if (relationship.equals(element.getAttributeValue(null, "Id"))) {
                    parts.add(element.getAttributeValue(null, "Target"));
                }
            });
            if (!parts.isEmpty()) {
                String part = parts.get(0);
                visit(
                        zip,
                        part.startsWith("/") ? part.substring(1) : "xl/" + part,
                        "mergeCell",
                        element -> merged.add(CellRangeAddress.valueOf(element.getAttributeValue(null, "ref"))));
            }
        }
        return merged;
    }

    /** Takes the rows in order, and gives each the values that reach down into it. Returns the columns so filled. */
    BitSet fill(int line, List<String> texts, BitSet numbers) {
        BitSet filled = new BitSet();
        openByColumn.values().removeIf(value -> value.lastLine < line);
        if (!texts.isEmpty()) {
            openByColumn.forEach((column, value) -> {
                texts.addAll(Collections.nCopies(Math.max(0, column + 1 - texts.size()), ""));
                if (texts.get(column).isEmpty()) {
                    texts.set(column, value.text);
                    numbers.set(column, value.number);
                    filled.set(column);
                }
            });
        }
        starts.getOrDefault(line, Map.of()).forEach((column, lastLine) -> {
            if (column < texts.size()) {
                openByColumn.put(column, new Value(texts.get(column), numbers.get(column), lastLine));
            }
        });
        return filled;
    }

    private void add(CellRangeAddress range) {
        if (range.getLastRow() > range.getFirstRow()) {
            starts.computeIfAbsent(range.getFirstRow() + 1, line -> new HashMap<>())
                    .put(range.getFirstColumn(), range.getLastRow() + 1);
        }
    }

    private static void visit(ZipFile zip, String part, String element, Consumer<XMLStreamReader> action)
            throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(element)) {
                    action.accept(xml);
                }
                Execution.checkpoint();
            }
        }
    }
}
