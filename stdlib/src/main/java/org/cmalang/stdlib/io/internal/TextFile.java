package org.cmalang.stdlib.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/**
 * Text decoded from the bytes of a file, without its byte-order mark. UTF-8, UTF-16 and UTF-32 are recognised. A byte
 * that is not UTF-8 is read as Windows-1252, so a file that mixes the two is read too.
 */
public record TextFile(String text, Charset encoding) {
    /** How the refusal of a binary file ends. */
    public static final String BINARY = " is not a text file but a binary one";

    private static final int MEGABYTE = 1 << 20;

    /** How much of a file is looked at to tell its encoding, and whether it is text at all. */
    private static final int PROBE = 4096;

    public static TextFile read(Path file, int maxMegabytes) {
        return decode(FileFaults.name(file), bytes(file, maxMegabytes));
    }

    /** The content of a file, which may be a pipe or a device of unknown size. */
    public static byte[] bytes(Path file, int maxMegabytes) {
        int limit = maxMegabytes * MEGABYTE;
        try (InputStream in = Files.newInputStream(file)) {
            long size = Files.size(file);
            if (size <= limit) {
                byte[] bytes = size > 0 ? Files.readAllBytes(file) : in.readNBytes(limit + 1);
                if (bytes.length <= limit) {
                    return bytes;
                }
            }
        } catch (IOException fault) {
            throw FileFaults.reading(file, fault);
        }
        throw new AnalysisException(
                FileFaults.name(file) + " is larger than the limit of " + maxMegabytes + " MB",
                "Check that it is the right file, or split it.");
    }

    /** Finds the encoding. The name is what an error calls the bytes. */
    public static TextFile decode(String name, byte[] bytes) {
        Charset wide = wideEncoding(bytes);
        if (wide != null) {
            return decode(name, bytes, wide);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? checked(name, text, StandardCharsets.UTF_8) : legacy(name, bytes);
    }

    public static TextFile decode(String name, byte[] bytes, Charset encoding) {
        try {
            return checked(
                    name, encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), encoding);
        } catch (IOException malformed) {
            throw new AnalysisException(
                    name + " is not text in the encoding " + encoding.name(),
                    "It may be damaged, or of another kind. Save it again as UTF-8 text.");
        }
    }

    /** Whether letters outside ASCII may be wrong, since a file does not name its code page. */
    public boolean isGuessed() {
        return !encoding.name().startsWith("UTF");
    }

    private static TextFile legacy(String name, byte[] bytes) {
        Charset windows = Charset.forName("windows-1252");
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        Charset encoding = StandardCharsets.UTF_8;
        for (CoderResult step = utf8.decode(in, out, true); step.isError(); step = utf8.decode(in, out, true)) {
            out.put(new String(new byte[] {in.get()}, windows));
            encoding = windows;
        }
        return checked(name, out.flip().toString(), encoding);
    }

    /** Without a mark, UTF-16 shows by the zero byte in each of its digits and separators. */
    private static @Nullable Charset wideEncoding(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        int[] zeros = new int[2];
        int probe = Math.min(bytes.length, PROBE);
        for (int i = 0; i < probe; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (zeros[1] > probe / 4 && zeros[0] <= zeros[1] / 16)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || (zeros[0] > probe / 4 && zeros[1] <= zeros[0] / 16)) {
            return StandardCharsets.UTF_16BE;
        }
        return null;
    }

    /** Whether the bytes open with this signature. */
    public static boolean startsWith(byte[] bytes, int... signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) signature[i]) {
                return false;
            }
        }
        return true;
    }

    private static TextFile checked(String name, String text, Charset encoding) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\uFEFF') {
            start++;
        }
        // Old DOS programs end a file with Ctrl-Z, and some transfers pad it with zeros.
        int end = text.length();
        while (end > start && (text.charAt(end - 1) == 0x1A || text.charAt(end - 1) == 0)) {
            end--;
        }
        String content = text.substring(start, end);
        if (isBinary(content.isEmpty() ? text : content)) {
            throw new AnalysisException(name + BINARY, "Check the name, or save it as plain text.");
        }
        return new TextFile(content, encoding);
    }

    private static boolean isBinary(String text) {
        int probe = Math.min(text.length(), PROBE);
        int controls = 0;
        for (int i = 0; i < probe; i++) {
            char c = text.charAt(i);
            controls += c < ' ' && !Character.isWhitespace(c) ? 1 : 0;
        }
        // A stray zero byte, as fixed-width exports leave, does not make a file binary.
        return controls > (text.indexOf(0) >= 0 ? probe / 50 : 4 + probe / 20);
    }
}
