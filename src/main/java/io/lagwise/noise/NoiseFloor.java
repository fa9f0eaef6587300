package io.lagwise.noise;

import io.lagwise.fault.UsageException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The errors for one set of predictors. They are fractions of the output's standard deviation unless named otherwise. */
public final class NoiseFloor {
    /** The plateau is shown for the epsilons at which P(epsilon) reaches these shares. */
    private static final double[] SHOWN = {0.25, 0.5, 0.75, 0.9};

    private final List<String> predictors;
    private final double linear;
    private final double deviation;
    private final Plateau plateau;

    NoiseFloor(List<String> predictors, double linear, double deviation, Plateau plateau) {
        this.predictors = List.copyOf(predictors);
        this.linear = linear;
        this.deviation = deviation;
        this.plateau = plateau;
    }

    /** The predictors, as {@code COL} or {@code COL@K}. */
    public List<String> predictors() {
        return predictors;
    }

    /** The error of a least-squares fit with an intercept (Pi and Peterson 1994, eq. 3). */
    public double linear() {
        return linear;
    }

    /** The error that no model can beat (eq. 8). */
    public double nonlinear() {
        return Math.sqrt(plateau.moment(2) / 2);
    }

    /** The standard error of {@link #nonlinear}. NaN if it was not asked for, or rests on one stretch of time. */
    public double nonlinearSe() {
        return plateau.standardError();
    }

    /** {@link #linear} in the output's units. */
    public double linearRmse() {
        return linear * deviation;
    }

    /** {@link #nonlinear} in the output's units. */
    public double nonlinearRmse() {
        return nonlinear() * deviation;
    }

    /** The floor from the mean squared difference of the pairs within {@link #delta} (eq. 9, halved). */
    public double nonlinearDirect() {
        return Math.sqrt(plateau.directVariance());
    }

    /** The delta of {@link #nonlinearDirect}, in standard deviations of the predictors. */
    public double delta() {
        return plateau.delta(plateau.steadiest());
    }

    /** The pairs that were counted within {@link #delta}. */
    public long pairs() {
        return plateau.pairs(plateau.steadiest());
    }

    /**
     * The error of the linear fit on the rows of those pairs. Close pairs come from where the rows are dense, so where
     * the noise is uneven this, and not {@link #linear}, is the figure to set against the floor.
     */
    public double linearAtPairs() {
        return plateau.linearAtPairs();
    }

    /** Whether no plateau was reached, so that the true floor may be lower. */
    public boolean upperBound() {
        return !plateau.reached();
    }

    /** The mean of |dr|^order, where dr is the difference of two noise values (eq. 7). */
    public double moment(int order) {
        if (order < 1 || order > 16) {
            throw new UsageException("the order of a moment must be from 1 to 16, not " + order);
        }
        return plateau.moment(order);
    }

    /** The excess kurtosis of the noise: 0 if it is Gaussian, -1.2 if it is uniform, and NaN if there is none. */
    public double kurtosis() {
        return 2 * moment(4) / Math.pow(moment(2), 2) - 6;
    }

    /** P(epsilon) beside a Gaussian's. It is fitted anew on each call. */
    public NoiseDistribution distribution() {
        return new NoiseDistribution(plateau);
    }

    /** P(epsilon | delta) against delta, for up to four epsilons (figure 1). */
    public List<PlateauPoint> plateau() {
        return Arrays.stream(SHOWN)
                .mapToInt(plateau::quantile)
                .distinct()
                .boxed()
                .flatMap(bin -> IntStream.range(0, plateau.rungs())
                        .mapToObj(rung -> new PlateauPoint(
                                Epsilons.at(bin),
                                plateau.delta(rung),
                                plateau.pairs(rung),
                                plateau.probability(rung, bin),
                                plateau.sampled(rung))))
                .toList();
    }

    /** Of the pairs within delta, all or a sample, the share whose outputs differ by at most epsilon (eq. 4). */
    public record PlateauPoint(double epsilon, double delta, long pairs, double probability, boolean sampled) {}
}
