package io.lagwise.nsmap;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The three nested maxima of one embedding.
 *
 * @param full over theta and delta
 * @param steady at delta = 0: the S-map
 * @param linear at theta = 0: the dynamic linear model
 */
record Optima(int embedding, Score full, Score steady, Score linear) implements Serializable {
    /** Where the search for theta stops. */
    static final double HIGHEST_THETA = 1000;

    /** Where the search looks for a second maximum in delta. */
    private static final double BEYOND_DIP = 5;

    /** Searches what the options do not hold fixed. The result does not depend on earlier searches. */
    static Optima search(Likelihood likelihood, int embedding, NsmapOptions options) {
        Ascent.Surface surface = new Remembered(likelihood, embedding, new HashMap<>());
        double theta = options.theta().orElse(0);
        double delta = options.delta().orElse(0);
        double highestTheta = options.theta().isPresent() ? 0 : HIGHEST_THETA;
        // Beyond this, the window is shorter than the spacing of the rows.
        double highestDelta = options.delta().isPresent() ? 0 : Math.pow(likelihood.libraryRows(), 2);

        Score steady = Ascent.climb(surface, surface.at(theta, 0), highestTheta, 0);
        Score linear = climbPastDip(surface, surface.at(0, delta), 0, highestDelta);
        Score full = climbPastDip(surface, surface.at(steady.theta(), delta), highestTheta, highestDelta);
        if (theta == 0 && linear.logLikelihood() > full.logLikelihood()) {
            full = Ascent.climb(surface, linear, highestTheta, highestDelta);
        }
        return new Optima(
                embedding,
                full,
                full.delta() == 0 ? steady.or(full) : steady,
                full.theta() == 0 ? linear.or(full) : linear);
    }

    private record Remembered(Likelihood likelihood, int embedding, Map<List<Double>, Score> seen)
            implements Ascent.Surface {
        @Override
        public Score at(double theta, double delta) {
            return seen.computeIfAbsent(List.of(theta, delta), key -> likelihood.at(embedding, theta, delta));
        }

        @Override
        public double tolerance() {
            return likelihood.tolerance();
        }
    }

    /** A little delta costs degrees of freedom before it buys any fit, so 0 can be a maximum below a higher one. */
    private static Score climbPastDip(Ascent.Surface surface, Score start, double highestTheta, double highestDelta) {
        Score found = Ascent.climb(surface, start, highestTheta, highestDelta);
        if (highestDelta == 0 || found.delta() >= 1) {
            return found;
        }
        Score beyond = surface.at(found.theta(), BEYOND_DIP);
        return beyond.byDelta() > 0 || beyond.logLikelihood() > found.logLikelihood()
                ? found.or(Ascent.climb(surface, beyond, highestTheta, highestDelta))
                : found;
    }

    /** The highest likelihood of any embedding, less the highest of a nested model. */
    static double gain(List<Optima> all, Function<Optima, Score> nested) {
        return highest(all, Optima::full) - highest(all, nested);
    }

    private static double highest(List<Optima> all, Function<Optima, Score> model) {
        return all.stream().map(model).mapToDouble(Score::logLikelihood).max().orElseThrow();
    }
}
