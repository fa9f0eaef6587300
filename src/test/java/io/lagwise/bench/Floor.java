package io.lagwise.bench;

import static org.apache.spark.sql.functions.col;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The least that a job on many stations can do: read Parquet rows, and bring each station's together in time order. */
final class Floor {
    private Floor() {}

    /** Gives the number of rows. The file has the columns station and time. */
    static long readAndGroup(SparkSession spark, Path parquet) {
        return spark
                .read()
                .parquet(parquet.toString())
                .groupByKey(
                        (MapFunction<Row, String>) row -> row.getString(row.fieldIndex("station")), Encoders.STRING())
                .flatMapSortedGroups(
                        new Column[] {col("time")},
                        (FlatMapGroupsFunction<String, Row, Long>) (station, rows) -> {
                            long count = 0;
                            for (; rows.hasNext(); rows.next()) {
                                count++;
                            }
                            return List.of(count).iterator();
                        },
                        Encoders.LONG())
                .collectAsList()
                .stream()
                .mapToLong(Long::longValue)
                .sum();
    }
}
