package io.lagwise.ingest.layout;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.text.Dialect;
import io.lagwise.ingest.text.Gaps;
import io.lagwise.ingest.text.JsonSplitter;
import io.lagwise.ingest.text.Records;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.TimeNames;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.ingest.time.Zones;
import io.lagwise.series.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the table in the first lines of a file: its separator, its header and its first row. */
public final class TableFinder {
    private static final int LINES_KEPT = 60;

    private final DataFile file;
    private final Head head;
    private final ReadOptions options;
    private final boolean alone;

    private TableFinder(DataFile file, Head head, ReadOptions options, boolean alone) {
        this.file = file;
        this.head = head;
        this.options = options;
        this.alone = alone;
    }

    /** One way to read the lines. */
    private record Candidate(
            Dialect dialect,
            boolean comments,
            List<SampleLine> lines,
            Body body,
            Body.Run run,
            @Nullable Header header) {
        /** Blanks also cut text into cells, and so find digits that are no values. */
        double score() {
            return (double) body.score() * (dialect.blanks() ? 0.8 : 1) * (body.filled > 1 ? 1 : 0.9);
        }

        /** Such a table stands even if its stamps, in a form that is not known, hold most of its digits. */
        boolean namesItsTime() {
            return header != null
                    && !dialect.blanks()
                    && body.filled > 1
                    && header.names().size() == body.filled
                    && header.names().stream().anyMatch(TimeNames::isTime)
                    && 2 * body.rows.size() > lines.size();
        }

        boolean named() {
            return header != null
                    && body.hasNumbers()
                    && (body.filled > 1
                            || (body.dateColumn < 0
                                    && !header.names().get(0).contains(":")
                                    && header.names().get(0).length() < 30));
        }
    }

    /** Empty if the file has no rows of data. {@code alone} says that no other file could have the options' columns. */
    public static Optional<Outline> find(InputStream text, DataFile file, ReadOptions options, boolean alone)
            throws IOException {
        return find(text, file, options, alone, Head.ROWS);
    }

    /** The outline, if the first few rows show the very layout that many rows showed in another file. */
    public static Optional<Outline> confirm(InputStream text, DataFile file, ReadOptions options, Outline other)
            throws IOException {
        try {
            return find(text, file, options, false, Head.FEWEST_ROWS).filter(other::laidOutAs);
        } catch (UsageException e) {
            return Optional.empty();
        }
    }

    private static Optional<Outline> find(InputStream text, DataFile file, ReadOptions options, boolean alone, int rows)
            throws IOException {
        boolean json = file.kind() == DataFile.Kind.JSON;
        Head head = Head.read(text, file, json ? 1 : Objects.requireNonNullElse(options.headerRow(), 1), rows);
        TableFinder finder = new TableFinder(file, head, options, alone);
        if (json) {
            return Optional.of(finder.json());
        }
        Optional<Candidate> best = finder.best(true);
        return (best.isPresent() ? best : finder.best(false)).map(finder::outline);
    }

    private Outline json() throws IOException {
        Dialect dialect = Dialect.of(Dialect.JSON);
        Records records = head.records(dialect);
        List<List<String>> rows =
                head.cut(records, false).stream().map(SampleLine::cells).toList();
        if (rows.isEmpty()) {
            throw new UsageException(
                    file.name() + " is JSON, but not JSON Lines: each line must hold one whole object");
        }
        List<String> names = List.copyOf(((JsonSplitter) records.splitter).names());
        return new Outline(
                file,
                dialect,
                false,
                new HeadedRows(0, List.of(), names, roles(names, true, rows)),
                0,
                List.of(),
                0,
                List.of(),
                form(dialect));
    }

    private List<Dialect> dialects() {
        Optional<Character> given = file.kind().converted()
                ? Optional.of('\t')
                : Optional.ofNullable(options.separator()).or(head::declaredSeparator);
        List<Dialect> dialects = new ArrayList<>();
        for (char separator : given.map(String::valueOf).orElse("\t;|, ").toCharArray()) {
            // The tab stands also for a file of one column.
            if (separator == '\t' || given.isPresent() || head.contains(separator)) {
                dialects.add(Dialect.of(separator));
                if (separator == Dialect.BLANKS && head.contains(':')) {
                    dialects.add(new Dialect(separator, true, List.of()));
                }
            }
        }
        return dialects;
    }

