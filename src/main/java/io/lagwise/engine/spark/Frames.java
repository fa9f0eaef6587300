package io.lagwise.engine.spark;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.output.KeyedTable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Turns result tables into DataFrames. */
public final class Frames {
    private Frames() {}

    /** Empty cells become null. */
    public static Dataset<Row> of(SparkSession spark, KeyedTable sheet) {
        List<Field> fields = sheet.fields();
        int keys = sheet.keys().size();
        boolean calendar = sheet.calendar();
        StructType schema = DataTypes.createStructType(IntStream.range(0, fields.size())
                .mapToObj(c -> DataTypes.createStructField("c" + c, type(fields.get(c), calendar), true))
                .toList());
        JavaRDD<Row> rows = OnSpark.rddOf(sheet.pieces())
                .flatMap(piece -> IntStream.range(0, piece.rows().size())
                        .mapToObj(row -> {
                            @Nullable Object[] cells = new Object[fields.size()];
                            for (int c = 0; c < cells.length; c++) {
                                cells[c] = c < keys
                                        ? cell(piece.keys(), 0, c, fields.get(c), calendar)
                                        : cell(piece.rows(), row, c - keys, fields.get(c), calendar);
                            }
                            return RowFactory.create(cells);
                        })
                        .iterator());
        // Times go in as microseconds: java.sql.Timestamp has the Julian calendar, and the JVM's zone with its own
        // past.
        return spark.createDataFrame(rows, schema)
                .select(IntStream.range(0, fields.size())
                        .mapToObj(c -> functions
                                .expr(
                                        calendar && fields.get(c).kind() == Field.Kind.TIME
                                                ? "timestamp_micros(c" + c + ")"
                                                : "c" + c)
                                .as(fields.get(c).name()))
                        .toArray(Column[]::new));
    }

    private static DataType type(Field field, boolean calendar) {
        return switch (field.kind()) {
            case TEXT -> DataTypes.StringType;
            case WHOLE -> DataTypes.LongType;
            case REAL -> DataTypes.DoubleType;
            case FLAG -> DataTypes.BooleanType;
            case TIME -> calendar ? DataTypes.LongType : DataTypes.DoubleType;
        };
    }

    private static @Nullable Object cell(Rows rows, int row, int column, Field field, boolean calendar) {
        if (field.kind() == Field.Kind.TEXT) {
            return rows.text(row, column);
        }
        double value = rows.number(row, column);
        if (Double.isNaN(value)) {
            return null;
        }
        return switch (field.kind()) {
            case WHOLE -> Long.valueOf(Math.round(value));
            case FLAG -> Boolean.valueOf(value != 0);
            case TIME -> calendar ? (Object) Math.round(value) : (Object) value;
            default -> Double.valueOf(value);
        };
    }
}
