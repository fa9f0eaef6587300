package io.lagwise.bench;

import io.lagwise.noise.Noise;
import io.lagwise.noise.NoiseOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** The noise floor against counting all pairs, and its cost as records grow, on one core. */
final class NoiseBenchmark {
    static final String HEAP = "2g";

    private static final List<String> PREDICTORS = List.of("a", "b", "c");
    private static final NoiseOptions WHOLE = NoiseOptions.defaults().withSubsets(false);

    /** All pairs is timed on every so-manyth row as the first of a pair, and scaled. */
    private static final int STRIDE = 10;

    private static long sink;

    private NoiseBenchmark() {}

    public static void main(String[] arguments) {
        for (boolean tied : new boolean[] {false, true}) {
            String kind = tied ? "3 predictors that are mostly 0" : "3 smooth predictors";
            Map<String, double[]> small = record(100_000, tied);
            Map<String, double[]> large = record(1_000_000, tied);
            double ours = Timing.median(9, () -> Noise.fit(small, "y", PREDICTORS, WHOLE));
            double all = STRIDE * Timing.median(1, () -> allPairs(small));
            Timing.faster("100,000 rows, " + kind, ours, "all pairs", all, 30);
            double longer = Timing.median(3, () -> Noise.fit(large, "y", PREDICTORS, WHOLE));
            Timing.atMost("1,000,000 rows, " + kind, longer, "100,000 rows", ours, 15);
        }
        Map<String, double[]> station = record(5000, false);
        NoiseOptions quick = WHOLE.withStandardError(false).withMaxPairs(3200);
        double seconds = Timing.median(201, () -> Noise.fit(station, "y", List.of("a,b,c,a@1,b@1,c@1"), quick));
        System.out.printf(
                Locale.ROOT, "5,000 rows, 6 predictors, 3,200 pairs: %.3g s (checksum %d)%n", seconds, sink % 10);
    }

    private static Map<String, double[]> record(int rows, boolean tied) {
        SplittableRandom random = new SplittableRandom(rows);
        double[][] x = new double[3][rows];
        for (double[] column : x) {
            Arrays.setAll(column, row -> tied && random.nextDouble() < 0.8 ? 0 : random.nextGaussian());
        }
        double[] y = new double[rows];
        Arrays.setAll(y, row -> Math.sin(2 * x[0][row]) + x[1][row] * x[2][row] + 0.3 * random.nextGaussian());
        return Map.of("a", x[0], "b", x[1], "c", x[2], "y", y);
    }

    /**
     * The least that the paper's count takes: one cell of the plane of log delta and log epsilon for each pair, found
     * from the bits without a logarithm or a branch, and no jackknife.
     */
    private static void allPairs(Map<String, double[]> columns) {
        double[] a = Objects.requireNonNull(columns.get("a"));
        double[] b = Objects.requireNonNull(columns.get("b"));
        double[] c = Objects.requireNonNull(columns.get("c"));
        double[] y = Objects.requireNonNull(columns.get("y"));
        long[] cells = new long[64 * 256];
        for (int i = 0; i < y.length; i += STRIDE) {
            for (int j = i + 1; j < y.length; j++) {
                int distance = Math.max(bits(a[i] - a[j]), Math.max(bits(b[i] - b[j]), bits(c[i] - c[j])));
                cells[((distance >> 3 & 63) << 8) | (bits(y[i] - y[j]) & 255)]++;
            }
        }
        sink += Arrays.hashCode(cells);
    }

    /** The exponent and three bits of the mantissa. */
    private static int bits(double difference) {
        return (int) (Double.doubleToRawLongBits(difference) << 1 >>> 50);
    }
}
