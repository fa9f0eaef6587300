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
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Judges a station that has no measured input, by noise, nsmap and pulse. */
record OutputTriage(String output, DiagnoseOptions options) implements Triage {
    private static final int MOST_LAGS = 3;
    private static final int NOISE_ROWS = 5000;
    private static final int FIRST_ROWS = 200;

    /** A first p-value below this earns a second test, on so many rows. */
    private static final double SUSPECT = 0.1;

    private static final int SECOND_ROWS = 1000;
    private static final String SCORED = "scored rows";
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
        Triage.optionally(row, "test of nonlinearity or drift", () -> testDynamics(series, embedding, row));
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

    /** A small sample clears most stations cheaply. Its p-values stand only where they do that. */
    private void testDynamics(Series series, int embedding, StationRow row) {
        NsmapOptions quick = NsmapOptions.defaults().withSeed(options.seed());
        NsmapResult fit = Nsmap.fit(
                series, output, List.of(), quick.withEmbedding(embedding).withMaxRows(FIRST_ROWS));
        if (fit.scoredRows() < fit.rows() && Math.min(fit.pValue(), fit.nonlinearPValue()) < SUSPECT) {
            // One lag cannot tell a cycle's rise from its fall.
            fit = Nsmap.fit(
                    series,
                    output,
                    List.of(),
                    quick.withEmbedding(Math.max(2, embedding)).withMaxRows(SECOND_ROWS));
        }
        record(
                Flag.NONLINEAR,
                fit,
                fit.nonlinearPValue(),
                fit.nonlinearGain(),
                NsmapResult.Surrogate::nonlinearGain,
                row);
        record(Flag.DRIFTING, fit, fit.pValue(), fit.gain(), NsmapResult.Surrogate::gain, row);
        row.set("rows", fit.rows())
                .set(SCORED, fit.scoredRows())
                .set("stationary_window", Double.isFinite(fit.stationaryWindow()) ? fit.stationaryWindow() : null);
    }

    private static void record(
            Flag flag,
            NsmapResult fit,
            double counted,
            double gain,
            ToDoubleFunction<NsmapResult.Surrogate> drawn,
            StationRow row) {
        double[] draws = fit.surrogates().stream().mapToDouble(drawn).toArray();
        boolean beyondAll = draws.length > 0 && Arrays.stream(draws).allMatch(draw -> draw < gain);
        flag.record(row, beyondAll ? MonteCarlo.pValue(gain, draws) : counted, errorRemoved(gain, fit.scoredRows()));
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
        return output + " shows " + finding(Flag.NONLINEAR, "nonlinearity", row) + ", and "
                + finding(Flag.DRIFTING, "drift", row)
                + (row.number(SCORED) < row.number("rows")
                        ? ", in a sample of " + Numbers.counted((long) row.number(SCORED), "row")
                        : "");
    }

    /** Only a large p-value is told as an absence, and then as one of evidence. */
    private static String finding(Flag flag, String name, StationRow row) {
        double p = flag.pValue(row);
        String chance = p < 0.001 ? "p < 0.001" : "p = " + Numbers.rounded(p, 2);
        if (!(p <= Flag.LEVEL)) {
            return "no clear sign of " + name + " (" + chance + ")";
        }
        if (!flag.significant(row)) {
            return "possible " + name + " (" + chance + ", which chance may give among these stations)";
        }
        return (flag.raised(row) ? "" : "slight ") + name + " (" + chance + ", "
                + Numbers.rounded(100 * flag.effect(row), 2) + "% of the error)";
    }

    @Override
    public List<String> advice(StationRow row) {
        boolean flagged = Math.min(Flag.NONLINEAR.pValue(row), Flag.DRIFTING.pValue(row)) <= Flag.LEVEL;
        return Stream.of(
                        List.of(flagged ? "nsmap" : "noise"),
                        Shell.option("--y", output),
                        List.of("--max-embedding", "5"))
                .flatMap(List::stream)
                .toList();
    }
}
