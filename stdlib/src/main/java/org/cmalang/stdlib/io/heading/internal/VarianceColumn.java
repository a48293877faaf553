package org.cmalang.stdlib.io.heading.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;

/**
 * A column of sampling variances or standard errors. That of Fisher's z is 1/(N - 3), which tells z from r and gives N.
 *
 * @param power 1 for variances, and 2 for standard errors
 */
public record VarianceColumn(Header header, int column, int power) {
    private static final String OF_Z = "(fishers?z|z|zr|zi|es|yi|i)?";

    /** The share of the rows that must fit, since some sheets correct a few variances by hand. */
    private static final double MOSTLY = 0.8;

    /** Few digits must not make any value fit. */
    private static final double LARGEST_ROUNDING = 0.1;

    private static final double SMALLEST_ROUNDING = 1e-4;

    /** Those that may belong to Fisher's z, with the ones that say so first. */
    public static List<VarianceColumn> find(Header header) {
        List<VarianceColumn> found = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            String key = CellText.squash(header.heading(column));
            int power = names(key, "(v|var|variance|samplingvariance)")
                    ? 1
                    : names(key, "(se|stderr|standarderror)") ? 2 : 0;
            if (power > 0 && header.holdsNumbers(column)) {
                found.add(key.contains("z") ? 0 : found.size(), new VarianceColumn(header, column, power));
            }
        }
        return found;
    }

    /** The N that gives this row's variance of z, or NaN. */
    public double size(int row) {
        double value = header.cells().number(row, column);
        return value > 0 ? Math.rint(1 / Math.pow(value, power) + 3) : Double.NaN;
    }

    /** Whether the column fits the variance of z, and fits it better than that of r, (1 - r²)²/(N - 1). */
    public boolean showsFishersZ(int values, int sizes) {
        Cells cells = header.cells();
        List<Integer> rows = header.sample(column);
        int likeZ = 0;
        int likeR = 0;
        for (int row : rows) {
            double n = cells.size(row, sizes);
            double r = cells.statistic(row, values);
            likeZ += fits(row, 1 / (n - 3)) ? 1 : 0;
            likeR += fits(row, Math.pow(1 - r * r, 2) / (n - 1)) ? 1 : 0;
        }
        return likeZ >= MOSTLY * rows.size() && likeZ > likeR;
    }

    private boolean fits(int row, double variance) {
        double written = header.cells().number(row, column);
        if (!(written > 0)) {
            return false;
        }
        double halfOfLastDigit =
                0.5001 * Math.pow(10, -BigDecimal.valueOf(written).scale());
        double rounding = Math.max(SMALLEST_ROUNDING * written, Math.min(LARGEST_ROUNDING * written, halfOfLastDigit));
        return Math.abs(written - Math.pow(variance, 1.0 / power)) <= rounding;
    }

    private static boolean names(String key, String statistic) {
        return key.length() < 30
                && (key.contains("v") || key.contains("s"))
                && key.matches(statistic + OF_Z + "|" + OF_Z + statistic);
    }
}
