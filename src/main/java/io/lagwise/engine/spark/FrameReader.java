package io.lagwise.engine.spark;

import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.files.DateRange;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Demand;
import io.lagwise.ingest.shape.LineCount;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.shape.Router;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.time.DateClues;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.ingest.time.TimeReader;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Packs a DataFrame's rows. Each holds the station, the cells that are read, and then the columns of the time.
 *
 * @param names the names of the cells that are read
 * @param styles the style of each of those
 * @param fromPath whether the first cell is the file's URI
 */
record FrameReader(
        String name,
        Demand demand,
        ReadOptions options,
        List<String> names,
        List<NumberStyle> styles,
        boolean fromPath,
        Times times,
        TimePlan plan,
        DateClues.Choice dates)
        implements Serializable {
    /** The form in which rows hold their time. */
    enum Times {
        NONE,
        /** Microseconds since 1970. */
        INSTANTS,
        /** Microseconds on a local clock. */
        LOCAL,
        NUMBERS,
        CELLS
    }

    /** A number as Spark prints it, with no exponent and with a point that cannot be mistaken. */
    static String plain(String number) {
        return number.matches("-?\\d\\.\\d+E\\d\\d?")
                ? new java.math.BigDecimal(number).toPlainString()
                : number.endsWith(".0") ? number.substring(0, number.length() - 2) : NumberText.unmistakable(number);
    }

    private static Cells timeCells(Row row, int first, Cells cells) {
        List<String> texts = new ArrayList<>(row.size() - first);
        for (int column = first; column < row.size(); column++) {
            Object cell = row.get(column);
            texts.add(cell == null ? "" : cell instanceof Double ? plain(cell.toString()) : cell.toString());
        }
        return cells.set(texts);
    }

    /** The open dates in rows that hold only the time's columns. */
    static DateClues dates(Iterator<Row> rows, TimePlan plan, ReadOptions options, String name) {
        DateClues clues = new DateClues();
        TimeReader time = TimeReader.provisional(plan, options, name);
        Cells cells = new Cells(StandardCharsets.UTF_8, name);
        rows.forEachRemaining(row -> {
            if (time.scan(timeCells(row, 0, cells)) && time.stamp.open()) {
                clues.see(time.stamp, () -> time.text(cells));
            }
        });
        return clues;
    }

    Iterator<Load> read(int part, Iterator<Row> rows) {
        return new Task(rows, new Packer(demand, options, name, part));
    }

    /** Whether each row's time lies near the date that its first cells give, which are those of these partitions. */
    boolean keepToTheirDates(Iterator<Row> rows, List<String> keys) {
        Task task = new Task(rows, new Packer(demand, options, name, 0));
        Object[] cells = new Object[keys.size()];
        DateRange days = DateRange.ALL;
        while (rows.hasNext()) {
            task.row = rows.next();
            boolean same = true;
            for (int key = 0; key < cells.length; key++) {
                same &= Objects.equals(cells[key], task.row.get(key));
                cells[key] = task.row.get(key);
            }
            days = same ? days : DateRange.ALL;
            for (int key = 0; key < cells.length && !same; key++) {
                days = days.within(keys.get(key), String.valueOf(cells[key])).orElse(days);
            }
            double at = task.time(cells.length);
            if (!Double.isNaN(at) && !days.overlaps(DateRange.holding(at, at))) {
                return false;
            }
        }
        return true;
    }

    private final class Task implements Iterator<Load>, Router.Row {
        private final Iterator<Row> rows;
        private final Packer packer;
        private final TimeReader time = new TimeReader(plan, dates, null, options, name);
        private final Cells cells = new Cells(StandardCharsets.UTF_8, name);
        private final Router router = new Router(demand, names, name);
        private final Map<String, String> stationsOfPaths = new HashMap<>();
        private Row row = RowFactory.create();
        private final Supplier<String> sample = this::describeRow;

        Task(Iterator<Row> rows, Packer packer) {
            this.rows = rows;
            this.packer = packer;
        }

        @Override
        public boolean hasNext() {
            return rows.hasNext();
        }

        @Override
        public Load next() {
            while (!packer.full() && rows.hasNext()) {
                row = rows.next();
                add();
            }
            return packer.drain(LineCount.NONE);
        }

        private String describeRow() {
            return IntStream.range(0, row.size())
                    .filter(cell -> cell < 8 || cell > names.size())
                    .mapToObj(row::get)
                    .map(cell -> cell instanceof Long micros
                            ? TimeAxis.instant((double) micros).toString()
                            : String.valueOf(cell))
                    .collect(Collectors.joining(", "));
        }

        private void add() {
            String station = row.isNullAt(0) ? "" : row.getString(0).strip();
            station = fromPath ? stationsOfPaths.computeIfAbsent(station, this::stationInPath) : station;
            double at = time(names.size() + 1);
            if (station.isEmpty() || Double.isNaN(at)) {
                packer.count(
                        Packer.ROWS_SKIPPED,
                        station.isEmpty() ? "no station" : time.skippedHour() ? time.fault() : "no readable time",
                        sample);
                return;
            }
            String fault = router.add(packer, this, station, at, time.later());
            if (fault != null) {
                packer.count(Packer.ROWS_SKIPPED, fault, sample);
            }
        }

        @Override
        public String label(int column) {
            return Objects.toString(row.get(column + 1), "").strip();
        }

        @Override
        public double value(int column, int need, String station) {
            Object value = row.get(column + 1);
            if (value instanceof Double number) {
                return packer.value(number, sample);
            }
            return value == null
                    ? packer.missing("empty", sample)
                    : packer.value(need, station, cells.set(List.of(value.toString())), 0, styles.get(column), sample);
        }

        private double time(int first) {
            if (times != Times.NONE && row.isNullAt(first)) {
                return Double.NaN;
            }
            return switch (times) {
                case NONE -> 0;
                case INSTANTS -> (double) row.getLong(first);
                case LOCAL -> time.time(row.getLong(first));
                case NUMBERS -> time.scan(row.getDouble(first)) ? time.time() : Double.NaN;
                case CELLS -> time.scan(timeCells(row, first, cells)) ? time.time() : Double.NaN;
            };
        }

        private String stationInPath(String uri) {
            return Roles.stationInPath(Objects.toString(java.net.URI.create(uri).getPath(), ""), options)
                    .orElse("");
        }
    }
}
