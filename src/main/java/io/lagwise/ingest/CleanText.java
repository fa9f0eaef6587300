package io.lagwise.ingest;

import io.lagwise.fault.UsageException;
import io.lagwise.series.TimeAxis;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the cells of clean text: plain numbers, and ISO dates or stamps. */
final class CleanText {
    private static final Set<String> GAPS = Set.of("", "na", "nan", "null");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private CleanText() {}

    static boolean isGap(String cell) {
        return GAPS.contains(cell.strip().toLowerCase(Locale.ROOT));
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell.strip()).matches();
    }

    static double number(String cell, String where) {
        if (isGap(cell)) {
            return Double.NaN;
        }
        if (!isNumber(cell)) {
            throw new UsageException(where + ": '" + cell + "' is not a number");
        }
        return Double.parseDouble(cell);
    }

    static double stamp(String cell, String where) {
        String text = cell.strip().replace(' ', 'T');
        try {
            if (text.length() == 10) {
                return TimeAxis.time(LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC));
            }
            java.time.temporal.TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
            return TimeAxis.time(
                    parsed instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(parsed));
        } catch (DateTimeException e) {
            throw new UsageException(
                    where + ": '" + cell + "' is not an ISO date or stamp; name the time column with --time");
        }
    }
}
