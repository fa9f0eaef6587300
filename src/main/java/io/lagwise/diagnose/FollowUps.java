package io.lagwise.diagnose;

import io.lagwise.analysis.ColumnNames.Lagged;
import io.lagwise.analysis.StationRow;
import io.lagwise.arx.Arx;
import io.lagwise.arx.ArxOptions;
import io.lagwise.arx.ArxResult;
import io.lagwise.noise.Noise;
import io.lagwise.noise.NoiseFloor;
import io.lagwise.noise.NoiseOptions;
import io.lagwise.nsmap.Nsmap;
import io.lagwise.nsmap.NsmapOptions;
import io.lagwise.series.LagRange;
import io.lagwise.series.Series;
import java.util.Comparator;
import java.util.List;

/** The costlier methods, for a station that may respond: its delay, its noise floor, and how long it stays the same. */
record FollowUps(String output, List<String> inputs, DiagnoseOptions options) {
    private static final int LONGEST_DELAY = 150;
    private static final int MOST_AR_TERMS = 4;

    /** More predictors than this leave too few close pairs to reach the floor. */
    private static final int MOST_PREDICTORS = 5;

    private static final int NOISE_ROWS = 5000;
    private static final int NOISE_PAIRS = 3200;
    private static final int NSMAP_ROWS = 300;

    void run(Series series, String mainInput, StationRow row) {
        Triage.optionally(row, "delay or headroom", () -> {
            LagRange lags = options.lags();
            int last = Math.min(lags.last(), Math.max(0, lags.first()) + LONGEST_DELAY);
            ArxResult model = Arx.fit(
                    series, output, inputs, ArxOptions.lags(lags.first(), last).withMaxArOrder(MOST_AR_TERMS));
            model.delay(mainInput).ifPresent(delay -> row.set("delay", delay));
            Triage.optionally(row, "headroom", () -> headroom(series, model, row));
        });
        if (Flag.DRIFTING.possible(row)) {
            Triage.optionally(row, "stationary_window", () -> {
                NsmapOptions quick = NsmapOptions.defaults()
                        .withEmbedding(2)
                        .withSurrogates(0)
                        .withMaxRows(NSMAP_ROWS)
                        .withSeed(options.seed());
                double window = Nsmap.fit(Triage.gatherable(series, row), output, inputs, quick)
                        .stationaryWindow();
                row.set("stationary_window", Double.isFinite(window) ? window : null);
            });
        }
    }

    private void headroom(Series series, ArxResult model, StationRow row) {
        List<Lagged> predictors = model.terms().stream()
                .sorted(Comparator.comparingDouble(term -> -Math.abs(term.coefficient() / term.seClassic())))
                .limit(MOST_PREDICTORS)
                .map(term -> new Lagged(term.column(), term.lag()))
                .toList();
        row.set("residual_error", model.residualSd());
        if (predictors.isEmpty()) {
            return;
        }
        NoiseOptions quick = NoiseOptions.defaults()
                .withSubsets(false)
                .withStandardError(false)
                .withMaxRows(NOISE_ROWS)
                .withMaxPairs(NOISE_PAIRS)
                .withSeed(options.seed());
        NoiseFloor floor = Noise.fit(Triage.gatherable(series, row), output, predictors, quick)
                .floor();
        // Close pairs come from calm rows, so the floor is set against the linear error on those same rows.
        row.set("noise_floor", floor.nonlinearRmse())
                .set("headroom", Math.max(0, 1 - floor.nonlinear() / floor.linearAtPairs()));
    }
}
