package io.lagwise.spark;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.fault.UsageException;
import io.lagwise.series.TimeAxis;
import io.lagwise.simulate.SimulatedSystem;
import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Generates a system's data on the executors. Stamps are hourly from 2020, or step numbers past 2,000,000 rows. */
public record Simulation(SimulatedSystem system, int stations, long rows, long seed) implements Serializable {
    private static final int PIECE = 1 << 16;
    private static final long ROWS_IN_PARTITION = 500_000;
    private static final long LONGEST_CALENDAR = 2_000_000;
    private static final List<Field> KEYS = List.of(Field.text("station"));

    public Simulation {
        if (stations < 1 || rows < 1) {
            throw new UsageException("--stations and --rows must be at least 1");
        }
    }

    /** The table {@code data}. */
    public Sheet data(SparkSession spark) {
        JavaRDD<Sheet.Piece> pieces = ids(spark).flatMap(this::pieces);
        if (rows > 2 * ROWS_IN_PARTITION) {
            // A station comes from one task, but leaves in partitions that the driver can hold.
            int partitions = (int) Math.min(100_000, stations * rows / ROWS_IN_PARTITION);
            long each = (rows + PIECE - 1) / PIECE;
            double share = (double) partitions / (stations * each);
            pieces = ids(spark)
                    .flatMapToPair(station -> {
                        AtomicLong position = new AtomicLong(station * each);
                        Iterator<Sheet.Piece> own = pieces(station);
                        return Stream.generate(own::next)
                                .limit(each)
                                .map(piece -> new Tuple2<>((int) (position.getAndIncrement() * share), piece))
                                .iterator();
                    })
                    .partitionBy(new HashPartitioner(partitions))
                    .values();
        }
        return new Sheet(KEYS, dataTable(), calendar(), pieces);
    }

    /** The table {@code truth}. */
    public Sheet truth(SparkSession spark) {
        return new Sheet(KEYS, system.truthTable(), calendar(), ids(spark).map(station -> {
            Rows truth = new Rows(system.truthTable());
            system.truth(station, truth);
            return new Sheet.Piece(key(station), truth);
        }));
    }

    private boolean calendar() {
        return rows <= LONGEST_CALENDAR;
    }

    private Table dataTable() {
        return new Table(
                "data",
                Stream.concat(
                                Stream.of(Field.time("time")),
                                system.columns().stream().map(Field::real))
                        .toList());
    }

    private JavaRDD<Integer> ids(SparkSession spark) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        long partitions = Math.max(context.defaultParallelism(), stations * rows / ROWS_IN_PARTITION);
        return context.parallelize(IntStream.range(0, stations).boxed().toList(), (int) Math.min(stations, partitions));
    }

    private Rows key(int station) {
        Rows key = new Rows(new Table("keys", KEYS));
        String digits = Integer.toString(station + 1);
        key.add("s" + "0".repeat(Integer.toString(stations).length() - digits.length()) + digits);
        return key;
    }

    private Iterator<Sheet.Piece> pieces(int station) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + station).split();
        SimulatedSystem.Generator generator = system.start(station, rows, random);
        double origin = calendar() ? TimeAxis.time(Instant.parse("2020-01-01T00:00:00Z")) : 0;
        double step = calendar() ? 3_600e6 : 1;
        return LongStream.iterate(0, first -> first < rows, first -> first + PIECE)
                .mapToObj(first -> {
                    double[][] values = generator.next((int) Math.min(PIECE, rows - first));
                    double[] times = new double[values[0].length];
                    Arrays.setAll(times, i -> origin + (first + i) * step);
                    return new Sheet.Piece(
                            key(station),
                            Rows.ofNumbers(
                                    dataTable(),
                                    Stream.concat(Stream.of(times), Arrays.stream(values))
                                            .toArray(double[][]::new)));
                })
                .iterator();
    }
}
