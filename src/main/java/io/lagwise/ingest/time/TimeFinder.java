package io.lagwise.ingest.time;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.TimePlan.Part;
import io.lagwise.ingest.time.TimePlan.Role;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the columns that make the time, and the role of each, from their names and first cells. */
public final class TimeFinder {
    private final List<SampleColumn> columns;
    private final boolean named;
    private final ReadOptions options;
    private final TimeFormat format;
    private final String file;

    /**
     * Makes a finder.
     *
     * @param columns all but the station's
     * @param named whether the columns' names are the file's own
     */
    public TimeFinder(List<SampleColumn> columns, boolean named, ReadOptions options, String file) {
        this.columns = columns;
        this.named = named;
        this.options = options;
        this.format = TimeFormat.of(options.timeFormat());
        this.file = file;
    }

    /** A plan in the making. */
    private final class Draft {
        final List<SampleColumn> used = new ArrayList<>();
        final List<Part> parts = new ArrayList<>();
        long scale = 1;
        String pattern = "";

        Draft add(SampleColumn column, Role role) {
            used.add(column);
            parts.add(new Part(column.index, role));
            scale = role == Role.SERIAL || role == Role.DAY_FRACTION ? column.dayQuantum() : scale;
            return this;
        }

        Role last() {
            return parts.get(parts.size() - 1).role();
        }

        boolean repeats() {
            return SampleColumn.distinct(used) < 0.75 * used.get(0).cells.size();
        }

        Optional<SampleColumn> unused(Predicate<SampleColumn> test) {
            return columns.stream()
                    .filter(column -> !used.contains(column))
                    .filter(test)
                    .findFirst();
        }

        Optional<SampleColumn> following() {
            return unused(column -> column.index == used.get(used.size() - 1).index + 1);
        }

        TimePlan plan() {
            ZoneId zone = used.stream()
                    .flatMap(column -> Zones.within(column.name, options.givenZone()).stream())
                    .findFirst()
                    .orElse(options.zone());
            return new TimePlan(List.copyOf(parts), scale, pattern, zone);
        }

        /** The share of the sample's rows that get a time. */
        double success() {
            TimeReader reader = TimeReader.provisional(plan(), options, file);
            Cells cells = new Cells(StandardCharsets.UTF_8, file);
            String[] row = new String
                    [used.stream().mapToInt(column -> column.index).max().orElse(0) + 1];
            Arrays.fill(row, "");
            int rows = 0;
            int read = 0;
            for (int r = 0; r < used.get(0).cells.size() && rows < 200; r++) {
                for (SampleColumn column : used) {
                    row[column.index] = column.cells.get(r);
                }
                rows += row[used.get(0).index].isEmpty() ? 0 : 1;
                read += reader.scan(cells.set(Arrays.asList(row)))
                                && (reader.stamp.orders == 0
                                        || reader.stamp.possible()
                                        || format.order() == DateOrder.YDM)
                        ? 1
                        : 0;
            }
            return read / (double) Math.max(1, rows);
        }
    }

    /** The plan for the columns that the user named. */
    public TimePlan given(List<SampleColumn> chosen) {
        Draft draft = chosen.size() == 1
                ? single(chosen.get(0), true).orElseGet(() -> new Draft().add(chosen.get(0), Role.STAMP))
                : several(chosen);
        return finish(draft).orElseThrow(() -> unreadable(chosen));
    }

    /** The leftmost time, passing over one that has far fewer different values than another. Else row order. */
    public TimePlan detect() {
        List<Draft> drafts = new ArrayList<>();
        namedParts().ifPresent(drafts::add);
        for (SampleColumn column : columns) {
            if (drafts.isEmpty() || !drafts.get(0).used.contains(column)) {
                single(column, false)
                        .or(() -> unnamedParts(column))
                        .map(this::withClock)
                        .ifPresent(drafts::add);
            }
        }
        drafts.removeIf(draft -> finish(draft).isEmpty());
        if (drafts.size() == 1) {
            return drafts.get(0).plan();
        }
        long most = drafts.stream()
                .mapToLong(draft -> SampleColumn.distinct(draft.used))
                .max()
                .orElse(0);
        Optional<Draft> best = drafts.stream()
                .filter(draft -> 2 * SampleColumn.distinct(draft.used) > most)
                .min(Comparator.comparingInt(
                        draft -> Collections.min(draft.plan().columns())));
        if (best.isPresent()) {
            return best.get().plan();
        }
        for (SampleColumn column : columns) {
            if (TimeNames.isTime(column.name) && column.kind() != CellKind.EMPTY) {
                throw unreadable(List.of(column));
            }
        }
        if (!options.timeFormat().isEmpty()) {
            throw new UsageException(
                    file + ": --time-format is given, but no time column was found. Name it with --time");
        }
        return TimePlan.ROW_ORDER;
    }

