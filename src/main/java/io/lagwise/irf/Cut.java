package io.lagwise.irf;

import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;
import io.lagwise.series.OrderStatistics;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A place at which to cut a range of values: a value, a percentile, or a percent of the summed input. */
public record Cut(Kind kind, double number) implements Serializable {
    /** How the number is meant. */
    public enum Kind {
        VALUE,
        PERCENTILE,
        PERCENT_OF_SUM
    }

    public Cut {
        if (!Double.isFinite(number) || (kind != Kind.VALUE && (number <= 0 || number >= 100))) {
            throw new UsageException("the cut " + prefix(kind) + Numbers.plain(number)
                    + " is out of range: a percent lies between 0 and 100, and a value is finite");
        }
    }

    /** Reads a list such as {@code 1,2.5}, {@code p50,p85} or {@code s30,s70}. Cuts of one kind must rise. */
    static List<Cut> parse(String option, String list) {
        List<Cut> cuts = new ArrayList<>();
        for (String part : list.split(",", -1)) {
            String text = part.strip().toLowerCase(Locale.ROOT);
            Kind kind =
                    text.startsWith("p") ? Kind.PERCENTILE : text.startsWith("s") ? Kind.PERCENT_OF_SUM : Kind.VALUE;
            Cut cut;
            try {
                cut = new Cut(kind, new BigDecimal(text.substring(prefix(kind).length())).doubleValue());
            } catch (NumberFormatException e) {
                throw new UsageException(
                        option + ": '" + part + "' is no value (2.5), percentile (p50) or percent of the sum (s30)");
            } catch (UsageException e) {
                throw new UsageException(option + ": " + e.getMessage());
            }
            for (Cut earlier : cuts) {
                if (earlier.kind == kind && earlier.number >= cut.number) {
                    throw new UsageException(option + ": " + earlier + " and " + cut
                            + (earlier.number == cut.number
                                    ? " coincide: leave one out"
                                    : " are out of order: put the smaller first"));
                }
            }
            cuts.add(cut);
        }
        return List.copyOf(cuts);
    }

    private static String prefix(Kind kind) {
        return kind == Kind.VALUE ? "" : kind == Kind.PERCENTILE ? "p" : "s";
    }

    /** Its place among these values. */
    double among(OrderStatistics values) {
        return switch (kind) {
            case VALUE -> number;
            case PERCENTILE -> values.quantile(number / 100);
            case PERCENT_OF_SUM -> values.nearestTotal(number / 100);
        };
    }

    @Override
    public String toString() {
        return prefix(kind) + Numbers.plain(number);
    }
}
