package io.lagwise.noise;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.ColumnNames.Lagged;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import io.lagwise.series.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The error that no model of some predictors can beat, from how much the output differs between rows whose predictors
 * nearly agree (Pi and Peterson 1994).
 *
 * <pre>{@code
 * NoiseResult result = Noise.fit(columns, "flow", List.of("flow@1", "rain"), NoiseOptions.defaults());
 * }</pre>
 */
public final class Noise {
    private static final int STRETCHES = 20;

    /** More lags are better only if they lower the floor both by this much and by this share. */
    private static final double LEAST_GAIN = 0.02;

    private static final double LEAST_SHARE = 0.25;

    private Noise() {}

    /**
     * Estimates from arrays of one length on a regular grid, with NaN for gaps.
     *
     * @param predictors each {@code COL} or {@code COL@K}; none where the options ask for an embedding
     * @throws StationException if the values allow no estimate; the message says why
     * @throws UsageException if the call is wrong
     */
    public static NoiseResult fit(
            Map<String, double[]> columns, String output, List<String> predictors, NoiseOptions options) {
        ColumnNames names = new ColumnNames(List.copyOf(columns.keySet()));
        String target = names.require("--y", output);
        return fit(Series.of(columns), target, parse(names, predictors), options);
    }

    /** Estimates for a station, wherever its blocks are. */
    public static NoiseResult fit(Series series, String output, List<Lagged> predictors, NoiseOptions options) {
        List<String> warnings = new ArrayList<>();
        CompleteRows sample =
                CompleteRows.of(series, output, complete(output, predictors, options), options, warnings::add);
        int all = sample.names().size();
        // The whole list goes first, since it is the one that may be refused as too slow.
        List<NoiseFloor> floors = floors(sample, all, all + 1, options, series.workers());
        if (options.subsets()) {
            floors.addAll(0, floors(sample, 0, all, options, series.workers()));
        }
        OptionalInt embedding = options.maxEmbedding() == 0
                ? OptionalInt.empty()
                : OptionalInt.of(embedding(
                        floors.stream().mapToDouble(NoiseFloor::nonlinear).toArray()));
        warnings.addAll(Verdict.doubts(floors.get(embedding.orElse(floors.size() - 1)), sample.rows()));
        if (embedding.orElse(-1) == all && all > 0) {
            warnings.add("the last lag still lowers the floor, so more may be needed: raise --max-embedding");
        }
        return new NoiseResult(sample, floors, embedding, warnings);
    }

    /** The floors of the leading subsets with {@code from} predictors or more, and fewer than {@code to}. */
    private static List<NoiseFloor> floors(
            CompleteRows sample, int from, int to, NoiseOptions options, Workers workers) {
        LinearFit linear = new LinearFit(sample.output());
        Outcomes outcomes = new Outcomes(
                sample.steps(),
                sample.output(),
                linear.residuals(),
                options.exclusion(),
                options.standardError() ? STRETCHES : 0);
        if (outcomes.admittedPairs() < Math.max(DeltaLadder.FIRST_PAIRS, 0.05 * sample.rows() * sample.rows())) {
            throw new StationException("--exclusion " + options.exclusion() + " leaves too few pairs of the "
                    + Numbers.counted(sample.rows(), "complete row") + ": use a narrower window");
        }
        List<NoiseFloor> floors = new ArrayList<>();
        for (int count = 0; count < to; count++) {
            if (count > 0) {
                linear.add(sample.predictors().get(count - 1));
            }
            if (count >= from) {
                DeltaLadder ladder = new DeltaLadder(sample.predictors().subList(0, count), outcomes, options, workers);
                floors.add(new NoiseFloor(
                        sample.names().subList(0, count),
                        linear.error(),
                        sample.deviation(),
                        new Plateau(ladder, outcomes)));
            }
        }
        return floors;
    }

    static List<Lagged> parse(ColumnNames columns, List<String> predictors) {
        return columns.split(predictors).stream()
                .map(predictor -> columns.requireLagged("--x", predictor))
                .toList();
    }

    /** Refuses what the call alone shows to be wrong, and gives the predictors that it asks for. */
    static List<Lagged> complete(String output, List<Lagged> predictors, NoiseOptions options) {
        if (predictors.isEmpty() == (options.maxEmbedding() == 0)) {
            throw new UsageException("give either the predictors with --x, or --max-embedding for the output's own lags"
                    + (predictors.isEmpty() ? "" : ", not both"));
        }
        if (predictors.isEmpty()) {
            if (!options.subsets()) {
                throw new UsageException("--max-embedding compares the subsets of the lags: drop --no-subsets");
            }
            return IntStream.rangeClosed(1, options.maxEmbedding())
                    .mapToObj(lag -> new Lagged(output, lag))
                    .toList();
        }
        if (predictors.size() > NoiseOptions.MOST_PREDICTORS) {
            throw new UsageException(
                    "--x names " + predictors.size() + " predictors, and the limit is " + NoiseOptions.MOST_PREDICTORS);
        }
        for (Lagged predictor : predictors) {
            if (predictor.equals(new Lagged(output, 0))) {
                throw new UsageException(
                        "--x: '" + output + "' is the output too: give it a lag, as in " + new Lagged(output, 1));
            }
            if (Collections.frequency(predictors, predictor) > 1) {
                throw new UsageException("--x: '" + predictor + "' is named twice");
            }
        }
        return predictors;
    }

    /** The fewest lags that no more lags clearly beat, given the floors for 0, 1, 2, ... lags. */
    static int embedding(double[] floors) {
        for (int lags = 0; ; lags++) {
            double gain = floors[lags]
                    - Arrays.stream(floors, lags, floors.length).min().orElseThrow();
            if (gain <= LEAST_GAIN || gain <= LEAST_SHARE * floors[lags]) {
                return lags;
            }
        }
    }
}