    private UsageException unreadable(List<SampleColumn> chosen) {
        String example = chosen.stream()
                .map(column -> column.cells.stream()
                        .filter(cell -> !cell.isEmpty())
                        .findFirst()
                        .orElse(""))
                .collect(Collectors.joining(" "));
        return new UsageException(
                file + ": cannot read '" + Shown.clipped(example) + "' in column "
                        + chosen.stream().map(column -> "'" + column.name + "'").collect(Collectors.joining(", "))
                        + " as a time. Give its form with --time-format, other columns with --time, or --time none for row order");
    }

    /** Adds a zone column, and falls back on the user's pattern. Empty if most rows get no time. */
    private Optional<TimePlan> finish(Draft draft) {
        boolean general = draft.success() > 0.5;
        if (!format.pattern().isEmpty()
                && (!general
                        || format.order() == null
                        || (draft.parts.get(0).role() != Role.STAMP
                                && draft.parts.get(0).role() != Role.SIX_DIGITS
                                && draft.used.size() == 1)
                        || draft.used.get(0).kind() == CellKind.NUMBER)) {
            Draft patterned = new Draft();
            draft.used.forEach(column -> patterned.add(column, Role.PATTERN));
            patterned.pattern = format.pattern();
            if (patterned.success() > 0.5
                    && !(general && draft.parts.get(0).role() == Role.SIX_DIGITS && format.order() != null)) {
                draft.parts.clear();
                draft.parts.addAll(patterned.parts);
                draft.pattern = patterned.pattern;
                return Optional.of(draft.plan());
            }
        }
        Role first = draft.parts.get(0).role();
        if (general && first != Role.NUMBER && first != Role.EPOCH && draft.last() != Role.ZONE) {
            draft.following().filter(TimeCells::isHalfDay).ifPresent(column -> draft.add(column, Role.HALF_DAY));
            int next = Collections.max(draft.plan().columns()) + 1;
            draft.unused(column -> TimeCells.isZone(column, column.index == next))
                    .ifPresent(column -> draft.add(column, Role.ZONE));
        }
        return general ? Optional.of(draft.plan()) : Optional.empty();
    }

    /** A time that one column holds. */
    private Optional<Draft> single(SampleColumn column, boolean chosen) {
        Draft draft = new Draft();
        boolean byName = chosen || TimeNames.isTime(column.name);
        if (column.kind() == CellKind.DATE
                || (column.kind() == CellKind.TEXT
                        && !format.pattern().isEmpty()
                        && (byName || !named || TimeNames.mentionsTime(column.name)))) {
            return Optional.of(draft.add(column, Role.STAMP));
        }
        if (column.kind() == CellKind.CLOCK && byName) {
            return Optional.of(draft.add(column, Role.TIME_ALONE));
        }
        if (column.kind() != CellKind.NUMBER) {
            return Optional.empty();
        }
        boolean dateName = TimeNames.isDate(column.name);
        boolean counter = column.name.toLowerCase(Locale.ROOT).matches("\\s*(step|day)s?\\s*");
        boolean packed = !format.is("number")
                && format.epochUnit() == null
                && !format.is("excel")
                && column.mostly(TimeCells::isPackedDate);
        if (packed && (byName || TimeNames.mayBeTime(column.name) || column.varies())) {
            return Optional.of(draft.add(column, Role.STAMP));
        }
        boolean leading = !named
                && column == columns.get(0)
                && (!options.timeFormat().isEmpty() || (TimeCells.epochUnit(column, 9e8) > 1 && column.steady()));
        if (!byName
                && !leading
                && !(TimeNames.mayBeTime(column.name)
                        && (dateName
                                || column.steady()
                                || (column.varies()
                                        && TimeCells.epochUnit(column, 9e8) > 0
                                        && column.name.strip().equalsIgnoreCase("ts"))))
                && !(counter && column.varies() && !column.wholeWithin(0, 31))) {
            return Optional.empty();
        }
        Role role = numberRole(column, dateName || format.order() != null, draft);
        if (role == Role.NUMBER && dateName && !byName && !column.steady()) {
            return Optional.empty();
        }
        return Optional.of(draft.add(column, counter && options.timeFormat().isEmpty() ? Role.NUMBER : role));
    }

