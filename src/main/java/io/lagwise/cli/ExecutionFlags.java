package io.lagwise.cli;

import io.lagwise.fault.UsageException;
import io.lagwise.spark.RunOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how one analysis is spread and repeated. */
final class ExecutionFlags {
    @Option(
            names = "--execution",
            paramLabel = "WAY",
            description = "stations (a task each), blocks (time blocks across the cluster) or auto (default).")
    private RunOptions.Execution execution = RunOptions.Execution.AUTO;

    @Option(names = "--block-rows", paramLabel = "N", description = "The steps in a block. Default: 262144.")
    private int blockRows = RunOptions.defaults().blockRows();

    @Option(
            names = "--window",
            paramLabel = "LENGTH",
            split = ",",
            description = "Repeat the analysis on moving windows: a duration (90d, 1y) or a count of steps, or a list.")
    private List<String> windows = new ArrayList<>();

    @Option(
            names = "--stride",
            paramLabel = "LENGTH",
            description = "How far each window starts after the last. Default: its length.")
    private @Nullable String stride;

    @Option(names = "--only", paramLabel = "STATION", description = "Analyse this station alone. Repeatable.")
    private List<String> only = new ArrayList<>();

    RunOptions options() {
        RunOptions options = RunOptions.defaults()
                .withOnly(only.toArray(String[]::new))
                .withExecution(execution)
                .withBlockRows(blockRows)
                .withWindow(windows.toArray(String[]::new));
        if (stride != null && windows.isEmpty()) {
            throw new UsageException("--stride needs --window");
        }
        return stride == null ? options : options.withStride(stride);
    }
}
