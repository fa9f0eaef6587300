package io.lagwise.arx;

import io.lagwise.series.LagRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The search as it is defined: an explicit design matrix, and one least-squares solve for each candidate. */
final class SlowArx {
    final List<Column> kept = new ArrayList<>();
    final List<Double> criteria = new ArrayList<>();
    final List<Column> ranking = new ArrayList<>();
    final Map<Column, Double> signalToNoise = new HashMap<>();
    final int[] rows;
    final Solve minimal;
    final RealMatrix classic;
    final RealMatrix sandwich;

    private final Map<String, double[]> data;
    private final ArxOptions options;
    private final Solve maximal;

    /** The output is the column y. */
    SlowArx(Map<String, double[]> data, List<String> inputs, ArxOptions options) {
        this.data = data;
        this.options = options;
        for (String input : inputs) {
            LagRange lags = options.lagsOf(input);
            IntStream.rangeClosed(lags.first(), lags.last()).forEach(lag -> ranking.add(new Column(input, lag)));
        }
        List<Column> all = model(options.maxArOrder(), ranking);
        rows = IntStream.range(0, data.get("y").length)
                .filter(n -> !Double.isNaN(at("y", n))
                        && all.stream().noneMatch(column -> Double.isNaN(at(column.name(), n - column.lag()))))
                .toArray();
        maximal = solve(all);

        int order = choose(options.maxArOrder(), candidate -> model(candidate, ranking));
        Solve reduced = solve(model(order, ranking));
        for (int i = 0, p = 1 + order; i < ranking.size(); i++, p++) {
            double error = Math.sqrt(reduced.variance() * reduced.inverse().getEntry(p, p));
            signalToNoise.put(ranking.get(i), Math.abs(reduced.coefficients().getEntry(p)) / error);
        }
        ranking.sort(Comparator.comparing(signalToNoise::get).reversed());
        int count = choose(ranking.size(), candidate -> model(order, ranking.subList(0, candidate)));
        kept.addAll(model(order, ranking.subList(0, count)));
        minimal = solve(kept);
        classic = minimal.inverse().scalarMultiply(maximal.variance());
        sandwich = sandwich(minimal);
    }

    private double at(String name, int step) {
        double[] values = data.get(name);
        return step < 0 || step >= values.length ? Double.NaN : values[step];
    }

    private static List<Column> model(int order, List<Column> inputTerms) {
        return Stream.concat(IntStream.rangeClosed(1, order).mapToObj(lag -> new Column("y", lag)), inputTerms.stream())
                .toList();
    }

    /** The output's lags enter with a minus, so that their coefficients are the paper's a. */
    private double cell(Column column, int step) {
        return (column.name().equals("y") ? -1 : 1) * at(column.name(), step - column.lag());
    }

    private Solve solve(List<Column> columns) {
        RealMatrix x = MatrixUtils.createRealMatrix(rows.length, 1 + columns.size());
        RealVector y = new ArrayRealVector(rows.length);
        for (int r = 0; r < rows.length; r++) {
            y.setEntry(r, at("y", rows[r]));
            x.setEntry(r, 0, 1);
            for (int c = 0; c < columns.size(); c++) {
                x.setEntry(r, 1 + c, cell(columns.get(c), rows[r]));
            }
        }
        RealVector coefficients = new QRDecomposition(x).getSolver().solve(y);
        return new Solve(x, coefficients, y.subtract(x.operate(coefficients)));
    }

    private int choose(int largest, IntFunction<List<Column>> candidates) {
        List<Double> scores = IntStream.rangeClosed(0, largest)
                .mapToObj(i -> score(solve(candidates.apply(i))))
                .toList();
        criteria.addAll(scores);
        if (options.keepAll()) {
            return largest;
        }
        if (options.criterion() != Criterion.F_TEST) {
            return scores.indexOf(Collections.min(scores));
        }
        int lastSignificant = IntStream.range(0, largest)
                .filter(i -> scores.get(i) < options.significance())
                .max()
                .orElse(-1);
        return lastSignificant + 1;
    }

