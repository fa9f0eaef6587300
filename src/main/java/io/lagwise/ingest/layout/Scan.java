package io.lagwise.ingest.layout;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.ColumnClues;
import io.lagwise.ingest.text.JsonSplitter;
import io.lagwise.ingest.text.Records;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.DateClues;
import io.lagwise.ingest.time.TimeReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A quick pass over a stretch of a file, for what a sample cannot settle: changed headers, the order of dates, decimal
 * marks, and which columns hold numbers. Scans of neighbouring stretches merge.
 */
public final class Scan implements Serializable {
    private static final long serialVersionUID = 1;

    /** The lines that may stand between a header and its first row. */
    private static final int PATIENCE = 6;

    public final ArrayList<HeadedRows> sections = new ArrayList<>();

    /** For each section, the number of rows by their number of cells. */
    public final ArrayList<long[]> widths = new ArrayList<>();

    public final LinkedHashMap<String, ColumnClues> columns = new LinkedHashMap<>();
    public final DateClues dates = new DateClues();
    public final SeriesClues series;

    /** Whether the stretch may depend on those before it, so that the file must be scanned in one piece. */
    public boolean entangled;

    /** Whether quoted cells may hold line ends, so that the file must also be read in one piece. */
    public boolean openQuotes;

    private Scan(SeriesClues series) {
        this.series = series;
    }

    /** Scans the rows that start in {@code [start, end)}. */
    public static Scan of(Outline outline, InputStream in, long start, long end, ReadOptions options)
            throws IOException {
        Scan scan = new Scan(new SeriesClues(outline, options));
        scan
                .new Pass(
                        outline,
                        outline.records(in, start, end, outline.first().names()),
                        options,
                        start == 0 && end == Long.MAX_VALUE)
                .run(end == Long.MAX_VALUE);
        if (start == 0 && end == Long.MAX_VALUE) {
            scan.series.settle();
        }
        return scan;
    }

    public Scan merge(Scan later) {
        entangled |= later.entangled;
        Arrays.setAll(
                widths.get(0), cells -> widths.get(0)[cells] + later.widths.get(0)[cells]);
        later.columns.forEach((name, clues) -> columns.merge(name, clues, ColumnClues::merge));
        dates.merge(later.dates);
        series.merge(later.series);
        return this;
    }

    private final class Pass {
        private final Outline outline;
        private final Records records;
        private final Cells cells;
        private final ReadOptions options;
        private final boolean whole;
        private HeadedRows section;
        private TimeReader time;
        private ColumnClues[] clues = new ColumnClues[0];
        private int[] watched = new int[0];
        private long[] counts = new long[0];
        private @Nullable HeadedRows pending;
        private int waited;

        Pass(Outline outline, Records records, ReadOptions options, boolean whole) {
            this.outline = outline;
            this.records = records;
            this.cells = records.cells;
            this.options = options;
            this.whole = whole;
            this.section = outline.first();
            this.time = reader(section);
            begin();
        }

        private TimeReader reader(HeadedRows of) {
            return TimeReader.provisional(
                    of.roles().time(), options, outline.file().name());
        }

        private void begin() {
            counts = new long[section.width() + 2];
            sections.add(section);
            widths.add(counts);
            watch(section.names());
        }

        private void watch(List<String> names) {
            series.under(names);
            clues = names.stream()
                    .map(name -> columns.computeIfAbsent(name, key -> new ColumnClues()))
                    .toArray(ColumnClues[]::new);
            Set<Integer> ignored = new HashSet<>(Set.of(section.roles().station()));
            section.roles().time().parts().stream()
                    .filter(part -> part.role().holdsText())
                    .forEach(part -> ignored.add(part.column()));
            watched = IntStream.range(0, names.size())
                    .filter(column -> !ignored.contains(column))
                    .toArray();
        }

        void run(boolean last) throws IOException {
            Supplier<String> example = () -> time.text(cells);
            while (!entangled && records.next()) {
                if (records.offset() < outline.first().offset() || cells.filled() == 0) {
                    continue;
                }
                boolean comment = outline.isComment(records, section);
                if (!comment && pending != null) {
                    settle(pending);
                }
                if (comment || !isRow(section, time)) {
                    consider(comment);
                    continue;
                }
                if (records.splitter instanceof JsonSplitter json
                        && json.names().size() > clues.length) {
                    watch(json.names());
                }
                series.see(cells, records.offset());
                if (time.stamp.open()) {
                    dates.see(time.stamp, example);
                }
                counts[Math.min(cells.count, counts.length - 1)]++;
                // A row with cells to spare may have shifted.
                if (cells.count <= section.width()
                        || cells.filled() <= section.width()
                        || outline.dialect().json()) {
                    for (int column : watched) {
                        clues[column].see(cells, column);
                    }
                }
            }
            openQuotes = records.metOpenQuotes();
            entangled |= !whole && (openQuotes || (pending != null && !last));
        }

        private boolean isRow(HeadedRows under, TimeReader reader) {
            if (!under.roles().time().rowOrder()) {
                return reader.scan(cells);
            }
            return outline.dialect().json() || cells.holdNumber();
        }

        /** Starts the pending section at the first row that fits it. */
        private void settle(HeadedRows next) {
            TimeReader reader = reader(next);
            boolean fits = cells.filled() <= next.width()
                    && (cells.count >= next.names().size() - 1
                            || next.names().size() > section.names().size());
            if (fits && isRow(next, reader)) {
                if (!next.names().equals(section.names()) || !next.roles().equals(section.roles())) {
                    entangled = !whole;
                    section = next.at(records.offset());
                    time = reader;
                    begin();
                }
                pending = null;
            } else if (isRow(section, time) || ++waited > PATIENCE) {
                refuseIfMeant(next);
                pending = null;
            }
        }

        /** A header that shares most names with the last, over rows that fit neither, leaves them without meaning. */
        private void refuseIfMeant(HeadedRows next) {
            long shared =
                    next.names().stream().filter(section.names()::contains).count();
            if (waited <= PATIENCE
                    && shared > 1
                    && cells.count != section.width()
                    && !next.names().equals(section.names())) {
                throw new UsageException(outline.file().name() + ": the header changes to " + Shown.some(next.names())
                        + ", but the row after it does not fit: '" + Shown.clipped(records.text())
                        + "'. Cut the file in two there");
            }
        }

        /** Keeps a line that is no row in mind, if it may be a header and is a better one than any since the last row. */
        private void consider(boolean comment) {
            if (outline.dialect().json() || section.header().isEmpty()) {
                return;
            }
            if (comment) {
                records.uncomment();
            }
            List<String> texts = cells.texts();
            Optional<HeadedRows> next =
                    outline.first().isHeader(texts) ? Optional.of(outline.first()) : section.following(texts, options);
            HeadedRows current = section;
            next = next.filter(found -> !comment
                    || found.names().stream().filter(current.names()::contains).count() > 1
                    || (!outline.dialect().blanks() && found.names().size() > 2));
            if (next.isPresent() && (pending == null || merit(next.get()) > merit(pending))) {
                pending = next.get();
                waited = 0;
            }
        }

        private double merit(HeadedRows candidate) {
            return Header.score(candidate.header(), 1)
                    + (double) candidate.names().stream()
                            .filter(section.names()::contains)
                            .count();
        }
    }
}
