package io.lagwise.run;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.fault.UsageException;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.output.Format;
import io.lagwise.output.KeyedTable;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import io.lagwise.series.TimeAxis;
import io.lagwise.simulate.SimulatedSystem;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Generates a system's data in tasks. Stamps start in 2020, or are step numbers past 2,000,000 rows. */
public record Simulation(SimulatedSystem system, int stations, long rows, long seed) implements Serializable {
    private static final int PIECE = 1 << 16;
    private static final long ROWS_IN_PARTITION = 500_000;
    private static final double BYTES_OF_CELL = 16;
    private static final long LONGEST_CALENDAR = 2_000_000;
    private static final List<Field> KEYS = List.of(Field.text("station"));

    public Simulation {
        if (stations < 1 || rows < 1) {
            throw new UsageException("--stations and --rows must be at least 1");
        }
    }

    /** Writes the tables {@code data} and {@code truth}, as the command {@code simulate} with these options. */
    public boolean publish(Context context, Arguments arguments, List<Option<?>> options) throws IOException {
        context.engine().admit(arguments);
        context.engine().admit((long)
                (BYTES_OF_CELL * stations * rows * (system.columns().size() + 1)));
        Format format = arguments.get(RunKeys.FORMAT);
        try (Publication publication = new Publication(context, arguments)) {
            publication.expect(List.of(format.fileName("data"), format.fileName("truth")));
            Scheduler scheduler = context.engine().scheduler();
            KeyedTable data = data(scheduler);
            KeyedTable truth = truth(scheduler);
            publication.write("", data, format);
            publication.write("", truth, format);
            return publication.publish(
                    publication.reported()
                            ? List.of(Reports.simulation(scheduler, this, arguments.recorded(options)))
                            : List.of(),
                    Publication.manifest(context, "simulate", arguments, options)
                            .put("system", system.name())
                            .put("tables", List.of("data", "truth"))
                            .put("columns", new TreeMap<>(Map.of("data", data.types(), "truth", truth.types())))
                            .put("counts", new TreeMap<>(Map.of("stations", (long) stations, "rows", stations * rows))),
                    true);
        }
    }

    /** The table {@code data}. */
    public KeyedTable data(Scheduler scheduler) {
        Partitioned<KeyedTable.Piece> pieces = ids(scheduler).flatMap(this::pieces);
        if (rows > 2 * ROWS_IN_PARTITION) {
            // A station comes from one task, but leaves in partitions that the driver can hold.
            int partitions = (int) Math.min(100_000, stations * rows / ROWS_IN_PARTITION);
            long each = (rows + PIECE - 1) / PIECE;
            double share = (double) partitions / (stations * each);
            pieces = ids(scheduler)
                    .flatMap(station -> {
                        Iterator<KeyedTable.Piece> own = pieces(station);
                        return LongStream.range(station * each, (station + 1) * each)
                                .mapToObj(position ->
                                        new java.util.AbstractMap.SimpleEntry<>((int) (position * share), own.next()))
                                .iterator();
                    })
                    .repartition(partitions, Map.Entry::getKey)
                    .map(Map.Entry::getValue);
        }
        return new KeyedTable(KEYS, dataTable(), calendar(), pieces);
    }

    /** The table {@code truth}. */
    public KeyedTable truth(Scheduler scheduler) {
        return new KeyedTable(
                KEYS, system.truthTable(), calendar(), ids(scheduler).map(station -> {
                    Rows truth = new Rows(system.truthTable());
                    system.truth(station, truth);
                    return new KeyedTable.Piece(key(station), truth);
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

    private Partitioned<Integer> ids(Scheduler scheduler) {

        long partitions = Math.max(scheduler.parallelism(), stations * rows / ROWS_IN_PARTITION);
        return scheduler.partition(IntStream.range(0, stations).boxed().toList(), (int) Math.min(stations, partitions));
    }

    private Rows key(int station) {
        Rows key = new Rows(new Table("keys", KEYS));
        String digits = Integer.toString(station + 1);
        key.add("s" + "0".repeat(Integer.toString(stations).length() - digits.length()) + digits);
        return key;
    }

    private Iterator<KeyedTable.Piece> pieces(int station) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + station).split();
        SimulatedSystem.Generator generator = system.start(station, rows, random);
        double origin = calendar() ? TimeAxis.time(Instant.parse("2020-01-01T00:00:00Z")) : 0;
        double step = calendar() ? 1e6 * system.step().toSeconds() : 1;
        return LongStream.iterate(0, first -> first < rows, first -> first + PIECE)
                .mapToObj(first -> {
                    double[][] values = generator.next((int) Math.min(PIECE, rows - first));
                    double[] times = new double[values[0].length];
                    Arrays.setAll(times, i -> origin + (first + i) * step);
                    return new KeyedTable.Piece(
                            key(station),
                            Rows.ofNumbers(
                                    dataTable(),
                                    Stream.concat(Stream.of(times), Arrays.stream(values))
                                            .toArray(double[][]::new)));
                })
                .iterator();
    }
}
