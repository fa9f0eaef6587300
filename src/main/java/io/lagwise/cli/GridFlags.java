package io.lagwise.cli;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.grid.GridOptions;
import picocli.CommandLine.Option;

/** The options that say how rows become a time grid. */
final class GridFlags {
    @Option(
            names = "--duplicates",
            paramLabel = "RULE",
            description = "Two different values for one station, time and column: fail (default), first, last or mean.")
    private GridOptions.Duplicates duplicates = GridOptions.Duplicates.FAIL;

    GridOptions options(ColumnNames columns) {
        return GridOptions.defaults().withDuplicates(duplicates);
    }
}
