package io.lagwise.irf;

import io.lagwise.regression.LagKnots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The slow twin of the whole estimator, with every option. */
final class ExplicitIrf {
    final ExplicitFit fit;
    final int order;

    /** The table {@code irf}, row by row. */
    final List<Double> irf = new ArrayList<>();

    final List<Double> se = new ArrayList<>();
    final List<Double> seClassic = new ArrayList<>();
    final List<Double> gainSe = new ArrayList<>();

    private final Trial trial;
    private final int m;
    private final List<double[]> series = new ArrayList<>();

    /** For each reported response, the weight of each series. */
    private final List<Map<Integer, Double>> mixes = new ArrayList<>();

    ExplicitIrf(Trial trial) {
        this.trial = trial;
        m = trial.last() - trial.first();
        trial.inputs().forEach(input -> classes(trial.columns().get(input)).forEach(this::addSegments));
        double[] raw = trial.columns().get("y");
        double[] y = trial.difference() ? filter(raw, new double[] {1}) : raw;
        double[] given = trial.weighted()
                ? trial.columns().get("w")
                : DoubleStream.generate(() -> 1).limit(y.length).toArray();
        double[] weights = trial.robust() ? robust(y, given) : given;
        int h = trial.automatic() ? 0 : trial.order();
        ExplicitFit found = new ExplicitFit(series, y, weights, trial.first(), basis(h), h, trial.smoothing());
        while (trial.automatic() && h < 4 && !found.white(0.1)) {
            found = new ExplicitFit(series, y, weights, trial.first(), basis(++h), h, trial.smoothing());
        }
        order = h;
        double[] phi = found.phi;
        fit = trial.complete()
                ? new ExplicitFit(
                        series.stream().map(x -> filter(x, phi)).toList(),
                        filter(y, phi),
                        weights,
                        trial.first(),
                        basis(0),
                        0,
                        trial.smoothing())
                : found;
        RealMatrix basis = basis(fit.phi.length);
        report(psi(fit.phi).multiply(basis.getSubMatrix(0, m, 0, basis.getColumnDimension() - 1)));
    }

    static double quantile(DoubleStream values, double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values.filter(value -> !Double.isNaN(value)).toArray(), percent);
    }

    private static double[] each(int length, IntToDoubleFunction value) {
        return IntStream.range(0, length).mapToDouble(value).toArray();
    }

    private static double[] filter(double[] values, double[] phi) {
        return each(
                values.length,
                j -> values[j]
                        - IntStream.range(0, phi.length)
                                .mapToDouble(i -> phi[i] * ExplicitFit.at(values, j - 1 - i))
                                .sum());
    }

    private List<double[]> classes(double[] x) {
        if (trial.splitLag() == Trial.NO_SPLIT) {
            return List.of(x);
        }
        double[] z = each(x.length, j -> ExplicitFit.at(trial.columns().get("z"), j - trial.splitLag()));
        double median = quantile(Arrays.stream(z), 50);
        return Stream.of(false, true)
                .map(upper ->
                        each(x.length, j -> Double.isNaN(z[j]) ? Double.NaN : x[j] * (z[j] >= median == upper ? 1 : 0)))
                .toList();
    }

    private void addSegments(double[] x) {
        int at = series.size();
        mixes.add(Map.of(at, 1.0));
        if (!trial.inputKnots()) {
            series.add(x);
            return;
        }
        double knot = quantile(Arrays.stream(x).filter(value -> value > 0), 60);
        double top = quantile(Arrays.stream(x), 100);
        series.add(each(x.length, j -> Math.min(x[j], knot)));
        series.add(each(x.length, j -> Math.max(0, x[j] - knot)));
        mixes.add(Map.of(at, knot / top, at + 1, 1 - knot / top));
    }

    private List<Integer> reported() {
        return trial.lagKnots() > 0
                ? LagKnots.place(trial.lagKnots(), m)
                : IntStream.rangeClosed(0, m).boxed().toList();
    }

    private RealMatrix basis(int h) {
        int extra = h + (trial.difference() ? 1 : 0);
        List<Integer> knots = new ArrayList<>(reported());
        IntStream.rangeClosed(m + 1, m + extra).forEach(knots::add);
        RealMatrix basis = MatrixUtils.createRealMatrix(m + 1 + extra, knots.size());
        basis.setEntry(0, 0, 1);
        for (int i = 1; i < knots.size(); i++) {
            for (int k = knots.get(i - 1); k <= knots.get(i); k++) {
                double share = (k - knots.get(i - 1)) / (double) (knots.get(i) - knots.get(i - 1));
                basis.setSubMatrix(new double[][] {{1 - share, share}}, k, i - 1);
            }
        }
        return basis;
    }

    private double[] robust(double[] y, double[] given) {
        int h = trial.automatic() ? 0 : trial.order();
        int[] rows = ExplicitFit.usable(series, y, given, trial.first(), basis(h).getRowDimension(), h);
        double[] r = new double[y.length];
        Arrays.stream(rows).forEach(j -> r[j] = 1);
        while (true) {
            double[] before = r.clone();
            double[] used = each(y.length, j -> given[j] * r[j]);
            double[] e = new ExplicitFit(series, y, used, trial.first(), basis(0), 0, trial.smoothing()).residuals;
            double median = quantile(Arrays.stream(rows).mapToDouble(j -> e[j] * e[j]), 50);
            Arrays.stream(rows).forEach(j -> r[j] = 1 / (1 + e[j] * e[j] / (3.536 * 3.536 * median)));
            if (quantile(Arrays.stream(rows).mapToDouble(j -> Math.abs(r[j] - before[j])), 99) < 0.1) {
                return !trial.automatic() && h == 0 ? used : each(y.length, j -> given[j] * r[j]);
            }
        }
    }

    private RealMatrix psi(double[] phi) {
        RealMatrix filter = MatrixUtils.createRealIdentityMatrix(m + 1);
        RealMatrix difference = MatrixUtils.createRealIdentityMatrix(m + 1);
        for (int k = 1; k <= m; k++) {
            difference.setEntry(k, k - 1, trial.difference() ? -1 : 0);
            for (int i = 1; i <= Math.min(k, phi.length); i++) {
                filter.setEntry(k, k - i, -phi[i - 1]);
            }
        }
        return MatrixUtils.inverse(filter.multiply(difference));
    }

    private void report(RealMatrix toLags) {
        for (Map<Integer, Double> mix : mixes) {
            RealMatrix map = MatrixUtils.createRealMatrix(m + 1, fit.coefficients.getRowDimension());
            mix.forEach((index, weight) -> map.setSubMatrix(
                    toLags.scalarMultiply(weight).getData(), 0, 1 + index * toLags.getColumnDimension()));
            RealMatrix values = map.multiply(fit.coefficients);
            RealMatrix sandwich = map.multiply(fit.sandwich).multiply(map.transpose());
            RealMatrix classic = map.multiply(fit.classic).multiply(map.transpose());
            for (int lag : reported()) {
                irf.add(values.getEntry(lag, 0));
                se.add(Math.sqrt(sandwich.getEntry(lag, lag)));
                seClassic.add(Math.sqrt(classic.getEntry(lag, lag)));
            }
            gainSe.add(Math.sqrt(Arrays.stream(sandwich.getData())
                    .flatMapToDouble(Arrays::stream)
                    .sum()));
        }
    }
}