    private Role numberRole(SampleColumn column, boolean date, Draft draft) {
        Long unit = format.epochUnit();
        if (format.is("number") || format.is("excel")) {
            return format.is("excel") ? Role.SERIAL : Role.NUMBER;
        }
        if (unit == null && date) {
            if (column.mostlyNumbers(value -> value >= TimeCells.FIRST_YEAR * 100
                            && value < TimeCells.LAST_YEAR * 100
                            && value % 100 >= 1
                            && value % 100 <= 12)
                    && format.order() == null
                    && !column.name.toLowerCase(Locale.ROOT).contains("dd")) {
                return Role.YEAR_MONTH;
            }
            if (column.mostly(cell -> cell.matches("\\d{6}"))
                    && new Draft().add(column, Role.SIX_DIGITS).success() > 0.95) {
                return Role.SIX_DIGITS;
            }
            if (column.mostly(cell -> cell.matches("\\d{3,4}(1[789]|2[01])\\d\\d"))
                    && new Draft().add(column, Role.YEAR_LAST).success() > 0.95) {
                return Role.YEAR_LAST;
            }
            if (column.mostlyNumbers(value -> value >= 3000 && value < 80_000)) {
                return Role.SERIAL;
            }
        }
        draft.scale = unit != null ? unit : TimeCells.epochUnit(column, 1e8);
        if (draft.scale < 0 && column.name.toLowerCase(Locale.ROOT).contains("unix")) {
            draft.scale = Stamp.SECOND;
        }
        return draft.scale < 0 ? Role.NUMBER : Role.EPOCH;
    }

    /** Columns named as a year with a month, or with a day of the year. */
    private Optional<Draft> namedParts() {
        Draft draft = new Draft();
        if (!addNamed(draft, Role.YEAR, column -> column.wholeWithin(0, 9999))) {
            return Optional.empty();
        }
        boolean month = addNamed(
                draft,
                Role.MONTH,
                column -> column.wholeWithin(1, 12)
                        || column.mostly(cell -> CalendarWords.month(cell.toLowerCase(Locale.ROOT)) > 0));
        if (month && addNamed(draft, Role.DAY, column -> column.wholeWithin(1, 31))) {
            return Optional.of(withClock(draft));
        }
        Optional<SampleColumn> day = draft.unused(
                column -> (TimeNames.isPart(column.name, Role.DAY_OF_YEAR) || TimeNames.isPart(column.name, Role.DAY))
                        && column.mostlyNumbers(value -> value >= 1 && value < 368));
        if (day.isPresent()) {
            return Optional.of(
                    withClock(new Draft().add(draft.used.get(0), Role.YEAR).add(day.get(), Role.DAY_OF_YEAR)));
        }
        return month ? Optional.of(draft) : Optional.empty();
    }

    private boolean addNamed(Draft draft, Role role, Predicate<SampleColumn> fits) {
        Optional<SampleColumn> found = draft.unused(column -> TimeNames.isPart(column.name, role) && fits.test(column));
        found.ifPresent(column -> draft.add(column, role));
        return found.isPresent();
    }

    /** In a file with no header: a year of four digits, then a month, then a day. */
    private Optional<Draft> unnamedParts(SampleColumn year) {
        if (named || !year.wholeWithin(TimeCells.FIRST_YEAR, TimeCells.LAST_YEAR)) {
            return Optional.empty();
        }
        Draft draft = new Draft().add(year, Role.YEAR);
        Optional<SampleColumn> month = draft.following().filter(column -> column.wholeWithin(1, 12));
        month.ifPresent(column -> draft.add(column, Role.MONTH));
        if (month.isPresent() && draft.repeats()) {
            return draft.following()
                    .filter(column -> column.wholeWithin(1, 31))
                    .map(column -> draft.add(column, Role.DAY));
        }
        return month.filter(SampleColumn::varies).map(column -> draft);
    }

