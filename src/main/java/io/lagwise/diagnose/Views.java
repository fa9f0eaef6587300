package io.lagwise.diagnose;

import io.lagwise.irf.IrfCurve;
import io.lagwise.numeric.Kernels;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** One input's responses that the tests compare, each a weighted sum of the curves of one fit. */
record Views(String input, Map<View, double[]> weights) {
    /** The input's response on average, below and above its knot, and in each half of the record. */
    enum View {
        AVERAGE,
        LIGHT,
        HEAVY,
        EARLY,
        LATE
    }

    /** From a fit that may have one knot, and may be split into halves. */
    static Views of(String input, List<IrfCurve> curves, Blocks blocks, int column) {
        int[] firsts = IntStream.range(0, curves.size())
                .filter(c -> curves.get(c).input().equals(input)
                        && curves.get(c).kind() == IrfCurve.Kind.RESPONSE
                        && curves.get(c).segment() < 2)
                .toArray();
        Map<View, double[]> weights = new EnumMap<>(View.class);
        for (int half = 0; half < firsts.length; half++) {
            int at = firsts[half];
            double[] light = new double[curves.size()];
            light[at] = 1;
            double[] whole = light;
            if (curves.get(at).segment() > 0) {
                double base = curves.get(at).base();
                double knot = curves.get(at).level();
                double top = curves.get(at + 1).level();
                double[] heavy = new double[curves.size()];
                heavy[at] = -(knot - base) / (top - knot);
                heavy[at + 1] = (top - base) / (top - knot);
                add(weights, View.LIGHT, 1.0 / firsts.length, light);
                add(weights, View.HEAVY, 1.0 / firsts.length, heavy);
                double share = shareAbove(knot, blocks, column);
                whole = IntStream.range(0, light.length)
                        .mapToDouble(c -> (1 - share) * light[c] + share * heavy[c])
                        .toArray();
            }
            add(weights, View.AVERAGE, 1.0 / firsts.length, whole);
            if (firsts.length == 2) {
                add(weights, half == 0 ? View.EARLY : View.LATE, 1, whole);
            }
        }
        return new Views(input, weights);
    }

    private static void add(Map<View, double[]> weights, View view, double factor, double[] added) {
        Kernels.BEST.addScaled(
                factor, added, 0, weights.computeIfAbsent(view, key -> new double[added.length]), 0, added.length);
    }

    /**
     * The share of the whole record's input that lies above a knot. Each half is judged on the same input: on its
     * own, a nonlinear station would seem to drift whenever one half had larger storms.
     */
    private static double shareAbove(double knot, Blocks blocks, int column) {
        ColumnStats[] stats = ColumnStats.of(
                blocks,
                block -> block.withColumns(
                        block.column(column),
                        Arrays.stream(block.column(column))
                                .map(x -> Math.max(0, x - knot))
                                .toArray()));
        return stats[1].mean() / (stats[0].mean() - Math.min(0, stats[0].min()));
    }

    boolean has(View view) {
        return weights.containsKey(view);
    }

    /** A view of the fit's curves, or of one deviation of them. */
    double[] apply(View view, double[][] curves) {
        double[] mix = Objects.requireNonNull(weights.get(view));
        double[] result = new double[curves[0].length];
        for (int c = 0; c < mix.length; c++) {
            if (mix[c] != 0) {
                Kernels.BEST.addScaled(mix[c], curves[c], 0, result, 0, result.length);
            }
        }
        return result;
    }
}
