package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;
import io.lagwise.numeric.Levinson;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A stationary linear model of a series, from which surrogates are drawn: an autoregression, plus the covariates'
 * linear effect, plus residuals drawn with replacement. Burg's method keeps it stationary and passes over gaps.
 *
 * @param stride the steps between the lags of the autoregression
 * @param phi their coefficients
 * @param drive the covariates' effect at each position; empty without them
 */
record NullModel(int stride, double[] phi, double[] drive, double[] residuals) implements Serializable {
    private static final int USUAL_ORDER = 10;
    private static final int HIGHEST_ORDER = 40;
    private static final int VALUES_PER_ORDER = 8;
    private static final int BURN_IN = 1000;

    /** Fits orders up to 10, or as far as the lags reach, and takes the one of least AIC. */
    static NullModel fit(double[][] columns, Lags lags) {
        double[] forward = centred(columns[0]);
        double[] backward = forward.clone();
        long present = present(forward).count();
        int stride = stride(forward, lags, present);
        long highest = Math.min(
                Math.min(Math.max(USUAL_ORDER, lags.reach() / stride), HIGHEST_ORDER), present / VALUES_PER_ORDER);
        double[] phi = {};
        double[] chosen = phi;
        double[] errors = forward.clone();
        double aic = 0;
        double leastAic = 0;
        for (int order = 1; order <= highest; order++) {
            double cross = 0;
            double squares = 0;
            int pairs = 0;
            for (int s = stride; s < forward.length; s++) {
                if (!Double.isNaN(forward[s] + backward[s - stride])) {
                    cross += forward[s] * backward[s - stride];
                    squares += forward[s] * forward[s] + backward[s - stride] * backward[s - stride];
                    pairs++;
                }
            }
            // Each order loses a row at every gap. A perfect fit would leave no residuals to draw.
            double reflection = 2 * cross / squares;
            if (pairs < VALUES_PER_ORDER * order || !(Math.abs(reflection) < 1 - 1e-12)) {
                break;
            }
            for (int s = forward.length - 1; s >= 0; s--) {
                double earlier = s < stride ? Double.NaN : backward[s - stride];
                backward[s] = earlier - reflection * forward[s];
                forward[s] -= reflection * earlier;
            }
            phi = Levinson.extend(phi, reflection);
            aic += pairs * Math.log1p(-reflection * reflection) + 2;
            if (aic < leastAic) {
                leastAic = aic;
                chosen = phi;
                System.arraycopy(forward, 0, errors, 0, errors.length);
            }
        }
        double[] drive = lags.covariates() == 0 ? new double[0] : takeDrive(errors, columns, lags);
        double mean = present(errors).average().orElseThrow();
        return new NullModel(
                stride,
                chosen,
                drive,
                present(errors).map(error -> error - mean).toArray());
    }

    private static DoubleStream present(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value));
    }

    private static double[] centred(double[] column) {
        Scale scale = Scale.of(present(column).toArray());
        double mean = present(column).map(scale::apply).average().orElseThrow();
        return Arrays.stream(column).map(value -> scale.apply(value) - mean).toArray();
    }

    /** 1, unless values seldom have a neighbour: a series with every third step filled is modelled on those. */
    private static int stride(double[] values, Lags lags, long present) {
        long neighbours = IntStream.range(1, values.length)
                .filter(s -> !Double.isNaN(values[s] + values[s - 1]))
                .count();
        return neighbours * 10 >= present ? 1 : lags.horizon();
    }

    /** Regresses the errors on the covariates, and takes the fitted part out of them. A gap counts as the mean. */
    private static double[] takeDrive(double[] errors, double[][] columns, Lags lags) {
        int count = lags.covariates();
        double[][] inputs = new double[count][];
        for (int c = 0; c < count; c++) {
            double[] values = centred(columns[c + 1]);
            int lag = lags.horizon();
            inputs[c] = IntStream.range(0, errors.length)
                    .mapToDouble(s -> s < lag || Double.isNaN(values[s - lag]) ? 0 : values[s - lag])
                    .toArray();
        }
        NormalEquations equations = new NormalEquations(count);
        double[] effects = new double[count];
        for (int a = 0; a < count; a++) {
            effects[a] = sumWhere(errors, inputs[a], errors);
            for (int b = 0; b <= a; b++) {
                // The small ridge keeps a covariate that is absent from every such row from making the matrix 0.
                equations.set(a, b, sumWhere(errors, inputs[a], inputs[b]) + (a == b ? 1e-9 : 0));
            }
        }
        equations.factor(count);
        equations.solve(effects);
        double[] drive = new double[errors.length];
        for (int c = 0; c < count; c++) {
            Kernels.SCALAR.addScaled(effects[c], inputs[c], 0, drive, 0, drive.length);
        }
        Kernels.SCALAR.addScaled(-1, drive, 0, errors, 0, drive.length);
        return drive;
    }

    private static double sumWhere(double[] present, double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .filter(s -> !Double.isNaN(present[s]))
                .mapToDouble(s -> a[s] * b[s])
                .sum();
    }

    /** A series of this length in scaled units. It has no gaps: those lie in the choice of rows. */
    double[] simulate(int length, SplittableRandom random) {
        int lead = (int) Math.min((long) BURN_IN * stride, Math.max(BURN_IN, 10L * length));
        double[] values = new double[lead + length];
        for (int s = 0; s < values.length; s++) {
            double value = residuals[random.nextInt(residuals.length)];
            for (int i = Math.min(phi.length, s / stride); i > 0; i--) {
                value += phi[i - 1] * values[s - i * stride];
            }
            values[s] = s >= lead && drive.length > 0 ? value + drive[s - lead] : value;
        }
        return Arrays.copyOfRange(values, lead, values.length);
    }
}
