package io.lagwise.cli;

import io.lagwise.output.Format;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a whole run: where it goes, what it runs on, and how much it says. */
final class RunFlags {
    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: results.")
    String out = "results";

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (default) or parquet.")
    Format format = Format.CSV;

    @Option(names = "--strict", description = "Exit with 1 if any station fails.")
    boolean strict;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of anything random. Default: 1.")
    long seed = 1;

    @Option(names = "--no-report", description = "Write no report.html.")
    boolean noReport;

    @Option(names = "--master", paramLabel = "URL", description = "Spark's master. Default: local[*], on loopback.")
    @Nullable
    String master;

    @Option(names = "--conf", paramLabel = "K=V", description = "A Spark setting. Repeatable.")
    Map<String, String> conf = new LinkedHashMap<>();

    @Option(names = "--verbose", description = "Show Spark's log and stack traces.")
    boolean verbose;

    @Option(names = "--quiet", description = "Print errors only.")
    boolean quiet;
}
