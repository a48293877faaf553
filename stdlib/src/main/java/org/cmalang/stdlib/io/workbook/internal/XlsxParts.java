package org.cmalang.stdlib.io.workbook.internal;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cmalang.stdlib.Execution;

/** The XML files in an xlsx archive. Names are matched without their namespaces, in which strict workbooks differ. */
final class XlsxParts implements Closeable {
    /** Is given the start of each element, and returns whether to go on. */
    @FunctionalInterface
    interface Visitor {
        boolean visit(XMLStreamReader xml) throws XMLStreamException;
    }

    /** A part that another refers to, with the last word of its type, such as "styles". */
    record Link(String type, String part) {}

    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    private final ZipFile zip;
    private final Map<String, ZipEntry> entryByName = new HashMap<>();
    private final XMLInputFactory factory = new InputFactoryImpl();

    XlsxParts(Path file) throws IOException {
        zip = openZip(file);
        zip.stream()
                .forEach(entry ->
                        entryByName.put(entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT), entry));
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    /** In this encoding any name of an entry is valid. */
    static ZipFile openZip(Path file) throws IOException {
        return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }

    boolean has(String part) {
        return entryByName.containsKey(part.toLowerCase(Locale.ROOT));
    }

    /** A part that does not exist has no elements. */
    void visit(String part, Visitor visitor) throws IOException {
        ZipEntry entry = entryByName.get(part.toLowerCase(Locale.ROOT));
        if (entry == null) {
            return;
        }
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            for (boolean more = true; more && xml.hasNext(); ) {
                Execution.checkpoint();
                more = xml.next() != XMLStreamReader.START_ELEMENT || visitor.visit(xml);
            }
        } catch (XMLStreamException malformed) {
            throw new IOException(malformed);
        }
    }

    /** The links of a part by their ids. The empty name stands for the archive itself. */
    Map<String, Link> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, Link> links = new HashMap<>();
        visit(folder + "_rels/" + part.substring(folder.length()) + ".rels", xml -> {
            String type = attribute(xml, "Type");
            String target = attribute(xml, "Target");
            String full = target.startsWith("/") ? target.substring(1) : folder + target;
            links.put(
                    attribute(xml, "Id"),
                    new Link(type.substring(type.lastIndexOf('/') + 1), full.replaceAll("[^/]+/\\.\\./|\\./", "")));
            return true;
        });
        return links;
    }

    /** Empty if the element has none of this name. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    static boolean isSet(XMLStreamReader xml, String name) {
        return attribute(xml, name).equals("1") || attribute(xml, name).equals("true");
    }

    /** Moves to the next element directly inside the present one, whose earlier elements must have been read. */
    static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
        int event = xml.next();
        while (event != XMLStreamReader.START_ELEMENT && event != XMLStreamReader.END_ELEMENT) {
            event = xml.next();
        }
        return event == XMLStreamReader.START_ELEMENT;
    }

    static void skip(XMLStreamReader xml) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            depth += nextChild(xml) ? 1 : -1;
        }
    }

    /** The text of a string's runs, without the phonetic ones, which only say how to pronounce it. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            if (!nextChild(xml)) {
                depth--;
            } else if (xml.getLocalName().equals("t")) {
                text.append(xml.getElementText());
            } else if (xml.getLocalName().equals("r")) {
                depth++;
            } else {
                skip(xml);
            }
        }
        return unescape(text.toString());
    }

    /** Control characters are stored as their codes, such as _x000D_ for a carriage return. */
    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
