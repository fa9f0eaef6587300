package io.lagwise.diagnose;

import io.lagwise.analysis.StationRow;
import io.lagwise.fault.StationException;
import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfCurve;
import io.lagwise.irf.IrfOptions;
import io.lagwise.irf.IrfResult;
import io.lagwise.regression.Response;
import io.lagwise.series.LagRange;
import io.lagwise.series.Series;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Whether the lags suit the station: a response before its cause, or one that outlasts them. */
final class LagChecks {
    /** A stray response matters from this share of the peak, and from so many standard errors. */
    private static final double SHARE = 0.1;

    private static final double ERRORS = 4.5;

    private LagChecks() {}

    /** The lags that a closer look should take. It warns where they differ from those given. */
    static LagRange suited(
            Series series, String output, List<String> inputs, LagRange lags, int arOrder, StationRow row) {
        int first = lags.first() > 0 ? lags.first() : Math.min(lags.first(), -Math.max(3, lags.count() / 4));
        IrfResult fit;
        try {
            fit = Irf.fit(
                    series, output, inputs, IrfOptions.lags(first, lags.last()).withArOrder(arOrder));
        } catch (StationException tooShort) {
            return lags;
        }
        boolean leads = false;
        boolean lasts = false;
        for (IrfCurve curve : fit.curves()) {
            double[] irf = curve.response().irf();
            double[] se = curve.response().se();
            double peak = curve.response().summary(Response.Feature.PEAK).value();
            IntPredicate clear = k -> irf[k] / peak > SHARE && Math.abs(irf[k]) > ERRORS * se[k];
            if (IntStream.range(0, Math.min(irf.length, -first)).anyMatch(clear)) {
                leads = true;
                row.warn("'" + output + "' responds before '" + curve.input() + "': a clock error, or feedback");
            }
            if (IntStream.range(irf.length - Math.min(3, lags.count() / 4 + 1), irf.length)
                    .allMatch(clear)) {
                lasts = true;
                row.warn("the response to '" + curve.input() + "' has not decayed by lag " + lags.last());
            }
        }
        long longer = Math.min(Math.min(4L * Math.max(1, lags.last()), fit.rows() / 10), LagRange.LIMIT);
        return new LagRange(leads ? first : lags.first(), lasts ? (int) Math.max(lags.last(), longer) : lags.last());
    }
}
