package io.lagwise.pulse;

import java.io.Serializable;
import java.util.Arrays;

/** Measures and fits models on one signal, with one measure and one number of lags. */
record Fitter(Signal signal, PulseMethod method, int lags, int reach) implements Serializable {
    private static final int MOST_ROUNDS = 25;

    /** With fewer values, the cells cost about as much as the exact measure. */
    private static final int FEWEST_FOR_CELLS = 500;

    /** A measure that ignores scale can fall for ever as coefficients grow; they stop here. */
    private static final double LARGEST_COEFFICIENT = 100;

    /** A model to search from, and its name in the search table. */
    record Start(String name, PulseModel model) implements Serializable {}

    /** Whether the signal has enough rows and pairs for a model of these lags. */
    boolean supports(PulseModel model) {
        return signal.window(model.whitener(reach)).usableLags(model.order(), lags) == lags;
    }

    /** The model as it is. */
    Trial assess(String name, PulseModel model, boolean settled) {
        return new Objective(model).trial(name, model, settled);
    }

    /** The model with the same lags that the simplex reaches, on {@link CellDependence} where that is quicker. */
    Trial fit(Start start, Simplex simplex) {
        return fit(start, simplex, method == PulseMethod.INDEPENDENCE && signal.size() >= FEWEST_FOR_CELLS);
    }

    /** The same on the measure itself. */
    Trial fitExactly(Start start, Simplex simplex) {
        return fit(start, simplex, false);
    }

    private Trial fit(Start start, Simplex simplex, boolean byCells) {
        Objective objective = new Objective(start.model);
        if (method == PulseMethod.L1_ITERATED) {
            return iterate(start, simplex, objective);
        }
        Measure guide = byCells ? new CellDependence(objective.pairs) : objective.measure;
        Simplex.End end = simplex.minimise(free -> objective.value(guide, free, Filter.IDENTITY), start.model.free());
        return objective.trial(start.name, start.model.with(end.point()), end.settled());
    }

    /** Holds the sum of {@code A[k] C[-k]} at 1 for the pulse C of the round before (Scargle 1981, eq. 149). */
    private Trial iterate(Start start, Simplex simplex, Objective objective) {
        double[] point = start.model.free();
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            Filter whitener = start.model.with(point).whitener(reach);
            Filter pulse = whitener.invert(-whitener.lastLag(), -whitener.firstLag(), 1024);
            Simplex.End end = simplex.minimise(free -> objective.value(objective.measure, free, pulse), point);
            settled = end.settled() && Simplex.distance(end.point(), point) < Math.max(1e-4, simplex.tolerance());
            point = end.point();
        }
        return objective.trial(start.name, start.model.with(point), settled);
    }

    /** The measure for models of one shape. */
    private final class Objective {
        private final PulseModel shape;
        private final FilterSupport window;
        private final LaggedPairs pairs;
        private final Measure measure;
        private final double[] innovations;

        Objective(PulseModel shape) {
            this.shape = shape;
            window = signal.window(shape.whitener(reach));
            pairs = window.pairs(lags);
            measure = Measure.create(method, pairs);
            innovations = new double[window.size()];
        }

        /** The measure with the whitener scaled so that its convolution with {@code pulse} is 1 at lag 0. */
        double value(Measure guide, double[] free, Filter pulse) {
            PulseModel model = shape.with(free);
            if (!Arrays.stream(free).allMatch(value -> Math.abs(value) < LARGEST_COEFFICIENT) || !model.invertible()) {
                return Double.POSITIVE_INFINITY;
            }
            Filter whitener = model.whitener(reach);
            double scale = whitener.convolve(pulse).at(0);
            return Math.abs(scale) > 1e-9 ? measured(guide, whitener.times(1 / scale)) : Double.POSITIVE_INFINITY;
        }

        private double measured(Measure by, Filter whitener) {
            window.operator().accept(whitener, innovations);
            return by.of(innovations);
        }

        Trial trial(String name, PulseModel model, boolean settled) {
            Filter whitener = model.whitener(reach);
            double value = measured(measure, whitener);
            double ratio;
            if (measure instanceof Dependence dependence) {
                ratio = dependence.ratio(value);
            } else {
                Dependence dependence = new Dependence(pairs);
                ratio = dependence.ratio(dependence.of(innovations));
            }
            if (method == PulseMethod.L1_ITERATED) {
                // The fixed points of the iteration are the stationary points of this quotient.
                value *= Factors.of(model.movingAverage()).meanGain()
                        / Factors.of(model.filter()).meanGain();
            }
            return new Trial(name, model, window.size(), lags, value, ratio, settled);
        }
    }
}
