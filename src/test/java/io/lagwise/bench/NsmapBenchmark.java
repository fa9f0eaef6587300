package io.lagwise.bench;

import io.lagwise.nsmap.Evaluations;
import io.lagwise.nsmap.Nsmap;
import io.lagwise.nsmap.NsmapOptions;
import io.lagwise.nsmap.SvdReference;
import java.util.Locale;

/** The speed of nsmap's kernel and search. */
public final class NsmapBenchmark {
    static final String HEAP = "2g";

    private static final String SYSTEM = "logistic-drifting";
    private static final int LAGS = 5;
    private static final double THETA = 2;
    private static final double DELTA = 3;

    private NsmapBenchmark() {}

    public static void main(String[] arguments) {
        search();
        evaluation();
    }

    private static void print(String what, double seconds) {
        System.out.printf(Locale.ROOT, "%s: %.3g s%n", what, seconds);
    }

    private static void search() {
        double[] series = Evaluations.simulated(SYSTEM, 200, 1);
        NsmapOptions options = NsmapOptions.defaults();
        print(
                "a whole search, 200 rows, up to 5 lags",
                Timing.median(41, () -> Nsmap.fit(series, options.withSurrogates(0))));
        print("the same with 99 surrogates", Timing.median(3, () -> Nsmap.fit(series, options)));
    }

    /** Ours is both fits of every row and the gradient. The baseline is the leave-one-out fit alone. */
    private static void evaluation() {
        double[] series = Evaluations.simulated(SYSTEM, 1000 + LAGS, 1);
        SvdReference reference = new SvdReference(new SvdReference.Shape(LAGS, LAGS, 1, 1, 0), series);
        double svd = Timing.median(3, () -> reference.predictions(THETA, DELTA));
        Timing.faster(
                "one evaluation, 1,000 rows, 5 lags",
                Timing.median(41, () -> Evaluations.once(series, LAGS, THETA, DELTA, false)),
                "one EJML SVD a row",
                svd,
                10);
        print(
                "the same with the scalar kernels",
                Timing.median(9, () -> Evaluations.once(series, LAGS, THETA, DELTA, true)));
    }
}
