package io.lagwise.nsmap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The method as it is defined, with explicit weighted design matrices and an SVD for each fit. */
public final class SvdReference {
    private final List<double[]> terms = new ArrayList<>();
    private final List<Double> targets = new ArrayList<>();
    private final List<Integer> steps = new ArrayList<>();
    private final double span;
    private final int exclusion;

    /** The lags of a row. Rows must be complete at {@code maxEmbedding}. */
    public record Shape(int maxEmbedding, int embedding, int tau, int horizon, int exclusion) {}

    /** Takes the target and any covariates. With those, every predictor is standardised. */
    public SvdReference(Shape shape, double[] target, double[]... covariates) {
        span = target.length - 1.0;
        exclusion = shape.exclusion;
        for (int s = shape.horizon + (shape.maxEmbedding - 1) * shape.tau; s < target.length; s++) {
            int origin = s - shape.horizon;
            double[] all = DoubleStream.concat(
                            Arrays.stream(covariates).mapToDouble(covariate -> covariate[origin]),
                            IntStream.range(0, shape.maxEmbedding).mapToDouble(e -> target[origin - e * shape.tau]))
                    .toArray();
            if (!Double.isNaN(target[s] + Arrays.stream(all).sum())) {
                double[] row = Arrays.copyOf(all, covariates.length + shape.embedding + 1);
                row[row.length - 1] = 1;
                terms.add(row);
                targets.add(target[s]);
                steps.add(s);
            }
        }
        for (int c = 0; covariates.length > 0 && c < covariates.length + shape.embedding; c++) {
            standardise(c);
        }
    }

    private void standardise(int c) {
        double mean = terms.stream().mapToDouble(row -> row[c]).average().orElseThrow();
        double variance = terms.stream()
                .mapToDouble(row -> Math.pow(row[c] - mean, 2))
                .average()
                .orElseThrow();
        terms.forEach(row -> row[c] = (row[c] - mean) / Math.sqrt(variance));
    }

    public int rows() {
        return terms.size();
    }

    /** The fitted value of row {@code i} and, if it is kept in, its weight in that value. */
    private double[] fit(int i, boolean keep, double theta, double delta) {
        double[] own = terms.get(i);
        int[] library = IntStream.range(0, rows())
                .filter(j -> j == i ? keep : Math.abs(steps.get(j) - steps.get(i)) > exclusion)
                .toArray();
        double[] distances = new double[library.length];
        double mean = 0;
        for (int r = 0; r < library.length; r++) {
            double[] other = terms.get(library[r]);
            for (int c = 0; c < own.length; c++) {
                distances[r] += (own[c] - other[c]) * (own[c] - other[c]);
            }
            distances[r] = Math.sqrt(distances[r]);
            mean += distances[r] / library.length;
        }
        DMatrixRMaj design = new DMatrixRMaj(library.length, own.length);
        DMatrixRMaj sides = new DMatrixRMaj(library.length, 2);
        for (int r = 0; r < library.length; r++) {
            double apart = (steps.get(library[r]) - steps.get(i)) / span;
            double weight = Math.exp(-theta * distances[r] / mean - delta * apart * apart);
            for (int c = 0; c < own.length; c++) {
                design.set(r, c, weight * terms.get(library[r])[c]);
            }
            sides.set(r, 0, weight * targets.get(library[r]));
            sides.set(r, 1, library[r] == i ? 1 : 0);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(true);
        DMatrixRMaj solutions = new DMatrixRMaj(own.length, 2);
        if (!solver.setA(design)) {
            throw new IllegalStateException("the SVD of row " + i + " failed");
        }
        solver.solve(sides, solutions);
        return CommonOps_DDRM.mult(DMatrixRMaj.wrap(1, own.length, own), solutions, null).data;
    }

    /** The leave-one-out predictions: one SVD a row. */
    public double[] predictions(double theta, double delta) {
        return IntStream.range(0, rows())
                .mapToDouble(i -> fit(i, false, theta, delta)[0])
                .toArray();
    }

    double dof(double theta, double delta) {
        return IntStream.range(0, rows())
                .mapToDouble(i -> fit(i, true, theta, delta)[1])
                .sum();
    }

    double logLikelihood(double theta, double delta) {
        double[] predicted = predictions(theta, delta);
        double squares = IntStream.range(0, rows())
                .mapToDouble(i -> Math.pow(targets.get(i) - predicted[i], 2))
                .sum();
        return -0.5 * rows() * (Math.log(squares / (rows() - dof(theta, delta))) + Math.log(2 * Math.PI) + 1);
    }
}
