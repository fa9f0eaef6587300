package io.lagwise.diagnose;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfOptions;
import io.lagwise.irf.IrfResult;
import io.lagwise.irf.Split;
import io.lagwise.series.LagRange;
import io.lagwise.series.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Finds the options of {@code irf} that help a nonlinear station most, by quick fits with few knots and no AR terms. */
record Splits(Series series, String output, List<String> inputs) {
    static final String KNOT = "s50";

    private static final int LAG_KNOTS = 10;

    /** A rival must remove this share of the error that is left. */
    private static final double MARGIN = 0.1;

    /** And keep this share of the rows. */
    private static final double ROWS_KEPT = 0.7;

    /** The inputs that are tried as states. */
    private static final int MOST_STATES = 4;

    /**
     * Options of {@code irf}.
     *
     * @param split the value of {@code --split}; empty for none
     */
    record Choice(LagRange lags, boolean knot, String split) implements Serializable {}

    private record Trial(Choice choice, double error, long rows) {
        Trial or(Trial rival) {
            return rival.error < (1 - MARGIN) * error && rival.rows >= ROWS_KEPT * rows ? rival : this;
        }
    }

    /** An input knot, unless a split does clearly better. Then longer lags, and the knot as well, if they do too. */
    Choice best(LagRange lags, String mainInput) {
        Trial knot = attempt(new Choice(lags, true, ""));
        Trial base = Double.isFinite(knot.error()) ? knot : attempt(new Choice(lags, false, ""));
        Trial best = base;
        for (String split : candidates(mainInput)) {
            Trial rival = base.or(attempt(new Choice(lags, false, split)));
            best = rival.error() < best.error() ? rival : best;
        }
        String split = best.choice().split();
        if (split.isEmpty()) {
            return best.choice();
        }
        best = best.or(attempt(new Choice(lags.longer(series.layout().steps()), false, split)));
        return best.or(attempt(new Choice(best.choice().lags(), true, split))).choice();
    }

    /** The output a step earlier, which on a river is its wetness; each other input; and the season. */
    private List<String> candidates(String mainInput) {
        List<String> splits = new ArrayList<>(List.of(output + "@1=p50,p85"));
        inputs.stream()
                .filter(input -> !input.equals(mainInput))
                .limit(MOST_STATES)
                .forEach(input -> splits.add(input + "=p33,p67"));
        if (Dates.years(series.layout()) >= 2) {
            splits.add("month=5,11");
        }
        return splits;
    }

    private Trial attempt(Choice choice) {
        LagRange lags = choice.lags();
        IrfOptions options = IrfOptions.lags(lags.first(), lags.last()).withArOrder(0);
        if (lags.first() >= 0 && lags.count() > 2 * LAG_KNOTS) {
            options = options.withLagKnots(LAG_KNOTS);
        }
        if (choice.knot()) {
            options = options.withInputKnots(KNOT);
        }
        if (!choice.split().isEmpty()) {
            options = options.withSplit(
                    Split.parse(choice.split(), new ColumnNames(series.layout().names())));
        }
        try {
            IrfResult fit = Irf.fit(series, output, inputs, options);
            // Generalised cross-validation, so that more curves do not win by their number alone.
            double free = Math.max(0, 1 - (double) fit.coefficients() / fit.rows());
            return new Trial(choice, (1 - fit.simulationR2()) / (free * free), fit.rows());
        } catch (StationException | UsageException unfit) {
            return new Trial(choice, Double.POSITIVE_INFINITY, 0);
        }
    }
}
