package io.lagwise.regression;

import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** What may be said of a response: only what stands clear of its error. */
public final class ResponseWords {
    /** How often the largest of all lags may pass for a peak by chance. */
    private static final double CHANCE = 0.01;

    /** The errors from which one figure is clear, in a long record. */
    private static final double ERRORS = 3.5;

    private static final double GAIN_ERRORS = 3;

    /** A response has died out if it ends below both these shares, of its peak and of its mean size. */
    private static final double OF_PEAK = 0.1;

    private static final double OF_MEAN = 0.25;

    private ResponseWords() {}

    /** The response in words: "flow peaks 3 hours after rain, at 0.12 ± 0.01 per unit". */
    public static String sentence(String output, String input, Response response, TimeAxis axis) {
        Response.Estimate gain = response.summary(Response.Feature.GAIN);
        boolean clearGain = Math.abs(gain.value()) > GAIN_ERRORS * gain.se();
        if (hasPeak(response)) {
            Response.Estimate peak = response.summary(Response.Feature.PEAK);
            double lag =
                    Math.round(10 * response.summary(Response.Feature.PEAK_LAG).value()) / 10.0;
            String when = lag == 0
                    ? "in the same step as"
                    : axis.describeLag(Math.abs(lag)) + (lag > 0 ? " after" : " before");
            return output + (peak.value() > 0 ? " peaks " : " dips ") + when + " " + input + ", at " + perUnit(peak)
                    + (clearGain && gain.value() * peak.value() < 0
                            ? ", but " + (gain.value() > 0 ? "rises" : "falls") + " in all"
                            : "");
        }
        if (!shows(response)) {
            return output + " shows no clear response to " + input;
        }
        int[] lags = response.lags();
        String effect = clearGain
                ? output + (gain.value() > 0 ? " rises" : " falls") + " with " + input + ", in all by "
                        + perUnit(new Response.Estimate(Math.abs(gain.value()), gain.se()))
                : output + " responds to " + input;
        if (lags.length == 1) {
            return effect;
        }
        return effect
                + (clear(response, response.top())
                        ? ", and the response is largest where the lags end, at "
                                + axis.describeLag(lags[lags.length - 1])
                        : ", with no clear peak");
    }

    private static String perUnit(Response.Estimate estimate) {
        return Numbers.rounded(estimate.value(), 3) + " ± " + Numbers.rounded(estimate.se(), 2) + " per unit";
    }

    /** Whether the gain, or the response at some lag, is clearly not 0. */
    public static boolean shows(Response response) {
        Response.Estimate gain = response.summary(Response.Feature.GAIN);
        return Math.abs(gain.value()) > GAIN_ERRORS * gain.se()
                || IntStream.range(0, response.lags().length).anyMatch(i -> clear(response, i));
    }

    /** Whether the largest value is clear among all the lags, and the curve comes back from it before they end. */
    public static boolean hasPeak(Response response) {
        return response.top() < response.lags().length - 1 && clear(response, response.top());
    }

    /** Bonferroni's bound over the reported lags, widened as the band is at this one. */
    private static boolean clear(Response response, int position) {
        double standing = response.standing(position);
        double chance = CHANCE / response.size();
        // Chernoff's bound settles most peaks, and spares a small job the tables behind erfcInv.
        return standing > ERRORS
                && (Math.exp(-standing * standing / 2) < chance || standing > Math.sqrt(2) * Erf.erfcInv(chance));
    }

    /** Whether the response is still clearly under way over the last tenth of its lags. */
    public static boolean cutOff(Response response) {
        Response.Estimate tail = response.tail();
        double size = Math.abs(tail.value());
        return response.size() > 1
                && size > ERRORS * tail.se()
                && (size
                                > OF_PEAK
                                        * Math.abs(response.summary(Response.Feature.PEAK)
                                                .value())
                        || size > OF_MEAN * response.meanSize());
    }
}
