package org.cmalang.stdlib.io.workbook.internal;

import com.bedatadriven.spss.SpssDataFileReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.cmalang.stdlib.AnalysisException;

/**
 * Expands the compressed cases of an SPSS file, as the PSPP manual describes under "System File Format". The library
 * can do so too, but fails on the padding that R and Python write after each case.
 */
final class SavCompression {
    private static final int LAYOUT_CODE_AT = 64;
    private static final int COMPRESSION_AT = 72;
    private static final int BIAS_AT = 84;
    private static final int UNIT = 8;
    private static final int MAX_BYTES = 500 << 20;

    private static final int PADDING = 0;
    private static final int END = 252;
    private static final int VERBATIM = 253;
    private static final int SPACES = 254;
    private static final int MISSING = 255;

    private SavCompression() {}

    /** The same file without compression. */
    static byte[] expand(String name, byte[] file) throws IOException {
        ByteArrayInputStream stream = new ByteArrayInputStream(file);
        if (!new SpssDataFileReader(stream).isCompressed()) {
            return file;
        }
        ByteOrder order = file[LAYOUT_CODE_AT] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer in = ByteBuffer.wrap(file).order(order).position(file.length - stream.available());
        double bias = in.getDouble(BIAS_AT);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, in.position());
        byte[] codes = new byte[UNIT];
        ByteBuffer value = ByteBuffer.allocate(UNIT).order(order);
        for (int next = UNIT, code = PADDING; code != END && (next < UNIT || in.hasRemaining()); ) {
            if (next == UNIT) {
                in.get(codes);
                next = 0;
            }
            code = Byte.toUnsignedInt(codes[next++]);
            switch (code) {
                case PADDING, END -> {
                    continue;
                }
                case VERBATIM -> in.get(value.array());
                case SPACES -> Arrays.fill(value.array(), (byte) ' ');
                case MISSING -> value.putDouble(0, -Double.MAX_VALUE);
                default -> value.putDouble(0, code - bias);
            }
            out.write(value.array());
            if (out.size() > MAX_BYTES) {
                throw new AnalysisException(
                        name + " unpacks to more than the limit of 500 MB", "Save only the variables that are needed.");
            }
        }
        byte[] expanded = out.toByteArray();
        ByteBuffer.wrap(expanded).putInt(COMPRESSION_AT, 0);
        return expanded;
    }
}
