package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.pulse.Basis;
import io.lagwise.pulse.PulseAnalysis;
import io.lagwise.pulse.PulseMethod;
import io.lagwise.pulse.PulseOptions;
import io.lagwise.series.LagRange;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code pulse}. */
@Command(
        name = "pulse",
        description = "With no measured input: what pulse shape, and when did pulses occur?",
        footer = {"", "Example:", "  lagwise pulse notebooks-data/catchments.csv --y flow"})
final class PulseCommand extends AnalysisCommand {
    @Option(names = "--y", paramLabel = "COL", required = true, description = "The record.")
    private String output = "";

    @Option(
            names = "--filter",
            paramLabel = "A..B",
            description = "The filter's lags, such as -1..2: negative for the rise, positive for the decay."
                    + " Default: grown to fit.")
    private @Nullable String filter;

    @Option(
            names = "--max-order",
            paramLabel = "N",
            description = "Without --filter: the most free coefficients. Default: 6.")
    private @Nullable Integer maxOrder;

    @Option(
            names = "--dependence-lags",
            paramLabel = "M",
            description = "Sum the dependence over lags 1 to M. Default: the number of free coefficients.")
    private @Nullable Integer dependenceLags;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "One of ${COMPLETION-CANDIDATES}. Default: independence.")
    private PulseMethod method = PulseMethod.INDEPENDENCE;

    @Option(
            names = "--ma",
            paramLabel = "A..B",
            description = "The lags of a moving average: alone for a pulse that ends, or with --filter for ARMA.")
    private @Nullable String movingAverage;

    @Option(names = "--difference", paramLabel = "D", description = "Difference the record D times first. Default: 0.")
    private int difference;

    @Option(names = "--continuous", description = "Take the rows at their own uneven times, with a continuous filter.")
    private boolean continuous;

    @Option(
            names = "--basis",
            paramLabel = "BASIS",
            description = "With --continuous: one of ${COMPLETION-CANDIDATES}. Default: local.")
    private @Nullable Basis basis;

    @Option(
            names = "--spacing",
            paramLabel = "TIME",
            description = "With --continuous: the length of a lag, in the time column's unit, or in days for dates."
                    + " Default: the median interval.")
    private @Nullable Double spacing;

    @Override
    Analysis analysis(ColumnNames columns) {
        PulseOptions options = PulseOptions.defaults()
                .withMethod(method)
                .withDifference(difference)
                .withContinuous(continuous)
                .withSeed(run.seed);
        if (!continuous && (basis != null || spacing != null)) {
            throw new UsageException("--basis and --spacing describe the continuous filter: add --continuous");
        }
        options = basis == null ? options : options.withBasis(basis);
        options = spacing == null ? options : options.withSpacing(spacing);
        if (maxOrder != null && (filter != null || movingAverage != null)) {
            throw new UsageException("--max-order limits a search for the lags, and --filter or --ma fixes them:"
                    + " give one or the other");
        }
        if (filter != null) {
            LagRange lags = lags("--filter", filter);
            options = options.withFilter(lags.first(), lags.last());
        }
        if (movingAverage != null) {
            LagRange lags = lags("--ma", movingAverage);
            options = options.withMovingAverage(lags.first(), lags.last());
        }
        options = maxOrder == null ? options : options.withMaxOrder(maxOrder);
        options = dependenceLags == null ? options : options.withDependenceLags(dependenceLags);
        return new PulseAnalysis(columns.require("--y", output), options);
    }

    private static LagRange lags(String option, String text) {
        try {
            return LagRange.parse(text);
        } catch (UsageException e) {
            throw new UsageException(option + ": " + e.getMessage());
        }
    }
}
