package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.grid.Origin;
import io.lagwise.series.TimeAxis;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** A DataFrame as a source: the way in for Parquet and for the DataFrame API. */
public final class FrameSource implements Source {
    private final Dataset<Row> frame;
    private final String name;
    private final ColumnNames columns;
    private final Roles roles;
    private final ZoneId zone;

    /** {@code name} stands for the frame in messages. */
    public FrameSource(Dataset<Row> frame, String name, ReadOptions options) {
        this.frame = frame;
        this.name = name;
        this.columns = new ColumnNames(List.of(frame.columns()));
        this.roles = Roles.of(columns, options);
        this.zone = options.zone();
    }

    @Override
    public ColumnNames columns() {
        return columns;
    }

    @Override
    public Reading read(List<Need> needs) {
        String time = roles.time();
        String station = roles.station();
        List<org.apache.spark.sql.Column> selected = new ArrayList<>();
        selected.add(
                station == null
                        ? org.apache.spark.sql.functions.lit(Roles.ONLY_STATION)
                        : column(station).cast(DataTypes.StringType));
        boolean calendar = time != null && !numeric(time);
        selected.add(
                time == null
                        ? org.apache.spark.sql.functions.lit(0.0)
                        : calendar ? column(time) : column(time).cast(DataTypes.DoubleType));
        for (Need need : needs) {
            String found = columns.require("the analysis", need.name());
            selected.add(column(found)
                    .cast(!need.category() && numeric(found) ? DataTypes.DoubleType : DataTypes.StringType));
        }
        String where = name;
        JavaRDD<Load> loads = frame.select(selected.toArray(org.apache.spark.sql.Column[]::new))
                .javaRDD()
                .mapPartitionsWithIndex((part, rows) -> pack(rows, needs, part, where), false);
        return new Reading(loads, new Origin(List.of(name), needs, calendar, zone), time == null);
    }

    private boolean numeric(String column) {
        return frame.schema().apply(column).dataType() instanceof org.apache.spark.sql.types.NumericType;
    }

    private org.apache.spark.sql.Column column(String column) {
        return frame.col("`" + column.replace("`", "``") + "`");
    }

    private static Iterator<Load> pack(Iterator<Row> rows, List<Need> needs, int part, String where) {
        Packer packer = new Packer(needs, 0, part);
        double[] values = new double[needs.size()];
        return packer.pack(rows, row -> {
            if (row.isNullAt(0) || row.isNullAt(1)) {
                packer.notes().add("rows_skipped", where, "no station or time", 1, row.toString());
                return;
            }
            String station = row.getString(0);
            for (int c = 0; c < values.length; c++) {
                Object cell = row.get(c + 2);
                if (cell instanceof String text) {
                    values[c] = needs.get(c).category() ? packer.code(c, station, text) : CleanText.number(text, where);
                } else {
                    values[c] = cell instanceof Double number && Double.isFinite(number) ? number : Double.NaN;
                }
            }
            packer.add(station, time(row.get(1), where), values);
        });
    }

    private static double time(Object cell, String where) {
        if (cell instanceof Double number) {
            return number;
        }
        if (cell instanceof java.sql.Timestamp stamp) {
            return TimeAxis.time(stamp.toInstant());
        }
        return cell instanceof Instant instant ? TimeAxis.time(instant) : CleanText.stamp(cell.toString(), where);
    }
}
