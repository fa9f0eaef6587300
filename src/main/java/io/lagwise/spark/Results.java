package io.lagwise.spark;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The tables of one analysis. The stations table is on the driver; the others stay on the executors. */
public final class Results implements AutoCloseable {
    /** The name of the table that every analysis gives. */
    public static final String STATIONS = "stations";

    static final String WINDOW_START = "window_start";
    static final String WINDOW_END = "window_end";
    static final String WINDOW_LENGTH = "window_length";

    private final SparkSession spark;
    private final boolean windowed;
    private final Plan plan;
    private final List<StationRow> stations;
    private final Parts parts;
    private final Notes notes;
    private final long rowsRead;

    Results(
            SparkSession spark,
            Assignment assignment,
            List<StationRow> stations,
            Parts parts,
            Notes notes,
            long rowsRead) {
        this.spark = spark;
        this.plan = assignment.plan();
        this.windowed = assignment.windows().any();
        this.stations = stations;
        this.parts = parts;
        this.notes = notes;
        this.rowsRead = rowsRead;
    }

    /** A table as a DataFrame. */
    public Dataset<Row> table(String name) {
        return Frames.of(spark, sheet(name));
    }

    /** The names of the tables, {@code stations} first. */
    public List<String> tableNames() {
        return Stream.concat(
                        Stream.of(STATIONS), plan.analysis().tables().stream().map(Table::name))
                .toList();
    }

    /** The rows of the stations table, in order. */
    public List<StationRow> stations() {
        return stations;
    }

    /** Whether the analysis ran on moving windows, so that every table has the key {@code window}. */
    public boolean windowed() {
        return windowed;
    }

    public Analysis analysis() {
        return plan.analysis();
    }

    /** The files and columns that were read. */
    public Origin origin() {
        return plan.origin();
    }

    /** What reading and gridding skipped or changed. */
    public Notes notes() {
        return notes;
    }

    public long rowsRead() {
        return rowsRead;
    }

    /** Every station's rows of all tables but {@code stations}. A long station comes in several parts. */
    public JavaRDD<StationResult> parts() {
        return parts.all();
    }

    /** Sums up a table on the executors, one station's rows at a time; empty if no station has any. */
    public <T extends Serializable> Optional<T> fold(Table table, Fn<Rows, T> function, Merge<T> merge) {
        String name = table.name();
        return Parcel.reduce(
                parts.all().flatMap(part -> Stream.ofNullable(part.rows(name)).iterator()), function, merge);
    }

    /** A table with its keys, for writing. */
    public Sheet sheet(String name) {
        boolean calendar = plan.origin().calendar();
        List<Field> keys =
                windowed ? List.of(Field.text("station"), Field.whole("window")) : List.of(Field.text("station"));
        if (name.equals(STATIONS)) {
            return stationsSheet(keys, calendar);
        }
        Table table = plan.analysis().tables().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "there is no table '" + name + "'; there are " + String.join(", ", tableNames())));
        return new Sheet(
                keys,
                table,
                calendar,
                parts.all()
                        .flatMap(part -> Stream.ofNullable(part.rows(name))
                                .map(rows -> new Sheet.Piece(keysOf(part.row(), keys), rows))
                                .iterator()));
    }

    private static Rows keysOf(StationRow row, List<Field> keys) {
        Rows cells = new Rows(new Table("keys", keys));
        if (keys.size() == 1) {
            cells.add(row.station());
        } else {
            cells.add(row.station(), row.window() == 0 ? Double.NaN : row.window());
        }
        return cells;
    }

    private Sheet stationsSheet(List<Field> keys, boolean calendar) {
        List<Field> own = plan.analysis().stationFields();
        List<Field> place = windowed
                ? List.of(Field.time(WINDOW_START), Field.time(WINDOW_END), Field.whole(WINDOW_LENGTH))
                : List.of();
        Table table = new Table(
                STATIONS,
                Stream.of(
                                List.of(Field.text("status"), Field.text("message")),
                                place,
                                own,
                                List.of(Field.text("summary")))
                        .flatMap(List::stream)
                        .toList());
        List<Sheet.Piece> pieces = new ArrayList<>();
        for (StationRow station : stations) {
            List<@Nullable Object> cells = new ArrayList<>(List.of(station.ok() ? "ok" : "failed", station.message()));
            place.forEach(field -> cells.add(station.get(field.name())));
            own.forEach(field -> cells.add(station.ok() ? station.get(field.name()) : null));
            cells.add(station.ok() ? station.summary() : null);
            Rows rows = new Rows(table);
            rows.add(cells.toArray());
            pieces.add(new Sheet.Piece(keysOf(station, keys), rows));
        }
        return new Sheet(
                keys,
                table,
                calendar,
                JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(pieces, 1));
    }

    /** Frees the cached rows. Tables read afterwards are computed again. */
    @Override
    public void close() {
        parts.cached().close();
    }

    /** All parts, and the caches of those that were computed in tasks. */
    record Parts(JavaRDD<StationResult> all, Caches cached) {}
}
