package io.lagwise.irf;

import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One class of the splits.
 *
 * @param number counted from 1
 * @param conditions one for each split
 * @param count the steps in the class at which an input is present
 */
public record IrfClass(int number, List<Condition> conditions, long count) implements Serializable {
    private static final Pattern LAGGED = Pattern.compile("(.+)@([1-9]\\d{0,8})");

    /** The class in words. */
    public String label() {
        return conditions.stream().map(Condition::toString).collect(Collectors.joining(" and "));
    }

    /** The class as it opens a sentence: "when flow 1 hour earlier is below 3", or "before 2012-05-07". */
    String clause(Layout layout) {
        return conditions.stream().map(condition -> condition.clause(layout)).collect(Collectors.joining(" and "));
    }

    /**
     * A covariate equals a value, or lies in [lower, upper), where NaN is no bound.
     *
     * @param dates the same in words, where the covariate is the time on a calendar: "before 2012-05-07"
     */
    public record Condition(
            String covariate,
            @Nullable String value,
            double lower,
            double upper,
            @Nullable String dates) implements Serializable {
        public Condition(String covariate, @Nullable String value, double lower, double upper) {
            this(covariate, value, lower, upper, null);
        }

        private String clause(Layout layout) {
            if (dates != null) {
                return dates;
            }
            Matcher lagged = LAGGED.matcher(covariate);
            String name = lagged.matches() && !layout.names().contains(covariate)
                    ? lagged.group(1) + " " + layout.axis().describeLag(Integer.parseInt(lagged.group(2))) + " earlier"
                    : covariate;
            if (value != null) {
                return "when " + name + " is " + value;
            }
            if (Double.isNaN(upper)) {
                return "when " + name + " is " + Numbers.rounded(lower, 6) + " or more";
            }
            return "when " + name + " is "
                    + (Double.isNaN(lower) ? "below " : "from " + Numbers.rounded(lower, 6) + " up to ")
                    + Numbers.rounded(upper, 6);
        }

        @Override
        public String toString() {
            if (dates != null) {
                return dates;
            }
            if (value != null) {
                return covariate + " = " + value;
            }
            if (Double.isNaN(upper)) {
                return covariate + " >= " + Numbers.rounded(lower, 6);
            }
            return (Double.isNaN(lower) ? "" : Numbers.rounded(lower, 6) + " <= ") + covariate + " < "
                    + Numbers.rounded(upper, 6);
        }
    }
}
