package org.cmalang.interpreter.document;

import java.util.Optional;
import org.apache.poi.ooxml.POIXMLDocument;
import org.apache.poi.ooxml.POIXMLProperties;

/** The properties of a Word or Excel file. */
final class OfficeProperties {
    private OfficeProperties() {}

    /** The file gets no date, so the same script gives the same file. */
    static void set(POIXMLDocument file, String title) {
        POIXMLProperties.CoreProperties properties = file.getProperties().getCoreProperties();
        properties.setTitle(PlainText.line(title));
        properties.setCreator("cma");
        properties.setCreated(Optional.empty());
    }
}
