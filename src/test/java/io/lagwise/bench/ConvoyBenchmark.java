package io.lagwise.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.SparkContext;

/** Twenty long stations in blocks, beside a task for each. */
final class ConvoyBenchmark {
    static final String HEAP = "14g";

    private ConvoyBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int rows = Timing.scaled(5_000_000);
        try (Workspace workspace = new Workspace()) {
            Path few = workspace.simulate(4, 300_000);
            workspace.irf(few, "--lags 100 --execution stations");
            workspace.irf(few, "--lags 100 --execution blocks");
            Path data = workspace.simulate(20, rows);
            double inTasks = Timing.once(() -> workspace.irf(data, "--lags 100 --execution stations"));
            SparkContext context = workspace.spark().sparkContext();
            context.setJobGroup("blocks", "", false);
            double inBlocks = Timing.once(() -> workspace.irf(data, "--lags 100 --execution blocks"));
            Timing.atMost(
                    String.format(
                            Locale.ROOT,
                            "irf on 20 stations of %,d rows in blocks, in %d Spark jobs",
                            rows,
                            context.statusTracker().getJobIdsForGroup("blocks").length),
                    inBlocks,
                    "a task for each",
                    inTasks,
                    1.3);
        }
    }
}
