package io.lagwise.pulse;

import io.lagwise.series.Workers;
import java.util.Arrays;
import java.util.List;

/** A record taken apart into its pulse shape and its innovations. Lags count steps of the grid, or knot spacings. */
public final class PulseResult {
    /** A tail of the pulse is followed until it is below this share of the peak. */
    private static final double FADED = 1e-4;

    private static final int SHORTEST_TAIL = 5;
    private static final int LONGEST_TAIL = 1000;

    private final Signal signal;
    private final Solution solution;
    private final PulseModel model;
    private final Filter whitener;
    private final FilterSupport window;
    private final long[] positions;
    private final double spacing;
    private final Amplitudes amplitudes;
    private final double dependence;
    private final Filter pulse;
    private final boolean directionInDoubt;
    private final List<String> warnings;
    private final Bootstrap bootstrap;

    PulseResult(Signal signal, long[] signalPositions, double spacing, Solution solution, PulseOptions options) {
        this.signal = signal;
        this.solution = solution;
        this.spacing = spacing;

        model = solution.chosen().model();
        whitener = model.whitener(signal.reach());
        window = signal.window(whitener);
        positions =
                Arrays.stream(window.rows()).mapToLong(i -> signalPositions[i]).toArray();
        double[] innovations = window.innovations(whitener);
        dependence = new Dependence(window.pairs(dependenceLags())).of(innovations);
        double offset = signal.mean() * whitener.sum();
        Arrays.setAll(innovations, i -> innovations[i] + offset);
        amplitudes = Amplitudes.of(innovations);
        int longest = Math.min(LONGEST_TAIL, signal.size());
        Filter wide = model.pulse(-longest, longest);
        Filter twin = minimumDelayModel().pulse(0, longest);
        Filter core = wide.trimmed(FADED * wide.largest());
        int last = Math.max(core.lastLag(), twin.trimmed(FADED * twin.largest()).lastLag());
        pulse = wide.over(Math.min(-SHORTEST_TAIL, core.firstLag()), Math.max(SHORTEST_TAIL, last));
        boolean reversible = !options.method().leastSquares() && PulseWarnings.reversible(signal, solution.chosen());
        directionInDoubt = reversible || amplitudes.lookGaussian() || PulseWarnings.hardlyFades(signal, model);
        warnings = PulseWarnings.of(signal, solution, amplitudes, reversible);
        bootstrap = new Bootstrap(signal, solution.chosen(), pulse, innovations, options.method(), options.seed());
    }

    private PulseModel minimumDelayModel() {
        return new PulseModel(
                model.filter().minimumDelay(), model.movingAverage().minimumDelay());
    }

    /** The filter A, with 1 at lag 0. */
    public Filter filter() {
        return model.filter();
    }

    /**
     * The standard error of each coefficient of {@link #filter()} and then of {@link #movingAverage()}, by rising lag
     * and without lag 0. NaN for a continuous filter on a short record. Each call makes 24 refits.
     */
    public double[] coefficientErrors() {
        return coefficientErrors(Workers.SERIAL);
    }

    double[] coefficientErrors(Workers workers) {
        return bootstrap.errors(workers);
    }

    /** The moving average B of {@code A * X = B * R}; the identity unless the options ask for one. */
    public Filter movingAverage() {
        return model.movingAverage();
    }

    /** The record's response to one innovation of size 1, as far as it has faded (Scargle 1981, eq. 172). */
    public Filter pulse() {
        return pulse;
    }

    /** The pulse of the same spectrum that comes earliest, which least squares would give; over the pulse's lags. */
    public Filter minimumDelayPulse() {
        return minimumDelayModel().pulse(0, pulse.lastLag()).over(pulse.firstLag(), pulse.lastLag());
    }

    /**
     * The pulse read from the data, as the mean of the record around each innovation, weighted by it (eq. 174). It
     * covers the lags of {@link #pulse()}, with NaN at those that no unbroken stretch spans.
     */
    public double[] superposedPulse() {
        int first = pulse.firstLag();
        double[] sums = new double[pulse.order() + 1];
        double[] weights = new double[sums.length];
        double[] times = signal.times();
        for (int s = 0; s < signal.stretches(); s++) {
            int earliest = signal.bounds()[s];
            for (int r = window.bounds()[s]; r < window.bounds()[s + 1]; r++) {
                int n = window.rows()[r];
                double innovation =
                        amplitudes.values()[r] - amplitudes.moments().mean();
                while (times[earliest] - times[n] < first - 0.5) {
                    earliest++;
                }
                for (int k = earliest; k < signal.bounds()[s + 1]; k++) {
                    int place = (int) (times[k] - times[n] - first + 0.5);
                    if (place >= sums.length) {
                        break;
                    }
                    sums[place] += innovation * signal.values()[k];
                    weights[place] += innovation * innovation;
                }
            }
        }
        Arrays.setAll(sums, k -> weights[k] > 0 ? sums[k] / weights[k] : Double.NaN);
        return sums;
    }

    /** Told from the filter without its negligible end coefficients. */
    public DelayCharacter delayCharacter() {
        return solution.essential().delayCharacter();
    }

    /** Whether the innovations look Gaussian, the pulse hardly fades, or its reverse fits about as well. */
    public boolean directionInDoubt() {
        return directionInDoubt;
    }

    /** The filter's output R, where the filter lies wholly on present data. It includes the background's share. */
    public double[] innovations() {
        return amplitudes.values().clone();
    }

    /** For each innovation, its position in the arrays, or its step on the station's grid. */
    public long[] positions() {
        return positions.clone();
    }

    /** The dependence of the innovations (eq. 98), whatever the method. Its unit is the record's, squared. */
    public double dependence() {
        return dependence;
    }

    /** The dependence over that of independent values with the same distribution: near 1 where the model holds. */
    public double dependenceRatio() {
        return solution.chosen().ratio();
    }

    /** The lags that the dependence is summed over. */
    public int dependenceLags() {
        return solution.chosen().lags();
    }

    /**
     * The level of the record between pulses: the median innovation over the filter's sum (eq. 190). NaN where that
     * sum is next to 0.
     */
    public double background() {
        return Math.abs(whitener.sum()) < 1e-3 ? Double.NaN : amplitudes.median() / whitener.sum();
    }

    /** The share of the innovations that lie clearly below their median. */
    public double negativeShare() {
        return amplitudes.negativeShare();
    }

    /** The model's power at a frequency in cycles per step (eq. 69). Its mean over 0 to 1/2 is the variance. */
    public double spectrum(double frequency) {
        return amplitudes.moments().variance()
                * model.movingAverage().spectrum(frequency)
                / model.filter().spectrum(frequency);
    }

    /** The time between the knots of a continuous filter; 1 on a grid. */
    public double spacing() {
        return spacing;
    }

    /** What limits the result, each in a sentence. */
    public List<String> warnings() {
        return warnings;
    }

    Solution solution() {
        return solution;
    }

    Amplitudes amplitudes() {
        return amplitudes;
    }

    Filter whitener() {
        return whitener;
    }
}