    private double score(Solve fit) {
        double n = rows.length;
        int dropped = maximal.size() - fit.size();
        return switch (options.criterion()) {
            case MDL -> (1 + fit.size() * Math.log(n) / n) * fit.rss() / n;
            case AIC -> (1 + fit.size() * 2 / n) * fit.rss() / n;
            case F_TEST ->
                dropped == 0
                        ? 1
                        : 1
                                - new FDistribution(null, dropped, n - maximal.size())
                                        .cumulativeProbability(
                                                (fit.rss() - maximal.rss()) / dropped / maximal.variance());
        };
    }

    private RealMatrix sandwich(Solve fit) {
        int n = rows.length;
        RealMatrix scores = MatrixUtils.createRealMatrix(200, fit.size());
        for (int r = 0; r < n; r++) {
            for (int c = 0, stretch = 200 * r / n; c < fit.size(); c++) {
                scores.setEntry(
                        stretch,
                        c,
                        scores.getEntry(stretch, c)
                                + fit.residuals().getEntry(r) * fit.x().getEntry(r, c));
            }
        }
        double g = Math.min(200, n);
        RealMatrix half = scores.multiply(fit.inverse());
        return half.transpose().multiply(half).scalarMultiply(g / (g - 1) * (n - 1) / (n - fit.size()));
    }

    /** The response for any values of the parameters, by long division. */
    double[] response(RealVector parameters, String input) {
        int first = Math.min(0, options.lagsOf(input).first());
        double[] response = new double[options.horizon() - first + 1];
        for (int n = 0; n < response.length; n++) {
            for (int c = 0; c < kept.size(); c++) {
                Column column = kept.get(c);
                if (column.name().equals(input) && column.lag() == first + n) {
                    response[n] += parameters.getEntry(1 + c);
                } else if (column.name().equals("y") && column.lag() <= n) {
                    response[n] -= parameters.getEntry(1 + c) * response[n - column.lag()];
                }
            }
        }
        return response;
    }

    /** The errors of a function of the parameters, with its derivatives by central differences. */
    double[] errors(RealMatrix covariance, Function<RealVector, double[]> function) {
        RealMatrix jacobian =
                MatrixUtils.createRealMatrix(function.apply(minimal.coefficients()).length, minimal.size());
        for (int p = 0; p < minimal.size(); p++) {
            RealVector step = new ArrayRealVector(minimal.size());
            step.setEntry(p, 1e-6);
            double[] up = function.apply(minimal.coefficients().add(step));
            double[] down = function.apply(minimal.coefficients().subtract(step));
            for (int n = 0; n < up.length; n++) {
                jacobian.setEntry(n, p, (up[n] - down[n]) / 2e-6);
            }
        }
        RealMatrix variances = jacobian.multiply(covariance).multiply(jacobian.transpose());
        return IntStream.range(0, jacobian.getRowDimension())
                .mapToDouble(n -> Math.sqrt(variances.getEntry(n, n)))
                .toArray();
    }

    /** Predictions one step ahead, or a simulation that feeds on itself for as long as it can. */
    double[] predict(boolean simulate) {
        double[] predicted = new double[data.get("y").length];
        double[] past = data.get("y").clone();
        for (int n = 0; n < predicted.length; n++) {
            int step = n;
            if (n > 0 && Double.isNaN(predicted[n - 1])) {
                past = data.get("y").clone();
            }
            boolean empty = data.keySet().stream().allMatch(name -> Double.isNaN(at(name, step)));
            predicted[n] = empty ? Double.NaN : minimal.coefficients().getEntry(0);
            for (int c = 0; c < kept.size(); c++) {
                Column column = kept.get(c);
                boolean own = column.name().equals("y") && n >= column.lag();
                predicted[n] +=
                        minimal.coefficients().getEntry(1 + c) * (own ? -past[n - column.lag()] : cell(column, n));
            }
            past[n] = simulate ? predicted[n] : past[n];
        }
        return predicted;
    }

    record Column(String name, int lag) {}

    record Solve(RealMatrix x, RealVector coefficients, RealVector residuals) {
        int size() {
            return x.getColumnDimension();
        }

        double rss() {
            return residuals.dotProduct(residuals);
        }

        double variance() {
            return rss() / (x.getRowDimension() - size());
        }

        RealMatrix inverse() {
            return MatrixUtils.inverse(x.transpose().multiply(x));
        }
    }
}
