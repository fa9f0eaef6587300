package io.lagwise.ingest.layout;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.CalendarWords;
import io.lagwise.ingest.time.CellKind;
import io.lagwise.ingest.time.TimeNames;
import io.lagwise.ingest.time.TimePlan;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises tables with a month on each line and a column for each day, or a year and its months, whose columns are no variables. */
public final class MonthRows {
    private static final int DAYS = 31;
    private static final int MONTHS = 12;

    private MonthRows() {}

    /** Refuses such a table, unless the user has said where the time is, or that the columns are stations. */
    public static void refuse(Outline outline, ReadOptions options) {
        HeadedRows table = outline.first();
        List<TimePlan.Role> time =
                table.roles().time().parts().stream().map(TimePlan.Part::role).toList();
        List<String> values = table.roles().values(table.names());
        boolean noDays = time.isEmpty()
                || time.equals(List.of(TimePlan.Role.YEAR, TimePlan.Role.MONTH))
                || time.equals(List.of(TimePlan.Role.YEAR_MONTH))
                || time.equals(List.of(TimePlan.Role.NUMBER));
        boolean byDay = table.header().isEmpty()
                ? time.size() == 2 && values.size() >= DAYS && values.size() % DAYS <= 3
                : numberedAsDays(values)
                        && (!time.isEmpty()
                                || values.stream().anyMatch(name -> TimeNames.isPart(name, TimePlan.Role.MONTH)));
        if (!options.time().isEmpty()
                || !Shape.wide(outline.file().name(), options).isEmpty()) {
            return;
        }
        if (noDays && byDay) {
            throw refusal(outline.file().name());
        }
        if (noDays && values.size() >= MONTHS && namedAsMonths(values)) {
            throw refusal(outline.file().name(), "year", "month");
        }
    }

    private static boolean namedAsMonths(List<String> names) {
        return names.stream()
                        .map(name -> CalendarWords.month(
                                name.toLowerCase(Locale.ROOT).replace(".", "")))
                        .filter(month -> month > 0)
                        .distinct()
                        .count()
                == MONTHS;
    }

    private static UsageException refusal(String file) {
        return refusal(file, "month", "day");
    }

    private static UsageException refusal(String file, String line, String column) {
        return new UsageException(file + " seems to hold a " + line + " on each line, with a column for each " + column
                + ". That layout cannot be read: export it with one row for each " + column
                + ". If the columns are variables or stations, give --time or --wide");
    }

    /** Refuses long rows with no header and no time that all hold a year and month at one place near their start. */
    static void refusePacked(List<SampleLine> rows, String file) {
        Pattern month = Pattern.compile("(1[89]|20)\\d\\d ?( [1-9]|0[1-9]|1[0-2])");
        for (int place = 0; place < 30 && rows.stream().allMatch(row -> row.width() >= DAYS - 3); place++) {
            int from = place;
            List<String> months = rows.stream()
                    .map(row ->
                            month.matcher(row.text()).region(from, row.text().length()))
                    .takeWhile(Matcher::lookingAt)
                    .map(found -> found.group(2))
                    .toList();
            if (months.size() == rows.size() && Set.copyOf(months).size() > 2) {
                throw refusal(file);
            }
        }
    }

    private static boolean numberedAsDays(List<String> names) {
        Map<String, Set<Integer>> numbers = new HashMap<>();
        Pattern numbered = Pattern.compile("(\\D*)(\\d{1,3})(\\D*)");
        names.stream()
                .map(numbered::matcher)
                .filter(Matcher::matches)
                .forEach(name -> numbers.computeIfAbsent(name.group(1) + " " + name.group(3), key -> new HashSet<>())
                        .add(Integer.parseInt(name.group(2))));
        return numbers.values().stream()
                .anyMatch(days -> days.size() == DAYS && Collections.min(days) == 1 && Collections.max(days) == DAYS);
    }

    /** Refuses lines of fixed widths whose fields touch, so that blanks do not separate them. */
    static void refuseTouching(List<SampleLine> rows, String file) {
        Pattern packed = Pattern.compile("[A-Z0-9]*(1[89]|20)\\d\\d(0[1-9]|1[0-2])[A-Z][A-Z0-9]{2,}(-9+)?");
        Pattern touching = Pattern.compile("-?[\\d.]+[A-Za-z]?(-\\d{3}[\\d.]*)+|-?\\d+\\.\\d+(-\\d+\\.\\d+)+");
        long months = rows.stream()
                .filter(row -> row.width() >= 12
                        && packed.matcher(Shown.clipped(row.cell(0))).matches())
                .count();
        List<SampleLine> joined = rows.stream()
                .filter(row -> IntStream.range(1, row.width())
                        .anyMatch(cell -> row.kind(cell) == CellKind.TEXT
                                && touching.matcher(Shown.clipped(row.cell(cell)))
                                        .matches()))
                .toList();
        boolean ragged = rows.stream().map(SampleLine::width).distinct().count() > 1;
        if (2 * months > rows.size() || (ragged && 5 * joined.size() > rows.size())) {
            throw new UsageException(file + " has fields of fixed widths with no blank between them"
                    + (2 * months > rows.size() ? ", and seems to hold a month on each line" : "") + ", as in '"
                    + Shown.clipped((joined.isEmpty() ? rows : joined).get(0).text())
                    + "'. That layout cannot be read: export it as CSV, with one row for each time");
        }
    }
}
