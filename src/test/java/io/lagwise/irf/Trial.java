package io.lagwise.irf;

import io.lagwise.series.LocalSeries;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;

/** A random station and a random set of options. A split is by the column z, so many steps earlier, at its median. */
record Trial(
        Map<String, double[]> columns,
        List<String> inputs,
        int first,
        int last,
        int order,
        boolean automatic,
        boolean difference,
        boolean complete,
        boolean weighted,
        boolean robust,
        double smoothing,
        int lagKnots,
        boolean inputKnots,
        int splitLag,
        int blockRows) {
    static final int NO_SPLIT = -99;

    static Trial draw(long seed, boolean linear) {
        SplittableRandom random = new SplittableRandom(seed);
        int first = random.nextInt(-4, 4);
        int span = linear ? random.nextInt(25) : random.nextInt(4, 14);
        List<String> inputs = List.of("a", "b", "c").subList(0, 1 + random.nextInt(linear ? 3 : 2));
        BooleanSupplier extra = () -> !linear && random.nextInt(5) < 2;
        return new Trial(
                station(random, random.nextInt(1200, 2000), random.nextInt(10)),
                inputs,
                first,
                first + span,
                random.nextInt(4),
                random.nextInt(3) == 0,
                random.nextInt(3) == 0,
                random.nextInt(3) == 0,
                extra.getAsBoolean(),
                extra.getAsBoolean(),
                extra.getAsBoolean() ? random.nextDouble(0.9) : 0,
                extra.getAsBoolean() ? random.nextInt(3, span + 2) : 0,
                extra.getAsBoolean(),
                extra.getAsBoolean() ? random.nextInt(-1, 3) : NO_SPLIT,
                random.nextInt(1, 1500));
    }

    static Map<String, double[]> station(SplittableRandom random, int rows, int gaps) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : List.of("a", "b", "c", "z", "w")) {
            columns.put(
                    name,
                    DoubleStream.generate(
                                    () -> random.nextInt(name.equals("w") ? 9 : 5) == 0 ? 0 : random.nextExponential())
                            .limit(rows)
                            .toArray());
        }
        Arrays.setAll(columns.get("z"), j -> random.nextGaussian());
        double[] y = new double[rows];
        for (int j = 2; j < rows; j++) {
            y[j] = 0.7 * y[j - 1]
                    + columns.get("a")[j - 1]
                    - 0.5 * columns.get("b")[j - 2]
                    + random.nextGaussian() * (random.nextInt(40) == 0 ? 8 : 1);
        }
        columns.put("y", y);
        List<double[]> all = List.copyOf(columns.values());
        for (int gap = 0; gap < gaps; gap++) {
            int start = random.nextInt(rows);
            int end = Math.min(rows, start + 1 + (random.nextBoolean() ? 0 : random.nextInt(40)));
            Arrays.fill(all.get(random.nextInt(all.size())), start, end, Double.NaN);
        }
        return columns;
    }

    IrfOptions options() {
        IrfOptions options = IrfOptions.lags(first, last)
                .withDifference(difference)
                .withComplete(complete)
                .withRobust(robust)
                .withSmoothing(smoothing)
                .withArLimit(0.1)
                .withMaxArOrder(4);
        options = automatic ? options : options.withArOrder(order);
        options = weighted ? options.withWeights("w") : options;
        options = lagKnots > 0 ? options.withLagKnots(lagKnots) : options;
        options = inputKnots ? options.withInputKnots("p60") : options;
        return splitLag == NO_SPLIT
                ? options
                : options.withSplit(Split.by("z").lagged(splitLag).at("p50"));
    }

    /** The same options as a user types them. */
    String flags() {
        return "--y y --x " + String.join(",", inputs) + " --lags=" + first + ".." + last
                + " --ar-limit 0.1 --max-ar-order 4 --smooth " + smoothing
                + (automatic ? "" : " --ar-order " + order) + (difference ? " --difference" : "")
                + (complete ? " --complete" : "")
                + (weighted ? " --weights w" : "") + (robust ? " --robust" : "")
                + (lagKnots > 0 ? " --lag-knots " + lagKnots : "")
                + (inputKnots ? " --input-knots p60" : "")
                + (splitLag == NO_SPLIT ? "" : " --split z@" + splitLag + "=p50");
    }

    IrfResult fitInBlocks() {
        Segment whole = new Segment(0, columns.values().toArray(double[][]::new));
        return Irf.fit(new LocalSeries(Series.of(columns).layout(), List.of(whole), blockRows), "y", inputs, options());
    }
}
