package io.lagwise.model;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.numeric.Convolution;
import io.lagwise.numeric.Kernels;
import io.lagwise.regression.Term;
import io.lagwise.series.Block;
import io.lagwise.series.Layout;
import io.lagwise.series.TimeAxis;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The values of signals on one block, each computed once. They are right from a signal's reach into the block. */
final class Signals {
    private final Block block;
    private final Layout layout;
    private final Map<Signal, double[]> known = new HashMap<>();

    Signals(Block block, Layout layout) {
        this.block = block;
        this.layout = layout;
    }

    /** The position of a column, whose case may differ from the model's; -1 if there is none. */
    static int find(Layout layout, String name) {
        return new ColumnNames(layout.names())
                .find(name)
                .map(layout.names()::indexOf)
                .orElse(-1);
    }

    /** All gaps if the series has no such column. */
    static double[] column(Block block, Layout layout, String name) {
        int position = find(layout, name);
        return position < 0 ? Predictions.gaps(block.length()) : block.column(position);
    }

    Block block() {
        return block;
    }

    /** The same block, with the values known so far. What it computes later is freed with it. */
    Signals fork() {
        Signals fork = new Signals(block, layout);
        fork.known.putAll(known);
        return fork;
    }

    /** Keeps one signal that a fork has computed. */
    void adopt(Signal signal, Signals fork) {
        known.put(signal, fork.of(signal));
    }

    double[] of(Signal signal) {
        double[] values = known.get(signal);
        if (values == null) {
            values = compute(signal);
            known.put(signal, values);
        }
        return values;
    }

    private double[] compute(Signal signal) {
        double[] a =
                signal.sources().isEmpty() ? new double[0] : of(signal.sources().get(0));
        double[] b = signal.sources().size() < 2 ? a : of(signal.sources().get(1));
        double p = signal.numbers().isEmpty() ? 0 : signal.number(0);
        double q = signal.numbers().size() < 2 ? 0 : signal.number(1);
        return switch (signal.kind()) {
            case COLUMN, LABELS -> column(block, layout, signal.column());
            case CENTRED -> centred(a, p);
            case RAMP -> each(j -> p == q ? 0 : Math.max(0, Math.min(1, (a[j] - p) / (q - p))));
            case EXCESS -> each(j -> Math.max(a[j] - p, 0));
            case FILLED -> each(j -> Double.isNaN(a[j]) ? p : a[j]);
            case LESS -> less(a, p, b);
            case SNOW -> stored(Stores.snow(a, b, signal.number(2), signal.number(3), signal.number(4)), p);
            case SOIL -> stored(Stores.soil(a, signal.number(2), signal.number(3)), p);
            case RUNOFF -> Stores.runoff(a, b, p);
            case TIME -> each(this::time);
            case HOUR -> each(j -> clock(j).getHour());
            case MONTH -> each(j -> clock(j).getMonthValue());
            case LAGGED -> each(j -> j - p >= 0 && j - p < a.length ? a[j - (int) p] : Double.NaN);
            case WITHIN -> each(j -> Double.isNaN(a[j]) ? Double.NaN : a[j] >= p && a[j] < q ? 1 : 0);
            case AMONG -> each(j -> Collections.binarySearch(signal.numbers(), a[j] + 0.0) >= 0 ? a[j] : Double.NaN);
            case RECURSION ->
                recursion(
                        a,
                        (int) p,
                        signal.numbers().stream()
                                .skip(1)
                                .mapToDouble(Double::doubleValue)
                                .toArray());
            case PRODUCT -> product(a, b);
            case RECENT -> recent(a, (int) p);
            case WAVE -> each(j -> Math.cos(2 * Math.PI * (time(j) / p % 1 - q)));
        };
    }

    private double time(int position) {
        return layout.axis().timeAt(block.indexAt(position));
    }

    private ZonedDateTime clock(int position) {
        return TimeAxis.instant(time(position)).atZone(layout.axis().zone());
    }

    private static double[] recursion(double[] source, int last, double[] feedback) {
        double[] values = new double[source.length];
        if (last < source.length) {
            Convolution.add(Equation.decay(feedback, last), 0, source, last, source.length, values);
        }
        return values;
    }

    private double[] stored(Stores.Store store, double period) {
        return Stores.run(store, Stores.starts(block, layout.axis(), period));
    }

    private static double[] less(double[] a, double factor, double[] b) {
        double[] values = a.clone();
        Kernels.BEST.addScaled(-factor, b, 0, values, 0, values.length);
        return values;
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[block.length()];
        Arrays.setAll(values, value);
        return values;
    }

    private static double[] centred(double[] source, double mean) {
        double[] values = new double[source.length];
        for (int j = 0; j < values.length; j++) {
            values[j] = Double.isNaN(source[j]) ? 0 : source[j] - mean;
        }
        return values;
    }

    private static double[] product(double[] a, double[] b) {
        double[] values = new double[a.length];
        Kernels.BEST.multiply(a, 0, b, 0, values, 0, a.length);
        return values;
    }

    /** The first of the two triangular columns on lags 1 to {@code steps} + 1. */
    private static double[] recent(double[] source, int steps) {
        double[] values = new double[source.length];
        int count = source.length - steps - 1;
        if (count > 0) {
            double[][] columns = new double[2][count];
            new Term("", 0, 1, steps + 1, List.of(0, steps)).fill(source, steps + 1, count, columns, 0);
            Kernels.BEST.addScaled(2.0 / (steps + 1), columns[0], 0, values, steps + 1, count);
        }
        return values;
    }
}
