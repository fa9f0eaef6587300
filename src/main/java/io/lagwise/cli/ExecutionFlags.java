package io.lagwise.cli;

import io.lagwise.spark.RunOptions;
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

    RunOptions options() {
        return RunOptions.defaults().withExecution(execution).withBlockRows(blockRows);
    }
}
