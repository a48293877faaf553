package org.cmalang.stdlib.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The least that makes an xlsx workbook, in the strict namespaces, for markup that no library writes. */
final class MadeWorkbook {
    private MadeWorkbook() {}

    /** With this content of its one worksheet, and these further elements in the workbook. */
    static byte[] of(String worksheet, String settings) throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/1.xml'/></Relationships>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://purl.oclc.org/ooxml/officeDocument/relationships'><sheets><sheet name='S' r:id='a'/></sheets>"
                        + settings + "</workbook>",
                "xl/worksheets/1.xml",
                "<worksheet>" + worksheet + "</worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
