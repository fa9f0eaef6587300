package io.lagwise.irf;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Cholesky;
import io.lagwise.numeric.Factor;
import io.lagwise.numeric.Kernels;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Collinearity;
import io.lagwise.regression.Design;
import io.lagwise.regression.Gram;
import io.lagwise.regression.Residuals;
import io.lagwise.regression.RowCounts;
import io.lagwise.regression.Term;
import io.lagwise.series.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The solved normal equations (Kirchner 2022, eq. 14 and 34). The target's column is left out of the factor, so its
 * leading block belongs to the constant and the inputs.
 *
 * @param rowOrder the order whose usable rows were fitted
 * @param coefficients one for each column of the design, 0 for the target
 * @param penalty lambda, the weight of the squared second differences
 * @param variation the target's weighted sum of squares
 * @param plainR2 the share of the target's variance that the inputs explain when fitted without the AR terms
 */
record Fit(
        Design design,
        int rowOrder,
        RowCounts counts,
        Factor factor,
        double[] coefficients,
        double penalty,
        double variation,
        double plainR2) {
    /** Residuals below this share of the target's sum of squares are rounding errors. */
    static final double NOISELESS = 1e-18;

    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    static Fit of(CentredSeries frame, Design design, int rowOrder, double smoothing) {
        return of(frame, design, rowOrder, frame.gram(design, rowOrder), smoothing);
    }

    static Fit of(CentredSeries frame, Design design, int rowOrder, Gram gram, double smoothing) {
        int[] columns = predictors(design);
        if (gram.counts().rows() < columns.length + 2L) {
            throw new StationException(
                    "too short: " + Numbers.counted(gram.counts().rows(), "row") + " can be used (with "
                            + design.output().name()
                            + " and every lag of "
                            + design.inputs().stream().map(Term::name).limit(3).collect(Collectors.joining(", "))
                            + " present), and "
                            + Numbers.counted(columns.length, "coefficient") + " need at least " + (columns.length + 2)
                            + ": use fewer lags");
        }
        double penalty =
                smoothing == 0 ? 0 : lambda(design, smoothing / (1 - smoothing) * uncentredTrace(frame, design, gram));
        Factor factor = (penalty == 0 ? gram.quickFactor(columns) : Optional.<Factor>empty())
                .orElseGet(() -> denseFactor(design, gram, penalty));
        int target = design.target();
        double[] side =
                Arrays.stream(columns).mapToDouble(c -> gram.get(target, c)).toArray();
        double explained = Kernels.BEST.dot(side, 0, factor.solve(Arrays.copyOf(side, target)), 0, target);
        double ofMean = side[0] * side[0] / gram.get(0, 0);
        return new Fit(
                design,
                rowOrder,
                gram.counts(),
                factor,
                withTarget(factor.solve(side), target),
                penalty,
                gram.get(target, target),
                (explained - ofMean) / (gram.get(target, target) - ofMean));
    }

    /** The factor of G + lambda D'D. */
    private static Factor denseFactor(Design design, Gram gram, double lambda) {
        int[] columns = predictors(design);
        double[][] lower = gram.select(columns);
        for (int first : triples(design)) {
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j <= i; j++) {
                    lower[first + i][first + j] += lambda * SECOND_DIFFERENCE[i] * SECOND_DIFFERENCE[j];
                }
            }
        }
        try {
            return Cholesky.of(lower, lower.length);
        } catch (Cholesky.Singular singular) {
            throw Collinearity.explain(design, lower, columns, singular);
        }
    }

    private static int[] predictors(Design design) {
        int target = design.target();
        return IntStream.range(0, design.width()).filter(c -> c != target).toArray();
    }

    private static double[] withTarget(double[] solution, int target) {
        double[] all = new double[solution.length + 1];
        System.arraycopy(solution, 0, all, 0, target);
        System.arraycopy(solution, target, all, target + 1, solution.length - target);
        return all;
    }

    /** The sum of the input columns' squares, as they were before centring. */
    private static double uncentredTrace(CentredSeries frame, Design design, Gram gram) {
        double trace = 0;
        int column = 1;
        for (Term term : design.inputs()) {
            for (int k = 0; k < term.width(); k++, column++) {
                double shift = frame.centre(term) * term.mass(k);
                trace += gram.get(column, column) + 2 * shift * gram.get(column, 0) + shift * shift * gram.get(0, 0);
            }
        }
        return trace;
    }

    /** The first of each three neighbouring columns of one input. */
    private static int[] triples(Design design) {
        return IntStream.range(0, design.inputs().size())
                .flatMap(t -> IntStream.range(design.offset(t), design.offset(t + 1) - 2))
                .toArray();
    }

    /** The lambda at which lambda D'D has this trace. */
    private static double lambda(Design design, double trace) {
        int triples = triples(design).length;
        return triples == 0 ? 0 : trace / (6.0 * triples);
    }

    double[] phi() {
        return Arrays.copyOfRange(coefficients, design.target() + 1, coefficients.length);
    }

    Residuals residuals(CentredSeries frame, boolean withScores) {
        return Residuals.of(frame, design, rowOrder, coefficients, counts, withScores);
    }

    /** Vectors whose sum of d d' is the sandwich covariance of the constant and the inputs' coefficients. */
    double[][] deviations(Residuals residuals) {
        return residuals.deviations(
                factor, IntStream.range(0, design.target()).toArray(), counts.rows(), factor.size());
    }

    /** Gives factors and vectors whose sum of factor d d' is the classic covariance: s^2 A G A = s^2 (A - lambda A D'D A). */
    void forEachClassicDeviation(Residuals residuals, ObjDoubleConsumer<double[]> action) {
        double effective = counts.effective();
        double freedom = effective - factor.size() - 1;
        double variance = freedom > 0 ? (effective - 1) / freedom * residuals.squares() / effective : Double.NaN;
        int leading = design.target();
        factor.forEachInverseRow(leading, row -> action.accept(row, variance));
        int[] triples = penalty == 0 ? new int[0] : triples(design);
        for (int start = 0; start < triples.length; start += 256) {
            double[][] sides = new double[Math.min(256, triples.length - start)][leading];
            for (int i = 0; i < sides.length; i++) {
                System.arraycopy(SECOND_DIFFERENCE, 0, sides[i], triples[start + i], 3);
            }
            for (double[] row : factor.solveAll(sides)) {
                action.accept(row, -penalty * variance);
            }
        }
    }
}
