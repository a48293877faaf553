package org.cmalang.stdlib.io.sheet.internal;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** A workbook stores a date as a count of days. It is read as text, lest it pass for an N or a correlation. */
final class DateCells {
    /** The day after 9999-12-31, from which on a spreadsheet shows no date. */
    private static final int END_OF_CALENDAR = 2_958_466;

    private DateCells() {}

    /** The date or time in ISO form, if the cell shows its number as one. */
    static Optional<String> text(Cell cell, double days) {
        if (days < 0 || days >= END_OF_CALENDAR || !isDate(cell.getDataFormatId(), cell.getDataFormatString())) {
            return Optional.empty();
        }
        LocalDateTime moment = cell.asDate();
        boolean wholeDay = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
        return Optional.of((days < 1 ? moment.toLocalTime() : wholeDay ? moment.toLocalDate() : moment).toString());
    }

    /** The built-in formats are those of ECMA-376, part 1, 18.8.30. */
    private static boolean isDate(@Nullable Integer id, @Nullable String format) {
        if (id != null
                && ((id >= 14 && id <= 22)
                        || (id >= 27 && id <= 36)
                        || (id >= 45 && id <= 47)
                        || (id >= 50 && id <= 58))) {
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
