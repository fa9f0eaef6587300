package io.lagwise.diagnose;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Shell;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.noise.Noise;
import io.lagwise.noise.NoiseFloor;
import io.lagwise.noise.NoiseOptions;
import io.lagwise.noise.NoiseResult;
import io.lagwise.nsmap.Nsmap;
import io.lagwise.nsmap.NsmapOptions;
import io.lagwise.nsmap.NsmapResult;
import io.lagwise.pulse.Pulse;
import io.lagwise.pulse.PulseOptions;
import io.lagwise.pulse.PulseResult;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Layout;
import io.lagwise.series.Series;
import java.util.List;
import java.util.stream.Stream;

/** Judges a station that has no measured input, by noise, nsmap and pulse. */
record OutputTriage(String output, DiagnoseOptions options) implements Triage {
    private static final int MOST_LAGS = 3;
    private static final int NOISE_ROWS = 5000;
    private static final int NSMAP_ROWS = 200;
    private static final int PULSE_STEPS = 5000;

    @Override
    public List<Field> fields() {
        return List.of(
                Field.whole("rows"),
                Field.whole("embedding"),
                Field.real("residual_error"),
                Field.real("noise_floor"),
                Field.real("headroom"),
                Field.real("stationary_window"),
                Field.text("delay_character"));
    }

    @Override
    public List<Table> tables() {
        return List.of();
    }

    @Override
    public void test(Series whole, Blocks blocks, ColumnStats[] stats, Findings findings) {
        StationRow row = findings.station();
        Series series = Triage.gatherable(whole, row);
        NoiseResult noise = Noise.fit(
                series,
                output,
                List.of(),
                NoiseOptions.defaults()
                        .withMaxEmbedding(MOST_LAGS)
                        .withStandardError(false)
                        .withMaxRows(NOISE_ROWS)
                        .withSeed(options.seed()));
        int embedding = Math.max(1, noise.embedding().orElse(MOST_LAGS));
        NoiseFloor floor = noise.floor();
        row.set("embedding", embedding)
                .set("residual_error", floor.linearRmse())
                .set("noise_floor", floor.nonlinearRmse());
        row.set("headroom", Math.max(0, 1 - floor.nonlinear() / floor.linearAtPairs()));
        Triage.optionally(row, "test of nonlinearity or drift", () -> {
            NsmapResult fit = Nsmap.fit(
                    series,
                    output,
                    List.of(),
                    NsmapOptions.defaults()
                            .withEmbedding(embedding)
                            .withMaxRows(NSMAP_ROWS)
                            .withSeed(options.seed()));
            Flag.NONLINEAR.record(row, fit.nonlinearPValue(), errorRemoved(fit.nonlinearGain(), fit.scoredRows()));
            Flag.DRIFTING.record(row, fit.pValue(), errorRemoved(fit.gain(), fit.scoredRows()));
            row.set("rows", fit.rows())
                    .set("stationary_window", Double.isFinite(fit.stationaryWindow()) ? fit.stationaryWindow() : null);
        });
        Triage.optionally(row, "delay_character", () -> {
            Layout layout = series.layout();
            Series end = series.slice(Math.max(layout.start(), layout.end() - PULSE_STEPS), layout.end());
            PulseResult pulse = Pulse.fit(
                    end, output, PulseOptions.defaults().withMaxOrder(2).withSeed(options.seed()));
            row.set(
                    "delay_character",
                    pulse.directionInDoubt()
                            ? "unclear"
                            : pulse.delayCharacter().toString());
        });
    }

    /** The share of the error's variance that a gain in Gaussian log-likelihood stands for. */
    private static double errorRemoved(double gain, int rows) {
        return 1 - Math.exp(-2 * gain / rows);
    }

    @Override
    public void judge(List<StationRow> stations) {
        Flag.NONLINEAR.judge(stations, row -> true);
        Flag.DRIFTING.judge(stations, row -> true);
        stations.stream().filter(row -> !Flag.DRIFTING.raised(row)).forEach(row -> row.set("stationary_window", null));
    }

    @Override
    public String sentence(StationRow row) {
        if (Double.isNaN(row.number("embedding"))) {
            return output + " is constant";
        }
        if (Double.isNaN(row.number("drifting_p"))) {
            return output + " could not be tested";
        }
        return output
                + (Flag.NONLINEAR.raised(row) ? " has nonlinear dynamics" : " shows no nonlinearity")
                + (Flag.DRIFTING.raised(row) ? ", and its dynamics drift" : ", and no drift");
    }

    @Override
    public List<String> advice(StationRow row) {
        boolean flagged = Flag.NONLINEAR.raised(row) || Flag.DRIFTING.raised(row);
        return Stream.of(
                        List.of(flagged ? "nsmap" : "noise"),
                        Shell.option("--y", output),
                        List.of("--max-embedding", "5"))
                .flatMap(List::stream)
                .toList();
    }
}
