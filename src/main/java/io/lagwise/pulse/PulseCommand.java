package io.lagwise.pulse;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.fault.UsageException;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.series.LagRange;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command {@code pulse} and its options. */
public final class PulseCommand implements Method {
    static final Option<Integer> MAX_ORDER = Option.whole(
                    "max-order", "N", "Without --filter: the most free coefficients.")
            .byDefault(6);
    static final Option<PulseMethod> METHOD = Option.choice(
                    "method",
                    "METHOD",
                    PulseMethod.class,
                    "One of "
                            + Stream.of(PulseMethod.values())
                                    .map(PulseMethod::toString)
                                    .collect(Collectors.joining(", "))
                            + ".")
            .byDefault(PulseMethod.INDEPENDENCE);
    static final Option<Basis> BASIS = Option.choice(
                    "basis", "BASIS", Basis.class, "With --continuous: triangle, local, power or fourier.")
            .byDefault(Basis.LOCAL);

    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The record.").required();
    private static final Option<LagRange> FILTER = Option.lags(
            "filter",
            "The filter's lags, such as -1..2: negative for the rise, positive for the decay. Default: grown to fit.");
    private static final Option<Integer> DEPENDENCE_LAGS = Option.steps(
            "dependence-lags", "Sum the dependence over lags 1 to N. Default: the number of free coefficients.");
    private static final Option<LagRange> MA =
            Option.lags("ma", "The lags of a moving average: alone for a pulse that ends, or with --filter for ARMA.");
    private static final Option<Integer> DIFFERENCE = Option.whole(
                    "difference", "D", "Difference the record D times first.")
            .byDefault(0);
    private static final Option<Boolean> CONTINUOUS =
            Option.flag("continuous", "Take the rows at their own uneven times, with a continuous filter.");
    private static final Option<Double> SPACING = Option.number(
            "spacing",
            "TIME",
            "With --continuous: the length of a lag, in the time column's unit, or in days for dates. Default: the median interval.");

    @Override
    public String name() {
        return "pulse";
    }

    @Override
    public String purpose() {
        return "With no measured input: what pulse shape, and when did pulses occur?";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --y flow";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Y, FILTER, MAX_ORDER, DEPENDENCE_LAGS, METHOD, MA, DIFFERENCE, CONTINUOUS, BASIS, SPACING);
    }

    @Override
    public Analysis analysis(Invocation call) {
        Arguments given = call.arguments();
        if (!given.get(CONTINUOUS) && (given.has(BASIS) || given.has(SPACING))) {
            throw new UsageException("--basis and --spacing describe the continuous filter: add --continuous");
        }
        if (given.has(MAX_ORDER) && (given.has(FILTER) || given.has(MA))) {
            throw new UsageException(
                    "--max-order limits a search for the lags, and --filter or --ma fixes them: give one or the other");
        }
        PulseOptions options = PulseOptions.defaults()
                .withMethod(given.get(METHOD))
                .withDifference(given.get(DIFFERENCE))
                .withContinuous(given.get(CONTINUOUS))
                .withSeed(call.seed());
        options = given.apply(FILTER, options, (before, lags) -> before.withFilter(lags.first(), lags.last()));
        options = given.apply(MA, options, (before, lags) -> before.withMovingAverage(lags.first(), lags.last()));
        options = given.apply(BASIS, options, PulseOptions::withBasis);
        options = given.apply(SPACING, options, PulseOptions::withSpacing);
        options = given.apply(MAX_ORDER, options, PulseOptions::withMaxOrder);
        options = given.apply(DEPENDENCE_LAGS, options, PulseOptions::withDependenceLags);
        return new PulseAnalysis(call.column(Y), options);
    }
}
