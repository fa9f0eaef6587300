package io.lagwise.irf;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Design;
import io.lagwise.regression.Residuals;
import io.lagwise.series.Blocks;
import io.lagwise.series.LagRange;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Impulse responses by lagged regression with autoregressive noise (Kirchner 2022).
 *
 * <pre>{@code
 * IrfResult fit = Irf.fit(flow, Map.of("rain", rain), IrfOptions.lags(0, 72).withLagKnots(15));
 * }</pre>
 */
public final class Irf {
    private Irf() {}

    /**
     * Fits arrays of one length on a regular grid, with NaN for gaps.
     *
     * @throws StationException if the values cannot be fitted; the message says why
     * @throws UsageException if the call is wrong
     */
    public static IrfResult fit(double[] output, Map<String, double[]> inputs, IrfOptions options) {
        return fit(output, inputs, Map.of(), options);
    }

    /** The same, with further columns that the options name as weights or splits. The output is named {@code y}. */
    public static IrfResult fit(
            double[] output, Map<String, double[]> inputs, Map<String, double[]> others, IrfOptions options) {
        Map<String, double[]> columns = new LinkedHashMap<>(inputs);
        others.forEach(columns::putIfAbsent);
        String name = "y";
        while (inputs.containsKey(name) || columns.getOrDefault(name, output) != output) {
            name += "_";
        }
        columns.put(name, output);
        List<String> names = List.copyOf(inputs.keySet());
        Design.requireRoom(check(name, names, options), Runtime.getRuntime().maxMemory(), options.compact());
        return fit(Series.of(columns), name, names, options);
    }

    /** Fits a station, wherever its blocks are. */
    public static IrfResult fit(Series series, String output, List<String> inputNames, IrfOptions options) {
        check(output, inputNames, options);
        LagRange lags = options.lags();
        if (Math.max(lags.count(), Math.max(lags.last(), -lags.first()))
                >= series.layout().steps()) {
            throw new StationException("too short: '" + output + "' spans "
                    + Numbers.counted(series.layout().steps(), "step") + ", too few for the lags " + lags
                    + ": use fewer lags");
        }
        Set<String> warnings = new LinkedHashSet<>();
        Blocks blocks = series.blocks(overlap(options));
        Inputs inputs = new Inputs(output, inputNames, series.layout(), blocks, options, warnings::add);
        Design design = inputs.design();
        Design.requireRoomHere(options.coefficients(design.inputs().size()), options.compact());
        boolean difference = options.difference();
        CentredSeries frame = inputs.frame(blocks);
        double[] centres = design.inputs().stream().mapToDouble(frame::centre).toArray();
        if (options.robust()) {
            frame = Reweighting.run(frame, options, warnings::add);
            if (options.inputKnots().isEmpty()) {
                warnings.add(
                        "--robust without --input-knots takes the storms of a nonlinear system for outliers, and may lower the peak");
            }
        }
        int order = options.lowestOrder();
        Fit fit = options.automaticOrder()
                ? OrderSearch.run(frame, options, warnings::add)
                : Fit.of(frame, design.deepened(order), order, options.smoothing());
        double[] phi = fit.phi();
        double plainR2 = difference ? Double.NaN : fit.plainR2();
        if (options.complete() && phi.length > 0) {
            frame = frame.filtered(phi);
            fit = Fit.of(frame, design, fit.rowOrder(), options.smoothing());
        }
        Residuals residuals = fit.residuals(frame, true);
        frame.blocks().release();
        ResponseMap map = new ResponseMap(fit.design(), fit.phi(), lags.count(), difference);
        IrfSimulator simulator = new IrfSimulator(inputs, lags.first(), map.apply(fit.coefficients()), centres, blocks);
        Curves curves = new Curves(Mixture.all(inputs, blocks), map, fit, residuals, options);
        if (fit.counts().effective() <= fit.factor().size() + 1) {
            warnings.add("the weights leave fewer effective rows than coefficients, so se_classic is empty");
        }
        return new IrfResult(
                curves,
                inputs.classes(),
                new IrfResult.Sample(fit.counts(), fit.factor().size(), plainR2),
                phi,
                Whiteness.of(residuals.autocorrelation()),
                new IrfResult.Prediction(simulator, blocks, series.layout()),
                List.copyOf(warnings));
    }

    /** Refuses what the options alone show to be wrong, and gives the coefficients that they call for. */
    static int check(String output, List<String> inputs, IrfOptions options) {
        if (inputs.isEmpty()) {
            throw new UsageException("--x: name at least one input");
        }
        for (String input : inputs) {
            if (input.equals(output) || Collections.frequency(inputs, input) > 1) {
                throw new UsageException("--x: '" + input
                        + (input.equals(output) ? "' is the output too: name another input" : "' is named twice"));
            }
        }
        double classes =
                options.splits().stream().mapToDouble(Split::knownClasses).reduce(1, (a, b) -> a * b);
        if (classes > Classes.MOST) {
            throw new UsageException(Classes.tooMany(classes));
        }
        long coefficients = options.coefficients(
                inputs.size() * (long) classes * (options.inputKnots().size() + 1));
        Design.requireRoom(coefficients, Long.MAX_VALUE);
        return (int) coefficients;
    }

    private static Overlap overlap(IrfOptions options) {
        IntSummaryStatistics splitLags = IntStream.concat(
                        IntStream.of(0), options.splits().stream().mapToInt(Split::lag))
                .summaryStatistics();
        return new Overlap(
                Math.max(0, options.lags().last())
                        + 1
                        + options.highestOrder()
                        + splitLags.getMax()
                        + CentredSeries.LOOKBACK,
                Math.max(0, -options.lags().first()) - splitLags.getMin());
    }
}
