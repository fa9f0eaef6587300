package io.lagwise.pulse;

import io.lagwise.numeric.Kernels;
import io.lagwise.numeric.Student;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The standard errors of a model's coefficients, from refits to records like the station's.
 *
 * <p>On a grid, such a record is the fitted pulse with innovations drawn from the fitted ones, and has the station's
 * gaps. Blocks of the record itself would not do: where pulses are sparse the error falls much faster than the root of
 * the length, and the ends of joined blocks swamp the dependence. A continuous filter cannot make a record, so it is
 * refitted to overlapping blocks.
 */
@SuppressWarnings("ArrayRecordComponent")
record Bootstrap(Signal signal, Trial chosen, Filter pulse, double[] innovations, PulseMethod method, long seed)
        implements Serializable {
    private static final int REFITS = 24;

    /** A longer record is stood for by so many values, and the errors are scaled by the root of the lengths. */
    private static final int MOST_ROWS = 2000;

    /** A continuous filter is refitted to one part in so many. */
    private static final int BLOCKS = 6;

    /** The errors in the order of {@link PulseModel#free()}; NaN where most refits have too few rows. */
    double[] errors(Workers workers) {
        List<double[]> deviations = chosen.order() == 0
                ? List.of()
                : workers.map(this, IntStream.range(0, REFITS).boxed().toList(), Bootstrap::deviation).stream()
                        .filter(deviation -> deviation.length > 0)
                        .toList();
        return IntStream.range(0, chosen.order())
                .mapToDouble(c -> 2 * deviations.size() < REFITS
                        ? Double.NaN
                        : error(deviations.stream()
                                .mapToDouble(deviation -> deviation[c])
                                .toArray()))
                .toArray();
    }

    /** The root mean square, widened as far as it is itself unsure: a few refits often carry most of it. */
    private double error(double[] deviations) {
        double squares = Arrays.stream(deviations).map(d -> d * d).sum();
        double fourths = Arrays.stream(deviations).map(d -> d * d * d * d).sum();
        double freedom = Math.min(
                signal.basis() == null ? REFITS : BLOCKS, fourths > 0 ? 3 * squares * squares / fourths : REFITS);
        return Math.sqrt(squares / deviations.length) * Student.quantile(freedom) / Student.NORMAL;
    }

    /** One refit's change of the coefficients, scaled to the whole record; none if it has too few rows. */
    private double[] deviation(int number) {
        boolean made = signal.basis() == null;
        int length = Math.min(MOST_ROWS, made ? signal.size() : signal.size() / BLOCKS);
        int from = (int) ((long) number * (signal.size() - length) / (REFITS - 1));
        Signal like = Signal.of(
                made ? drawn(length, number) : Arrays.copyOfRange(signal.values(), from, from + length),
                Arrays.copyOfRange(signal.times(), from, from + length),
                signal.basis());
        PulseModel model = chosen.model();
        Fitter fitter = new Fitter(like, method, chosen.lags(), signal.reach());
        if (!fitter.supports(model)) {
            return new double[0];
        }
        double step = 1 / Math.sqrt(length);
        PulseModel refitted = method.leastSquares()
                ? leastSquares(like, model)
                : fitter.fit(new Fitter.Start("bootstrap", model), new Simplex(step, step / 100, 0))
                        .model();
        double scale = Math.sqrt((double) length / (signal.size() - (made ? 0 : length)));
        double[] whole = model.free();
        double[] change = refitted.free();
        Arrays.setAll(change, c -> scale * (change[c] - whole[c]));
        return change;
    }

    private double[] drawn(int length, int number) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number).split();
        double[] amplitudes = random.ints((long) length + pulse.order(), 0, innovations.length)
                .mapToDouble(i -> innovations[i])
                .toArray();
        double[] taps = pulse.reverse().coefficients();
        double[] values = new double[length];
        Kernels.BEST.slide(taps, 0, taps.length, amplitudes, 0, values, 0, length);
        return values;
    }

    private PulseModel leastSquares(Signal like, PulseModel model) {
        List<Filter> filters = (method == PulseMethod.BURG
                        ? LeastSquares.burg(like, model.order())
                        : LeastSquares.yuleWalker(like, model.order()))
                .filters();
        return PulseModel.of(filters.get(filters.size() - 1)).placedIn(model);
    }
}
