package io.lagwise.nsmap;

/**
 * Climbs to a maximum of the likelihood within bounds, by BFGS steps projected onto them. It works in ln(1 + theta)
 * and ln(1 + delta), in which the surface is close to a parabola over many orders of magnitude.
 */
final class Ascent {
    private static final int MOST_EVALUATIONS = 80;
    private static final double FIRST_STEP = 0.5;
    private static final double LONGEST_STEP = 1.5;
    private static final double SHORTEST_STEP = 1e-5;

    private final Surface surface;
    private final double[] highest;

    /** Minus the Hessian, as the steps so far show it. */
    private final double[][] curvature = new double[2][2];

    private int evaluations;

    /** The likelihood of one embedding. */
    interface Surface {
        Score at(double theta, double delta);

        /** The climb ends when a step promises less log-likelihood than this. */
        double tolerance();
    }

    private Ascent(Surface surface, double highestTheta, double highestDelta) {
        this.surface = surface;
        highest = new double[] {Math.log1p(highestTheta), Math.log1p(highestDelta)};
    }

    /** The maximum above a start, and never lower than it. A parameter whose highest value is 0 keeps its start. */
    static Score climb(Surface surface, Score start, double highestTheta, double highestDelta) {
        return new Ascent(surface, highestTheta, highestDelta).from(start);
    }

    private static double[] place(Score score) {
        return new double[] {Math.log1p(score.theta()), Math.log1p(score.delta())};
    }

    private double[] slope(Score score) {
        return new double[] {
            highest[0] == 0 ? 0 : score.byTheta() * (1 + score.theta()),
            highest[1] == 0 ? 0 : score.byDelta() * (1 + score.delta())
        };
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1];
    }

    private static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1]};
    }

    private Score from(Score start) {
        Score here = start;
        for (int i = 0; i < 2; i++) {
            curvature[i][i] = Math.max(1, Math.abs(slope(start)[i]) / FIRST_STEP);
        }
        while (evaluations < MOST_EVALUATIONS) {
            double[] step = direction(place(here), slope(here));
            if (!(dot(step, slope(here)) > 2 * surface.tolerance())) {
                break;
            }
            Score next = along(here, step);
            if (!(next.logLikelihood() > here.logLikelihood())) {
                break;
            }
            learn(minus(place(next), place(here)), minus(slope(here), slope(next)));
            here = next;
        }
        return here;
    }

    /** The Newton step where it leaves no bound, or else the better step in one parameter. */
    private double[] direction(double[] place, double[] slope) {
        double determinant = curvature[0][0] * curvature[1][1] - curvature[0][1] * curvature[0][1];
        double[] newton = {
            (curvature[1][1] * slope[0] - curvature[0][1] * slope[1]) / determinant,
            (curvature[0][0] * slope[1] - curvature[0][1] * slope[0]) / determinant
        };
        if (determinant > 0 && open(0, place, newton) && open(1, place, newton)) {
            return newton;
        }
        double[] first = {open(0, place, slope) ? slope[0] / curvature[0][0] : 0, 0};
        double[] second = {0, open(1, place, slope) ? slope[1] / curvature[1][1] : 0};
        return dot(first, slope) >= dot(second, slope) ? first : second;
    }

    private boolean open(int i, double[] place, double[] step) {
        return highest[i] > 0 && (step[i] < 0 ? place[i] > 0 : place[i] < highest[i] - SHORTEST_STEP);
    }

    /** Shortens the step until it rises. Gives {@code here} if none does. */
    private Score along(Score here, double[] step) {
        double[] place = place(here);
        double length = Math.max(Math.abs(step[0]), Math.abs(step[1]));
        double share = Math.min(1, LONGEST_STEP / length);
        do {
            Score trial = surface.at(moved(0, here.theta(), share * step[0]), moved(1, here.delta(), share * step[1]));
            evaluations++;
            double rise = trial.logLikelihood() - here.logLikelihood();
            double promised = dot(minus(place(trial), place), slope(here));
            if (rise > 0 && rise >= 1e-4 * promised) {
                return trial;
            }
            double vertex = 0.5 * promised / (promised - rise);
            share *= vertex > 0.1 ? Math.min(vertex, 0.5) : 0.1;
        } while (share * length > SHORTEST_STEP && evaluations < MOST_EVALUATIONS);
        return here;
    }

    private double moved(int i, double value, double step) {
        return step == 0 ? value : Math.expm1(Math.max(0, Math.min(highest[i], Math.log1p(value) + step)));
    }

    /** The BFGS update, with Powell's damping where the surface is not concave. */
    private void learn(double[] step, double[] fall) {
        double[] expected = {dot(curvature[0], step), dot(curvature[1], step)};
        double bend = dot(step, expected);
        double seen = dot(step, fall);
        double trust = seen >= 0.2 * bend ? 1 : 0.8 * bend / (bend - seen);
        double[] change = {trust * fall[0] + (1 - trust) * expected[0], trust * fall[1] + (1 - trust) * expected[1]};
        for (int a = 0; a < 2; a++) {
            for (int b = 0; b < 2; b++) {
                curvature[a][b] += change[a] * change[b] / dot(step, change) - expected[a] * expected[b] / bend;
            }
        }
    }
}
