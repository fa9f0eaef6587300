package io.lagwise.noise;

import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.List;

/** A noise floor in plain words. */
final class Verdict {
    /** The close pairs are not typical when the linear fit errs on them by less than this share of its whole error. */
    private static final double QUIET = 0.5;

    /** A nonlinear model is worth a try when the floor is clearly below this share of the linear error. */
    private static final double WORTHWHILE = 0.85;

    /** A linear error below this is rounding. */
    private static final double EXACT = 1e-6;

    private Verdict() {}

    /** The reasons not to take a floor at its word. */
    static List<String> doubts(NoiseFloor floor, int rows) {
        List<String> doubts = new ArrayList<>();
        if (floor.upperBound()) {
            doubts.add("no plateau is reached with "
                    + Numbers.counted(floor.predictors().size(), "predictor") + " on "
                    + Numbers.counted(rows, "row") + ", so the floor is only an upper bound"
                    + (quiet(floor) ? " for the rows that it rests on" : ""));
        }
        if (quiet(floor)) {
            doubts.add("the close pairs come from quiet rows, where the linear fit errs by "
                    + percent(floor.linearAtPairs()) + " against " + percent(floor.linear())
                    + " overall, so the floor of the whole record may be higher");
        }
        return doubts;
    }

    static String sentence(String output, NoiseResult result) {
        NoiseFloor floor = result.floor();
        if (floor.predictors().isEmpty()) {
            return result.embedding().isPresent()
                    ? "the past of " + output + " does little to predict it"
                    : "no predictor of " + output + " varies";
        }
        String source = result.embedding().isPresent()
                ? Numbers.counted(floor.predictors().size(), "lag") + " of itself"
                : String.join(", ", floor.predictors());
        boolean uneven = floor.linear() > EXACT && floor.linearAtPairs() < WORTHWHILE * floor.linear();
        String linear = uneven
                ? percent(floor.linearAtPairs()) + " there (" + percent(floor.linear()) + " overall)"
                : percent(floor.linear());
        double margin = Double.isNaN(floor.nonlinearSe()) ? 0 : 2 * floor.nonlinearSe();
        String advice;
        if (floor.nonlinear() + margin < WORTHWHILE * Math.min(floor.linear(), floor.linearAtPairs())) {
            advice = "so a nonlinear one could do better";
        } else if (floor.upperBound() && floor.linear() > EXACT) {
            advice = "and the rows are too few to tell whether a nonlinear one could do better";
        } else {
            advice = "so there is no clear gain in a nonlinear one";
        }
        return (uneven ? "in quiet periods, " : "") + "the best model of " + output + " from " + source
                + " errs by " + (floor.upperBound() ? "at most " : "about ")
                + Numbers.rounded(floor.nonlinearRmse(), 2) + " (" + percent(floor.nonlinear())
                + " of its standard deviation); a linear one errs by " + linear + ", " + advice;
    }

    private static boolean quiet(NoiseFloor floor) {
        return floor.linear() > EXACT && floor.linearAtPairs() < QUIET * floor.linear();
    }

    private static String percent(double fraction) {
        return (fraction < EXACT ? "0" : Numbers.rounded(100 * fraction, 2)) + "%";
    }
}