    /** Adds the columns that give a date its time of day. */
    private Draft withClock(Draft draft) {
        Role first = draft.parts.get(0).role();
        if (first == Role.NUMBER
                || first == Role.EPOCH
                || first == Role.TIME_ALONE
                || first == Role.YEAR_MONTH
                || draft.last() == Role.MONTH
                || TimeCells.hasClock(draft.used.get(draft.used.size() - 1), draft.last())) {
            return draft;
        }
        Predicate<SampleColumn> byName = column -> TimeNames.isPart(column.name, Role.HOUR)
                || (column.kind() == CellKind.CLOCK && TimeNames.mentionsTime(column.name) && draft.repeats());
        Optional<SampleColumn> hour = draft.unused(column -> byName.test(column)
                        && TimeCells.clockRole(column) != null
                        && (column.kind() == CellKind.CLOCK
                                || !column.varies()
                                || first == Role.YEAR
                                || draft.repeats()))
                .or(() -> draft.following()
                        .filter(column -> (column.kind() == CellKind.CLOCK && (!named || draft.repeats()))
                                || (!named
                                        && draft.repeats()
                                        && TimeCells.clockRole(column) != null
                                        && column.varies())));
        hour.ifPresent(column -> draft.add(column, Objects.requireNonNull(TimeCells.clockRole(column))));
        for (Role role : List.of(Role.MINUTES, Role.SECONDS)) {
            if (draft.last() == (role == Role.MINUTES ? Role.HOUR : Role.MINUTES)) {
                draft.following()
                        .filter(column -> column.mostlyNumbers(value -> value >= 0 && value <= 60))
                        .filter(column -> named
                                ? TimeNames.isPart(column.name, role)
                                : draft.repeats() && column.wholeWithin(0, 59))
                        .ifPresent(column -> draft.add(column, role));
            }
        }
        if (draft.last() == Role.CLOCK || draft.last() == Role.SECONDS) {
            draft.following()
                    .filter(column -> TimeNames.isPart(column.name, Role.MILLISECONDS)
                            && column.wholeWithin(0, 999)
                            && (draft.repeats() || !column.varies()))
                    .ifPresent(column -> draft.add(column, Role.MILLISECONDS));
        }
        return draft;
    }

    /** The parts that the user listed: by their names where these tell, and else by their order. */
    private Draft several(List<SampleColumn> chosen) {
        TimeFinder among = new TimeFinder(chosen, named, options, file);
        List<SampleColumn> rest = new ArrayList<>(chosen);
        Draft draft = new Draft();
        Draft date = among.namedParts()
                .or(() -> chosen.stream()
                        .filter(column -> column.kind() == CellKind.DATE || column.largest() > 9999)
                        .findFirst()
                        .flatMap(column -> single(column, true))
                        .filter(found -> found.last() != Role.NUMBER))
                .orElseGet(() -> byPosition(chosen));
        for (int i = 0; i < date.parts.size(); i++) {
            draft.add(date.used.get(i), date.parts.get(i).role());
        }
        draft.scale = date.scale;
        rest.removeAll(draft.used);
        for (SampleColumn column : rest) {
            Role role = TimeCells.roleAfter(draft.last(), column);
            if (role == null && format.pattern().isEmpty()) {
                throw unreadable(chosen);
            }
            draft.add(column, role == null ? Role.CLOCK : role);
        }
        return draft;
    }

    private Draft byPosition(List<SampleColumn> chosen) {
        Draft draft = new Draft();
        if (chosen.size() > 2
                && chosen.get(0).largest() <= 31
                && (chosen.get(2).largest() > 31 || format.order() == DateOrder.DMY || format.order() == DateOrder.MDY)
                && chosen.get(1).largest() <= 31) {
            return draft.add(chosen.get(0), Role.FIRST)
                    .add(chosen.get(1), Role.SECOND)
                    .add(chosen.get(2), Role.LAST_YEAR);
        }
        draft.add(chosen.get(0), Role.YEAR);
        if (chosen.get(1).largest() > 12 || (chosen.size() > 2 && chosen.get(2).largest() > 31)) {
            return draft.add(chosen.get(1), Role.DAY_OF_YEAR);
        }
        draft.add(chosen.get(1), Role.MONTH);
        return chosen.size() > 2 ? draft.add(chosen.get(2), Role.DAY) : draft;
    }
}
