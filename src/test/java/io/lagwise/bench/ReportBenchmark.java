package io.lagwise.bench;

import io.lagwise.series.Numbers;
import io.lagwise.testing.Call;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.hadoop.fs.FileUtil;

/** The size of the report of a large network, and of one long record. */
public final class ReportBenchmark {
    static final String HEAP = "2g";

    private ReportBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("report-benchmark");
        try {
            measure(folder, 100_000, 60);
            measure(folder, 1, 2_000_000);
        } finally {
            SharedSpark.session().close();
            FileUtil.fullyDelete(folder.toFile());
        }
    }

    private static void measure(Path folder, int stations, int rows) throws IOException {
        Path made = folder.resolve("made-" + stations);
        Path out = folder.resolve("out-" + stations);
        Call.of("simulate", "gamma", "--stations", stations, "--rows", rows, "--format", "parquet", "--out", made)
                .succeeded();
        Call.on("irf", made.resolve("data.parquet"), out, "--x x --y y --lags 0..4 --ar-order 0 --format parquet")
                .succeeded();
        double megabytes = Files.size(out.resolve("report.html")) / 1e6;
        System.out.printf(
                Locale.ROOT,
                "report of irf on %s of %,d rows: %.2f MB%n",
                Numbers.counted(stations, "station"),
                rows,
                megabytes);
    }
}
