package io.lagwise.diagnose;

import io.lagwise.diagnose.Views.View;
import io.lagwise.irf.IrfResult;
import io.lagwise.numeric.Kernels;
import io.lagwise.regression.Response;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The three tests, from one fit with each input cut at a knot and split into the halves of the record. */
final class Contrasts {
    private final List<Views> views = new ArrayList<>();
    private final double[] spreads;
    private final double[][] curves;
    private final List<double[][]> deviations;
    private final int[] edges;
    private final int firstLag;

    /** {@code spreads} are the inputs' standard deviations, which make their responses comparable. */
    Contrasts(IrfResult fit, List<String> inputs, double[] spreads, Blocks blocks, Layout layout) {
        this.spreads = spreads;
        inputs.forEach(input -> views.add(Views.of(input, fit.curves(), blocks, layout.column(input))));
        curves = fit.curves().stream().map(curve -> curve.response().irf()).toArray(double[][]::new);
        deviations = fit.deviations().toList();
        firstLag = fit.curves().get(0).response().lags()[0];
        int lags = curves[0].length;
        // The first tenth of the lags from 0, the next quarter, and the rest.
        int ahead = Math.min(lags - 1, Math.max(0, -firstLag));
        edges = IntStream.of(
                        0,
                        ahead + (int) Math.ceil(0.1 * (lags - ahead)),
                        ahead + (int) Math.ceil(0.35 * (lags - ahead)),
                        lags)
                .distinct()
                .toArray();
    }

    /** The p-value of the null hypothesis that the average response is 0. */
    double responds() {
        return pValue(views, (own, values) -> bands(own.apply(View.AVERAGE, values)));
    }

    /** Whether two views differ. The effect is the summed size of the bands' differences over that of the average's bands. */
    Difference compare(View from, View to) {
        List<Views> able = views.stream().filter(own -> own.has(from)).toList();
        if (able.isEmpty()) {
            return new Difference(Double.NaN, Double.NaN);
        }
        BiFunction<Views, double[][], double[]> difference = (own, values) -> {
            double[] change = bands(own.apply(to, values));
            Kernels.BEST.addScaled(-1, bands(own.apply(from, values)), 0, change, 0, change.length);
            return change;
        };
        double size = 0;
        double average = 0;
        for (Views own : views) {
            double spread = spreads[views.indexOf(own)];
            double[] mean = bands(own.apply(View.AVERAGE, curves));
            double[] change = own.has(from) ? difference.apply(own, curves) : new double[mean.length];
            for (int band = 0; band < mean.length; band++) {
                size += spread * Math.abs(change[band]);
                average += spread * Math.abs(mean[band]);
            }
        }
        return new Difference(pValue(able, difference), size / average);
    }

    private double[] bands(double[] curve) {
        double[] sums = new double[edges.length - 1];
        for (int band = 0; band < sums.length; band++) {
            for (int k = edges[band]; k < edges[band + 1]; k++) {
                sums[band] += curve[k];
            }
        }
        return sums;
    }

    private double pValue(List<Views> tested, BiFunction<Views, double[][], double[]> contrast) {
        Function<double[][], double[]> joined = values -> tested.stream()
                .flatMapToDouble(own -> Arrays.stream(contrast.apply(own, values)))
                .toArray();
        return WaldTest.pValue(
                joined.apply(curves), deviations.stream().map(joined).toList());
    }

    List<Views> views() {
        return views;
    }

    /** The input that moves the output most. */
    Views main() {
        return Collections.max(
                views,
                Comparator.comparingDouble(own -> spreads[views.indexOf(own)]
                        * Arrays.stream(bands(own.apply(View.AVERAGE, curves)))
                                .map(Math::abs)
                                .sum()));
    }

    /** How one view's peak and gain differ from another's: "a peak 40% higher and a gain 10% lower". */
    String inWords(Views own, View from, View to) {
        if (!own.has(from)) {
            return "another response";
        }
        Response before = response(own, from);
        Response after = response(own, to);
        List<String> parts = new ArrayList<>();
        for (Response.Feature feature : List.of(Response.Feature.PEAK, Response.Feature.GAIN)) {
            Response.Estimate base = before.summary(feature);
            double ratio = after.summary(feature).value() / base.value();
            String name = feature.name().toLowerCase(Locale.ROOT);
            if (Math.abs(base.value()) > 3 * base.se() && ratio > 0 && Math.abs(ratio - 1) >= 0.05) {
                parts.add("a " + name + " "
                        + (ratio >= 2
                                ? Numbers.rounded(ratio, 2) + " times as high"
                                : Math.round(100 * Math.abs(ratio - 1)) + (ratio > 1 ? "% higher" : "% lower")));
            }
        }
        return parts.isEmpty() ? "another response" : String.join(" and ", parts);
    }

    Response response(Views own, View view) {
        Response.Builder builder = new Response.Builder(
                own.apply(view, curves),
                firstLag,
                IntStream.range(0, curves[0].length).toArray());
        deviations.forEach(deviation -> builder.addDeviation(own.apply(view, deviation)));
        return builder.build();
    }

    /** A test and its effect. NaN if untested. */
    record Difference(double pValue, double effect) {}
}
