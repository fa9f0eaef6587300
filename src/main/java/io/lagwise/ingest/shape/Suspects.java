package io.lagwise.ingest.shape;

import io.lagwise.grid.Notes;
import io.lagwise.series.Numbers;
import java.util.Arrays;

/** Warns of numbers that some sources use for a gap and others can measure, where they lie far from all other values. */
final class Suspects {
    private static final double[] CODES = {
        -32768, -32767, -9998, -8888, -7999, -7777, -6999, -888, -777, -99.99, -99.9, -99, 99.99, 999, 999.9, 999.99,
        6999, 7999, 9999, 9999.9, 9999.99, 32767, 65535, 99999, 99999.9, 999999, 1e20, 1e30
    };

    private Suspects() {}

    static void note(double[] values, String column, String file, Notes notes) {
        double[] range = range(values, Double.NaN);
        for (double extreme : range) {
            if (Arrays.binarySearch(CODES, extreme) >= 0) {
                double[] rest = range(values, extreme);
                if (rest[0] <= rest[1] && Math.max(rest[0] - extreme, extreme - rest[1]) > rest[1] - rest[0]) {
                    String code = Numbers.plain(extreme);
                    notes.add(
                            "values_suspect",
                            file,
                            code + " in '" + column + "' was read as a value; if it marks gaps, add --missing " + code,
                            Arrays.stream(values)
                                    .filter(value -> value == extreme)
                                    .count(),
                            "");
                }
            }
        }
    }

    private static double[] range(double[] values, double except) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (value < low && value != except) {
                low = value;
            }
            if (value > high && value != except) {
                high = value;
            }
        }
        return new double[] {low, high};
    }
}
