package io.lagwise.irf;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The slow twin of one regression: an explicit design matrix, and every formula as the manual writes it. */
final class ExplicitFit {
    final int[] rows;
    final double[] residuals;
    final double[] phi;
    final RealMatrix coefficients;
    final RealMatrix sandwich;
    final RealMatrix classic;
    private final double[] weights;
    private final double effective;

    /** {@code basis} has a row for each lag from {@code first} and a column for each coefficient of one input. */
    ExplicitFit(
            List<double[]> inputs,
            double[] y,
            double[] weights,
            int first,
            RealMatrix basis,
            int order,
            double smoothing) {
        this.weights = weights;
        int each = basis.getColumnDimension();
        int known = 1 + inputs.size() * each;
        int width = known + order;
        rows = usable(inputs, y, weights, first, basis.getRowDimension(), order);
        RealMatrix x = matrix(rows.length, width, (r, c) -> c < known ? 1 : y[rows[r] - 1 - (c - known)]);
        for (int i = 0; i < inputs.size(); i++) {
            x.setSubMatrix(
                    lagged(inputs.get(i), first, basis.getRowDimension())
                            .multiply(basis)
                            .getData(),
                    0,
                    1 + i * each);
        }
        RealMatrix weighted = matrix(rows.length, width, (r, c) -> weights[rows[r]] * x.getEntry(r, c));
        RealMatrix gram = weighted.transpose().multiply(x);
        RealMatrix penalised = gram.add(penalty(gram, inputs.size(), each, smoothing));
        RealMatrix theta =
                MatrixUtils.inverse(penalised).multiply(weighted.transpose().multiply(lagged(y, 0, 1)));
        RealMatrix errors = lagged(y, 0, 1).subtract(x.multiply(theta));
        residuals = new double[y.length];
        RealMatrix scores = MatrixUtils.createRealMatrix(200, known);
        for (int r = 0; r < rows.length; r++) {
            residuals[rows[r]] = errors.getEntry(r, 0);
            for (int c = 0; c < known; c++) {
                scores.setEntry(
                        200 * r / rows.length,
                        c,
                        scores.getEntry(200 * r / rows.length, c) + weighted.getEntry(r, c) * errors.getEntry(r, 0));
            }
        }
        phi = IntStream.range(known, width)
                .mapToDouble(c -> theta.getEntry(c, 0))
                .toArray();
        coefficients = theta.getSubMatrix(0, known - 1, 0, 0);
        effective = Math.pow(sum(j -> weights[j]), 2) / sum(j -> weights[j] * weights[j]);
        RealMatrix a = MatrixUtils.inverse(penalised.getSubMatrix(0, known - 1, 0, known - 1));
        double g = Math.min(200, rows.length);
        sandwich = a.multiply(scores.transpose().multiply(scores))
                .multiply(a)
                .scalarMultiply(g / (g - 1) * (rows.length - 1) / (rows.length - width));
        classic = a.multiply(gram.getSubMatrix(0, known - 1, 0, known - 1))
                .multiply(a)
                .scalarMultiply((effective - 1)
                        / (effective - width - 1)
                        * sum(j -> weights[j] * residuals[j] * residuals[j])
                        / effective);
    }

    static int[] usable(List<double[]> inputs, double[] y, double[] weights, int first, int lags, int order) {
        return IntStream.range(0, y.length)
                .filter(j -> weights[j] > 0
                        && IntStream.rangeClosed(0, order).noneMatch(i -> Double.isNaN(at(y, j - i)))
                        && inputs.stream()
                                .allMatch(x ->
                                        IntStream.range(0, lags).noneMatch(k -> Double.isNaN(at(x, j - first - k)))))
                .toArray();
    }

    private static RealMatrix matrix(int height, int width, ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] data = new double[height][];
        Arrays.setAll(
                data,
                r -> IntStream.range(0, width)
                        .mapToDouble(c -> entry.applyAsDouble(r, c))
                        .toArray());
        return MatrixUtils.createRealMatrix(data);
    }

    static double at(double[] values, int j) {
        return j < 0 || j >= values.length ? Double.NaN : values[j];
    }

    private RealMatrix lagged(double[] values, int first, int lags) {
        return matrix(rows.length, lags, (r, k) -> values[rows[r] - first - k]);
    }

    private double sum(IntToDoubleFunction term) {
        return Arrays.stream(rows).mapToDouble(term).sum();
    }

    private static RealMatrix penalty(RealMatrix gram, int inputs, int each, double nu) {
        RealMatrix d = MatrixUtils.createRealMatrix(gram.getRowDimension(), gram.getColumnDimension());
        for (int c = 1; c <= inputs * each; c++) {
            if ((c - 1) % each < each - 2) {
                d.setSubMatrix(new double[][] {{1, -2, 1}}, c, c);
            }
        }
        RealMatrix h = d.transpose().multiply(d);
        return nu == 0
                ? h.scalarMultiply(0)
                : h.scalarMultiply(nu
                        / (1 - nu)
                        * IntStream.rangeClosed(1, inputs * each)
                                .mapToDouble(c -> gram.getEntry(c, c))
                                .sum()
                        / h.getTrace());
    }

    double[] acf() {
        return IntStream.rangeClosed(1, (int) Math.min(effective / 2, 10 * Math.log10(effective)))
                .mapToDouble(k -> sum(j -> j < k ? 0 : weights[j] * residuals[j] * residuals[j - k])
                        / sum(j -> weights[j] * residuals[j] * residuals[j]))
                .toArray();
    }

    boolean white(double limit) {
        double[] acf = acf();
        double[] pacf = IntStream.rangeClosed(1, acf.length)
                .mapToDouble(k -> MatrixUtils.inverse(matrix(k, k, (r, c) -> r == c ? 1 : acf[Math.abs(r - c) - 1]))
                        .operate(Arrays.copyOf(acf, k))[k - 1])
                .toArray();
        boolean small = Stream.of(acf, pacf).flatMapToDouble(Arrays::stream).allMatch(value -> Math.abs(value) < limit);
        return small
                || Stream.of(acf, pacf)
                        .allMatch(list -> IntStream.rangeClosed(1, list.length)
                                .allMatch(i -> Arrays.stream(list, 0, i)
                                                .filter(value -> Math.abs(value) > 1.96 / Math.sqrt(effective))
                                                .count()
                                        <= new BinomialDistribution(null, i, 0.05)
                                                .inverseCumulativeProbability(0.95 - 1e-12)));
    }
}
