package io.lagwise.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Erf;

/** The distribution of the difference of two noise values, beside that of the Gaussian noise that fits it best. */
public final class NoiseDistribution {
    private final double sigma;
    private final List<Point> points;

    NoiseDistribution(Plateau plateau) {
        int first = Math.max(1, plateau.quantile(0.02));
        int last = Math.max(first, plateau.quantile(0.999));
        int[] bins =
                IntStream.iterate(first, bin -> bin <= last + 1, bin -> bin + 2).toArray();
        sigma = plateau.probability(0) == 1 ? 0 : fit(plateau, bins);
        points = Arrays.stream(bins)
                .mapToObj(bin -> new Point(Epsilons.at(bin), plateau.probability(bin), gaussian(bin, sigma)))
                .toList();
    }

    /** Least squares in the logarithm of sigma, started from the median. */
    private static double fit(Plateau plateau, int[] bins) {
        double start = Math.log(Epsilons.at(Math.max(1, plateau.quantile(0.5))));
        UnivariateObjectiveFunction squares = new UnivariateObjectiveFunction(logarithm -> Arrays.stream(bins)
                .mapToDouble(bin -> Math.pow(plateau.probability(bin) - gaussian(bin, Math.exp(logarithm)), 2))
                .sum());
        return Math.exp(new BrentOptimizer(1e-8, 1e-6)
                .optimize(
                        squares,
                        GoalType.MINIMIZE,
                        new SearchInterval(start - 4, start + 4, start),
                        MaxEval.unlimited())
                .getPoint());
    }

    /** erf(epsilon / (2 sigma)) (Pi and Peterson 1994, eq. 12). */
    private static double gaussian(int bin, double sigma) {
        return Erf.erf(Epsilons.at(bin) / (2 * sigma));
    }

    /** The standard deviation of the fitted Gaussian, as a fraction of the output's. */
    public double sigma() {
        return sigma;
    }

    /** The largest gap between the two curves. Well above 1 / sqrt(pairs) it hints at a missing predictor or uneven noise. */
    public double misfit() {
        return points.stream()
                .mapToDouble(point -> Math.abs(point.probability() - point.gaussian()))
                .max()
                .orElseThrow();
    }

    /** The curves, at four values of epsilon to an octave, from about P = 0.02 to 0.999. */
    public List<Point> points() {
        return points;
    }

    /** The chance that two noise values differ by at most epsilon standard deviations of the output. */
    public record Point(double epsilon, double probability, double gaussian) {}
}
