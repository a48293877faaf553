package org.cmalang.stdlib.io.workbook.internal;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A workbook stores a date as a count of days. It is read as text, so that it is not taken for an N or a correlation. */
final class DateCells {
    /** The day after 9999-12-31, from which on a spreadsheet shows no date. */
    private static final int END_OF_CALENDAR = 2_958_466;

    private static final int MARCH_1900 = 61;
    private static final double MILLISECONDS_A_DAY = 86_400_000;

    private DateCells() {}

    /** Gives a number that the cell shows as a date or a time in ISO form, and any other as it is. */
    static void put(Worksheet rows, int column, double days, boolean shownAsDate, boolean from1904) {
        if (!shownAsDate || days < 0 || days >= END_OF_CALENDAR) {
            rows.number(column, days);
            return;
        }
        // Spreadsheets count 29 February 1900, which did not exist.
        LocalDate dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < MARCH_1900 ? 31 : 30);
        LocalDateTime moment = dayZero.atStartOfDay().plus(Math.round(days * MILLISECONDS_A_DAY), ChronoUnit.MILLIS);
        rows.text(column, days < 1 ? moment.toLocalTime().toString() : text(moment));
    }

    static String text(LocalDateTime moment) {
        return (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment).toString();
    }

    /** The built-in formats are those of ECMA-376, part 1, 18.8.30. */
    static boolean isDate(int id, @Nullable String format) {
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) {
            return true;
        }
        for (int i = 0; format != null && i < format.length(); i++) {
            char c = Character.toLowerCase(format.charAt(i));
            if (c == '"' || c == '[') {
                i = Math.max(i, format.indexOf(c == '"' ? '"' : ']', i + 1));
            } else if (c == '\\' || c == '_' || c == '*') {
                i++;
            } else if ("dmyh0#".indexOf(c) >= 0) {
                return Character.isLetter(c) && !format.equalsIgnoreCase("standard");
            }
        }
        return false;
    }
}
