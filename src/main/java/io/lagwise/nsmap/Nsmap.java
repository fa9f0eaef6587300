package io.lagwise.nsmap;

import io.lagwise.fault.UsageException;
import io.lagwise.series.Gathered;
import io.lagwise.series.Series;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The nonstationary S-map (Gee, Rogers and Munch): local linear forecasts whose weights fall with distance in state
 * (theta) and in time (delta), with tests of both against linear stationary surrogates.
 *
 * <pre>{@code
 * NsmapResult fit = Nsmap.fit(plankton, NsmapOptions.defaults().withMaxEmbedding(4));
 * }</pre>
 */
public final class Nsmap {
    private Nsmap() {}

    /**
     * Fits an array on a regular grid, with NaN for gaps.
     *
     * @throws StationException if the values cannot be fitted; the message says why
     * @throws UsageException if the call is wrong
     */
    public static NsmapResult fit(double[] target, NsmapOptions options) {
        return fit(target, Map.of(), options);
    }

    /** The same with covariates, as long as the target. The target is named {@code y}. */
    public static NsmapResult fit(double[] target, Map<String, double[]> covariates, NsmapOptions options) {
        String name = "y";
        while (covariates.containsKey(name)) {
            name += "'";
        }
        Map<String, double[]> columns = new LinkedHashMap<>(Map.of(name, target));
        columns.putAll(covariates);
        return fit(Series.of(columns), name, List.copyOf(covariates.keySet()), options);
    }

    /** Fits a station, wherever its blocks are. */
    public static NsmapResult fit(Series series, String target, List<String> covariates, NsmapOptions options) {
        Lags lags = check(target, covariates, options);
        Channels channels = new Channels(
                series, Stream.concat(Stream.of(target), covariates.stream()).toList());
        Gathered data = channels.gather(lags);
        return new NsmapResult(
                channels, data, Problem.of(target, data, series.layout().steps() - 1.0, lags, options));
    }

    /** Refuses what the options alone show to be wrong. */
    static Lags check(String target, List<String> covariates, NsmapOptions options) {
        if (covariates.contains(target)) {
            throw new UsageException("--x: '" + target + "' is the target, whose own lags are always used");
        }
        Set<String> seen = new HashSet<>();
        for (String covariate : covariates) {
            if (!seen.add(covariate)) {
                throw new UsageException("--x: '" + covariate + "' is named twice");
            }
        }
        return options.lags(covariates.size());
    }
}
