package io.lagwise.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** irf on 10,000 CSV files of a station each, beside the same simulated rows in one file, on each engine. */
final class FilesBenchmark {
    static final String HEAP = "4g";

    private static final int DAYS = 730;
    private static final String HEADER = "station,time,x,y\n";

    private FilesBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int stations = Timing.scaled(10_000);
        try (Workspace workspace = new Workspace()) {
            Path many = Files.createDirectory(workspace.folder().resolve("many"));
            Path one = workspace.folder().resolve("one.csv");
            try (Writer all = Files.newBufferedWriter(one)) {
                all.write(HEADER);
                for (int station = 0; station < stations; station++) {
                    String rows = rows(station);
                    all.write(rows);
                    Files.writeString(many.resolve("s" + station + ".csv"), HEADER + rows);
                }
            }
            for (String engine : List.of("local", "spark")) {
                String options = "--lags 10 --engine " + engine;
                double[] times = Timing.inTurns(
                        3,
                        () -> Timing.once(() -> workspace.irf(many, options)),
                        () -> Timing.once(() -> workspace.irf(one, options)));
                Timing.atMost(
                        String.format(Locale.ROOT, "%,d files of %d rows, %s", stations, DAYS, engine),
                        times[0],
                        "one file",
                        times[1],
                        2);
            }
        }
    }

    private static String rows(int station) {
        SplittableRandom random = new SplittableRandom(station);
        StringBuilder text = new StringBuilder();
        double flow = 0;
        for (int day = 0; day < DAYS; day++) {
            double rain = random.nextInt(3) == 0 ? random.nextInt(300) / 10.0 : 0;
            flow = 0.7 * flow + 0.3 * rain;
            text.append("s" + station + "," + LocalDate.of(2020, 1, 1).plusDays(day) + "," + rain + ","
                    + Math.round(1000 * (flow + random.nextDouble())) / 1000.0 + "\n");
        }
        return text.toString();
    }
}