    /** Of the separators that make values of most digits, one under which a header fits; and of those the best. */
    private Optional<Candidate> best(boolean comments) throws IOException {
        List<Candidate> candidates = new ArrayList<>();
        UsageException tooWide = null;
        List<Dialect> dialects = dialects();
        for (int d = dialects.size() - 1; d >= 0; d--) {
            if (dialects.get(d).equals(Dialect.of('\t')) && !head.contains('\t') && beatsOneColumn(candidates)) {
                continue;
            }
            try {
                candidate(dialects.get(d), comments).ifPresent(found -> candidates.add(0, found));
            } catch (UsageException e) {
                tooWide = tooWide == null ? e : tooWide;
            }
        }
        double most = candidates.stream().mapToDouble(Candidate::score).max().orElse(0);
        if (tooWide != null
                && candidates.stream().noneMatch(candidate -> candidate.named() && candidate.body().filled > 1)) {
            throw tooWide;
        }
        return candidates.stream()
                .filter(candidate -> candidate.score() >= 0.55 * most || candidate.namesItsTime())
                .max(Comparator.comparing(Candidate::named)
                        .thenComparing(candidate -> candidate.named() && candidate.body().filled > 1)
                        .thenComparingDouble(Candidate::score));
    }

    /** Whether a reading as one column would lose even if it made values of all digits, and so need not be tried. */
    private boolean beatsOneColumn(List<Candidate> candidates) {
        return candidates.stream()
                .anyMatch(found -> found.named() && found.body().filled > 1 && 2 * found.score() >= head.mostDigits());
    }

    private Optional<Candidate> candidate(Dialect dialect, boolean comments) throws IOException {
        List<SampleLine> lines = head.cut(head.records(dialect), comments);
        Integer headerRow = options.headerRow();
        boolean given = headerRow != null && headerRow > 0;
        if (given && !lines.isEmpty() && lines.get(0).number() != Objects.requireNonNull(headerRow)) {
            return Optional.empty();
        }
        List<SampleLine> rest = given && !lines.isEmpty() ? lines.subList(1, lines.size()) : lines;
        if (rest.stream().allMatch(line -> line.digits() == 0)) {
            return Optional.empty();
        }
        Body body = new Body(rest);
        if (body.rows.isEmpty()) {
            return Optional.empty();
        }
        if (given) {
            Header header = new Header(lines.get(0).number(), Header.written(lines.get(0), body.filled, dialect));
            Body.Run run = new Body.Run(lines.subList(0, lines.indexOf(body.rows.get(0))), body.rows);
            boolean fits = header.names().size() >= body.filled - 1 || options.separator() != null || !dialect.blanks();
            return fits ? Optional.of(new Candidate(dialect, comments, lines, body, run, header)) : Optional.empty();
        }
        Function<Body.Run, Optional<Header>> headers =
                run -> headerRow == null ? Header.above(run, body, dialect) : Optional.empty();
        Body.Run run = body.firstRun(headers);
        return Optional.of(new Candidate(
                dialect, comments, lines, body, run, headers.apply(run).orElse(null)));
    }

    private Outline outline(Candidate found) {
        Header header = found.header();
        SampleLine firstRow = found.run().rows().get(0);
        if (found.dialect().blanks() || found.body().filled == 1) {
            MonthRows.refuseTouching(
                    found.lines().stream()
                            .filter(line -> !line.comment() && line.number() >= firstRow.number())
                            .toList(),
                    file.name());
        }
        if (header == null && options.headerRow() == null) {
            refuseMisfit(found);
        }
        List<String> written = header == null ? List.of() : header.names();
        boolean ownWidth =
                header != null && found.run().rows().stream().noneMatch(row -> row.width() == found.body().width);
        List<String> names = Header.complete(written, ownWidth ? firstRow.filled() : found.body().filled);
        Optional<List<String>> renamed = renamed(names, header != null);
        names = renamed.orElse(names);
        Dialect dialect = found.dialect().blanks()
                ? new Dialect(
                        Dialect.BLANKS,
                        found.dialect().joinsClock(),
                        found.body().spans(names.size()))
                : found.dialect();
        Roles roles = roles(names, header != null || renamed.isPresent(), firstRows(found, written));

        if (header == null && roles.time().rowOrder() && options.time().isEmpty()) {
            MonthRows.refusePacked(found.body().rows, file.name());
        }
        int headerLine = header == null ? 0 : header.line();
        List<SampleLine> above = found.lines().stream()
                .filter(line -> line.number() < firstRow.number() && line.number() != headerLine)
                .toList();
        roles = new Roles(roles.station(), withDeclaredZone(roles.time(), names, above, headerLine), roles.usedTimes());
        int unseen = Math.max(0, Objects.requireNonNullElse(options.headerRow(), 0) - 1);
        List<String> kept = IntStream.range(0, above.size())
                .filter(line -> line == 0 || line >= above.size() - LINES_KEPT)
                .mapToObj(line -> Shown.clipped(above.get(line).text()))
                .toList();
        return new Outline(
                file,
                dialect,
                found.comments(),
                new HeadedRows(firstRow.offset(), written, names, roles),
                headerLine,
                kept,
                above.size() + unseen,
                above.stream()
                        .filter(line -> options.sentinels())
                        .flatMap(line -> Gaps.declared(line.text()).stream())
                        .distinct()
                        .toList(),
                form(dialect));
    }

