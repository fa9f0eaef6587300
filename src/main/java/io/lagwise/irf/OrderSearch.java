package io.lagwise.irf;

import io.lagwise.fault.StationException;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Design;
import io.lagwise.regression.Gram;
import io.lagwise.regression.Residuals;
import java.util.function.Consumer;

/** Finds the lowest autoregressive order that leaves the residuals white. */
final class OrderSearch {
    private OrderSearch() {}

    /** The sums for the highest order serve all: a lower one adds only the few rows after each gap that it gains. */
    static Fit run(CentredSeries frame, IrfOptions options, Consumer<String> warnings) {
        int highest = options.highestOrder();
        Design deepest = frame.design().deepened(highest);
        Gram shared = frame.gram(deepest, highest);
        Fit fit = fit(frame, 0, shared, options);
        for (int order = 1; !white(frame, fit, options); order++) {
            if (order > highest) {
                warnings.accept("the residuals are still correlated at AR order " + highest
                        + ", so the errors may be too small: raise --max-ar-order"
                        + (options.difference() ? "" : ", or try --difference"));
                break;
            }
            try {
                fit = fit(frame, order, shared, options);
            } catch (StationException e) {
                warnings.accept("the residuals are still correlated at AR order " + (order - 1) + ", and order " + order
                        + " cannot be fitted (" + e.getMessage() + ")");
                break;
            }
        }
        return fit;
    }

    private static Fit fit(CentredSeries frame, int order, Gram shared, IrfOptions options) {
        Design design = frame.design().deepened(order);
        Gram gram = frame.gram(design, order, options.highestOrder())
                .add(shared, design.columnsIn(frame.design().deepened(options.highestOrder())));
        return Fit.of(frame, design, order, gram, options.smoothing());
    }

    private static boolean white(CentredSeries frame, Fit fit, IrfOptions options) {
        Residuals residuals = fit.residuals(frame, false);
        return residuals.squares() <= Fit.NOISELESS * fit.variation()
                || Whiteness.of(residuals.autocorrelation()).passes(fit.counts().effective(), options);
    }
}
