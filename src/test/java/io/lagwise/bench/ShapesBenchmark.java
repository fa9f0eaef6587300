package io.lagwise.bench;

import io.lagwise.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The most live memory that {@code inspect} holds for simulated long and wide tables, against the same data in a column for each variable. */
public final class ShapesBenchmark {
    static final String HEAP = "4g";

    private static final int VARIABLES = 4;
    private static final int WIDE = 5000;

    private ShapesBenchmark() {}

    /** The one argument, if any, is the number of values in each table. */
    public static void main(String[] arguments) throws Exception {
        int values = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000_000;
        Path folder = Files.createTempDirectory(Path.of("target"), "benchmark");
        try {
            int steps = values / VARIABLES / 100;
            double tidy = peak(
                    folder,
                    "station,time,v0,v1,v2,v3",
                    100 * steps,
                    row -> "s" + row / steps + "," + time(row % steps) + cells(row, VARIABLES));
            report(
                    String.format(Locale.ROOT, "A long table of %,d rows", values),
                    tidy,
                    peak(
                            folder,
                            "station,time,variable,value",
                            100 * steps * VARIABLES,
                            row -> "s" + row / steps / VARIABLES + "," + time(row % steps) + ",v"
                                    + row / steps % VARIABLES + cells(row, 1),
                            "--variable",
                            "variable"));
            String names =
                    IntStream.range(0, WIDE).mapToObj(station -> ",s" + station).collect(Collectors.joining());
            report(
                    String.format(Locale.ROOT, "A wide table of %,d stations and %,d steps", WIDE, values / WIDE),
                    peak(
                            folder,
                            "station,time,v",
                            values,
                            row -> "s" + row % WIDE + "," + time(row / WIDE) + cells(row, 1)),
                    peak(folder, "time" + names, values / WIDE, row -> time(row) + cells(row, WIDE), "--wide", "v"));
        } finally {
            org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static long time(int step) {
        return 1_000_000_800L + 600L * step;
    }

    private static String cells(int row, int count) {
        StringBuilder cells = new StringBuilder();
        for (int cell = 0; cell < count; cell++) {
            cells.append(',').append((row * 31L + cell * 17L) % 83).append(".5");
        }
        return cells.toString();
    }

    /** In megabytes above the start, after full collections that are forced throughout the run. */
    private static double peak(Path folder, String header, int rows, IntFunction<String> line, String... options)
            throws Exception {
        Path data = folder.resolve("data.csv");
        try (Writer out = Files.newBufferedWriter(data)) {
            out.write(header + "\n");
            for (int row = 0; row < rows; row++) {
                out.write(line.apply(row) + "\n");
            }
        }
        String[] words = Stream.concat(
                        Stream.of(
                                "inspect",
                                data.toString(),
                                "--engine",
                                "local",
                                "--strict",
                                "--no-report",
                                "--out",
                                Files.createTempDirectory(folder, "out").toString()),
                        Stream.of(options))
                .toArray(String[]::new);
        StringWriter said = new StringWriter();
        long before = live();
        java.util.concurrent.FutureTask<Integer> run = new java.util.concurrent.FutureTask<>(
                () -> Main.run(new PrintWriter(said), new PrintWriter(said), words));
        new Thread(run).start();
        long most = 0;
        while (!run.isDone()) {
            most = Math.max(most, live());
            Thread.sleep(100);
        }
        if (run.get() != 0) {
            throw new IllegalStateException(said.toString());
        }
        return (most - before) / 1e6;
    }

    private static long live() {
        System.gc();
        return java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(java.lang.management.MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(java.lang.management.MemoryUsage::getUsed)
                .sum();
    }

    private static void report(String what, double tidy, double ours) {
        System.out.printf(
                Locale.ROOT,
                "%s: %.0f MB; a column for each variable: %.0f MB; %.2f times as much (target at most 1: %s)%n",
                what,
                ours,
                tidy,
                ours / tidy,
                ours <= tidy ? "met" : "MISSED");
    }
}