    /** The rows from the first up to any other header. */
    private static List<List<String>> firstRows(Candidate found, List<String> header) {
        List<List<String>> rows = new ArrayList<>();
        int start = found.run().rows().get(0).number();
        for (SampleLine line : found.lines()) {
            if (line.number() >= start && found.body().isRow(line)) {
                rows.add(line.cells());
            } else if (line.number() > start
                    && line.digits() == 0
                    && line.width() > 1
                    && !line.cells().equals(header)
                    && line.cells().stream().anyMatch(TimeNames::isTime)) {
                break;
            }
        }
        return rows;
    }

    private Roles roles(List<String> names, boolean named, List<List<String>> rows) {
        if (alone) {
            Roles.requireGiven(
                    names,
                    options.station() != null
                                    && Roles.stationInPath(file.path(), options).isPresent()
                                    && options.stationFromPath() == null
                            ? options.withoutStation()
                            : options);
        }
        return Roles.of(names, named, rows, options, file.name());
    }

    /** Reading on would put values under the wrong names, or under none. */
    private void refuseMisfit(Candidate found) {
        List<SampleLine> above = found.run().above();
        SampleLine line = above.isEmpty() ? null : above.get(above.size() - 1);
        if (line != null
                && !line.comment()
                && line.filled() > 1
                && line.digits() == 0
                && line.filled() != found.body().filled
                && !line.text().contains(":")
                && line.cells().stream().anyMatch(TimeNames::isTime)) {
            throw new UsageException(file.name() + ": line " + line.number() + " looks like a header of "
                    + line.filled() + " names, but the rows have " + found.body().filled + " cells, as in '"
                    + Shown.clipped(found.run().rows().get(0).text())
                    + "'. If commas also mark decimals, export with semicolons. Otherwise give --separator, --header-row "
                    + line.number() + ", or --header-row 0 with --columns");
        }
    }

    private Optional<List<String>> renamed(List<String> names, boolean hasHeader) {
        List<String> general = new ArrayList<>();
        List<String> chosen = null;
        for (String argument : options.columns()) {
            int equals = argument.indexOf('=');
            List<String> list = Stream.of(argument.substring(equals + 1).split(",", -1))
                    .map(String::strip)
                    .toList();
            if (equals < 0) {
                general.addAll(list);
            } else if (chosen == null && file.path().contains(argument.substring(0, equals))) {
                chosen = list;
            }
        }
        chosen = chosen == null && !general.isEmpty() && (!hasHeader || alone) ? general : chosen;
        if (chosen != null && chosen.size() != names.size()) {
            throw new UsageException("--columns gives " + Numbers.counted(chosen.size(), "name") + ", but "
                    + file.name() + " has " + Numbers.counted(names.size(), "column"));
        }
        return Optional.ofNullable(chosen).map(list -> Header.complete(list, names.size()));
    }

    /** A zone in the units under the time's name counts as one in the name; one above the header yields to the user's. */
    private TimePlan withDeclaredZone(TimePlan time, List<String> names, List<SampleLine> above, int headerLine) {
        if (!time.calendar()
                || time.columns().stream()
                        .anyMatch(column -> Zones.within(names.get(column), options.givenZone())
                                .isPresent())) {
            return time;
        }
        Stream<ZoneId> inUnits = above.stream()
                .filter(line -> headerLine > 0 && line.number() > headerLine && line.digits() == 0)
                .flatMap(line -> time.columns().stream()
                        .flatMap(column -> Zones.within(line.cell(column), options.givenZone()).stream()));
        Stream<ZoneId> inMetadata = above.stream()
                .filter(line -> options.givenZone() == null)
                .flatMap(line -> Zones.declared(line.text()).stream());
        return Stream.concat(inUnits, inMetadata)
                .findFirst()
                .map(time::withZone)
                .orElse(time);
    }

    private String form(Dialect dialect) {
        return file.kind().converted()
                ? file.kind() == DataFile.Kind.NETCDF ? "NetCDF-4" : "xlsx"
                : (file.gzip() ? "gzip, " : "") + head.encoding() + " text, " + dialect.describe();
    }
}
