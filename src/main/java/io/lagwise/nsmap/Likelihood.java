package io.lagwise.nsmap;

import io.lagwise.series.Cancellation;

/** Scores target rows against a library. It keeps their distances from one evaluation to the next. */
final class Likelihood {
    /** Distances are kept for so many pairs, at 8 bytes each. The others are measured again. */
    private static final int KEPT_PAIRS = 1 << 20;

    /** Errors below this share of the variance are rounding, which must not pass for a better fit. */
    private static final double LEAST_ERROR = 1e-18;

    /** The share of the rows that counts as free when every row is fitted by itself alone. */
    private static final double LEAST_FREEDOM = 1e-9;

    private final Library library;
    private final Points scored;
    private final LocalFits fits;
    private final TargetTile[] kept;
    private final TargetTile spare;
    private final boolean firstOrder;

    /** For {@code firstOrder}, see {@link LocalFits#fitWith}. */
    Likelihood(TileKernels kernels, Library library, Points scored, boolean firstOrder) {
        this.firstOrder = firstOrder;
        this.library = library;
        this.scored = scored;
        fits = new LocalFits(kernels, library);
        spare = new TargetTile(library);
        kept = new TargetTile
                [Math.min(
                        (scored.size() + TargetTile.SIZE - 1) / TargetTile.SIZE,
                        kernels.single() ? 0 : KEPT_PAIRS / TargetTile.SIZE / library.size)];
        for (int t = 0; t < kept.length; t++) {
            kept[t] = new TargetTile(library);
            kept[t].load(scored, t * TargetTile.SIZE);
        }
    }

    boolean single() {
        return fits.single();
    }

    int libraryRows() {
        return library.size;
    }

    /** The rise in log-likelihood that is not worth another step. */
    double tolerance() {
        return firstOrder ? 1e-3 : 1e-7;
    }

    private TargetTile tile(int first) {
        if (first / TargetTile.SIZE < kept.length) {
            return kept[first / TargetTile.SIZE];
        }
        spare.load(scored, first);
        return spare;
    }

    /** lnL = -(n/2) (ln(SSE / (n - k)) + ln(2 pi) + 1) in the data's units, with its gradient. */
    Score at(int embedding, double theta, double delta) {
        Cancellation.check();
        int terms = scored.lags.withEmbedding(embedding).terms();
        int n = scored.size();
        double squares = LEAST_ERROR * n;
        double dof = 0;
        double squaresByTheta = 0;
        double squaresByDelta = 0;
        double dofByTheta = 0;
        double dofByDelta = 0;
        for (int first = 0; first < n; first += TargetTile.SIZE) {
            TargetTile tile = tile(first);
            fits.fitWithout(tile, terms, theta, delta);
            fits.fitWith(tile, theta, firstOrder);
            for (int lane = 0; lane < Math.min(TargetTile.SIZE, n - first); lane++) {
                double error = tile.targets[lane] - fits.predictions[lane];
                squares += error * error;
                dof += fits.leverages[lane];
                squaresByTheta +=
                        4 * error * tile.perDistance(lane, 0) * fits.slopes[LocalFits.ERROR_BY_DISTANCE + lane];
                squaresByDelta += 4 * error * fits.slopes[LocalFits.ERROR_BY_TIME + lane];
                dofByTheta += 2 * tile.perDistance(lane, 1) * fits.slopes[LocalFits.FREEDOM_BY_DISTANCE + lane];
                dofByDelta += 2 * fits.slopes[LocalFits.FREEDOM_BY_TIME + lane];
            }
        }
        double free = Math.max(n - dof, LEAST_FREEDOM * n);
        double logVariance = Math.log(squares / free) + 2 * Math.log(scored.scales[0].spread());
        return new Score(
                theta,
                delta,
                -0.5 * n * (logVariance + Math.log(2 * Math.PI) + 1),
                dof,
                -0.5 * n * (squaresByTheta / squares + dofByTheta / free),
                -0.5 * n * (squaresByDelta / squares + dofByDelta / free) / library.squaredSpan);
    }
}
