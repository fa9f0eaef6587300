package io.lagwise.irf;

import io.lagwise.analysis.Shell;
import io.lagwise.fault.StationException;
import io.lagwise.regression.FitChecks;
import io.lagwise.regression.ResponseWords;
import io.lagwise.series.LagRange;
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A fit's doubts about itself, each with the option that helps. Another fit is made only where a free sign asks for it. */
record IrfChecks(Series series, String output, List<String> inputs, IrfOptions options, IrfResult result) {
    private static final int ROWS_PER_COEFFICIENT = 10;

    /** More lags than this are advised with knots. */
    private static final int MOST_PLAIN_LAGS = 80;

    /** From this sum of the AR coefficients on, undoing them multiplies an error at least tenfold. */
    private static final double PERSISTENT = 0.9;

    List<String> warnings() {
        return Stream.of(
                        simulation(),
                        cutOff(),
                        fewRows(),
                        options.weights() == null
                                ? FitChecks.ofRowsLost(series, output, result.rows(), "--ar-order 0")
                                : Optional.<String>empty())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> simulation() {
        double own = result.simulationR2();
        String explained = FitChecks.explained(output, own);
        double plain = result.sample().plainR2();
        boolean filtered = options.difference() || result.arOrder() > 0;
        if (filtered && (Double.isNaN(plain) ? FitChecks.poor(own) : FitChecks.farBetter(plain, own))) {
            Optional<String> better = betterFit(own);
            if (better.isPresent()) {
                return Optional.of(explained + ", and " + better.get());
            }
        }
        if (!FitChecks.poor(own)) {
            return Optional.empty();
        }
        return Optional.of(explained
                + (result.curves().stream().anyMatch(curve -> ResponseWords.shows(curve.response()))
                        ? ", so the response is a small part of what moves it: try more inputs in --x, longer --lags,"
                                + " --input-knots or --split"
                        : ": check --x, or try other --lags"));
    }

    private Optional<String> betterFit(double own) {
        double persistence = Arrays.stream(result.arCoefficients()).sum();
        String cause = persistence < PERSISTENT || options.difference()
                ? ""
                : ": the AR coefficients sum to " + Numbers.rounded(persistence, 3)
                        + ", which multiplies every error in the response's tail";
        double complete = options.complete() || result.arOrder() == 0
                ? Double.NaN
                : simulationR2(options.withComplete(true).withArOrder(result.arOrder()));
        if (FitChecks.farBetter(complete, own)) {
            return Optional.of("--complete gives " + FitChecks.figure(complete) + cause);
        }
        double none = simulationR2(options.withDifference(false).withArOrder(0));
        return FitChecks.farBetter(none, own)
                ? Optional.of("--ar-order 0" + (options.difference() ? " without --difference" : "") + " gives "
                        + FitChecks.figure(none) + ", though with errors that may be too small" + cause)
                : Optional.empty();
    }

    private double simulationR2(IrfOptions other) {
        try {
            return Irf.fit(series, output, inputs, other).simulationR2();
        } catch (StationException noRival) {
            return Double.NaN;
        }
    }

    private Optional<String> cutOff() {
        List<String> lasting = result.curves().stream()
                .filter(curve -> curve.segment() == 0 && curve.kind() != IrfCurve.Kind.UNWEIGHTED_AVERAGE)
                .filter(curve -> ResponseWords.cutOff(curve.response()))
                .map(curve -> "'" + curve.input() + "'")
                .distinct()
                .toList();
        if (lasting.isEmpty()) {
            return Optional.empty();
        }
        LagRange lags = options.lags();
        LagRange longer = lags.longer(series.layout().steps());
        boolean knots = options.lagKnots() == 0 && longer.first() >= 0 && longer.count() > MOST_PLAIN_LAGS;
        return Optional.of("the response to " + String.join(" and ", lasting) + " has not decayed by lag " + lags.last()
                + ", so its gain is cut off: "
                + (longer.equals(lags)
                        ? "the record is too short for longer --lags"
                        : "try " + String.join(" ", Shell.option("--lags", longer.toString()))
                                + (knots ? " --lag-knots 20" : "")));
    }

    private Optional<String> fewRows() {
        int coefficients = result.sample().coefficients();
        long rows = Math.round(result.effectiveRows());
        if (rows >= (long) ROWS_PER_COEFFICIENT * coefficients) {
            return Optional.empty();
        }
        return Optional.of(Numbers.counted(rows, rows == result.rows() ? "row" : "effective row") + " are few for "
                + Numbers.counted(coefficients, "coefficient")
                + ", so the curve is noisy and simulation_r2 flatters it: use "
                + (options.lagKnots() > 0 ? "fewer --lag-knots" : "--lag-knots, or fewer --lags"));
    }
}
