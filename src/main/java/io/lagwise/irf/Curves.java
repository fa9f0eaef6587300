package io.lagwise.irf;

import io.lagwise.regression.Residuals;
import io.lagwise.regression.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reported responses of a fit, with its covariances carried through to each. */
final class Curves {
    private final List<Mixture> mixtures;
    private final ResponseMap map;
    private final double[] coefficients;
    private final double[][] deviations;
    private final List<IrfCurve> curves = new ArrayList<>();

    Curves(List<Mixture> mixtures, ResponseMap map, Fit fit, Residuals residuals, IrfOptions options) {
        this.mixtures = mixtures;
        this.map = map;
        coefficients = fit.coefficients();
        deviations = fit.deviations(residuals);
        List<Integer> knots = fit.design().inputs().get(0).knots();
        int[] reported = knots.isEmpty()
                ? IntStream.range(0, map.lags()).toArray()
                : knots.stream().mapToInt(Integer::intValue).toArray();
        List<Response.Builder> builders = Arrays.stream(mixed(coefficients))
                .map(curve -> new Response.Builder(curve, options.lags().first(), reported)
                        .ofStretches((double) fit.factor().size() / fit.counts().rows()))
                .toList();
        for (double[] deviation : deviations) {
            double[][] mixed = mixed(deviation);
            for (int c = 0; c < mixed.length; c++) {
                builders.get(c).addDeviation(mixed[c]);
            }
        }
        fit.forEachClassicDeviation(residuals, (deviation, factor) -> {
            double[][] mixed = mixed(deviation);
            for (int c = 0; c < mixed.length; c++) {
                builders.get(c).addClassicDeviation(factor, mixed[c]);
            }
        });
        for (int c = 0; c < builders.size(); c++) {
            curves.add(mixtures.get(c)
                    .curve(builders.get(c).build(), !options.splits().isEmpty()));
        }
    }

    private double[][] mixed(double[] vector) {
        double[][] responses = map.apply(vector);
        double[][] mixed = new double[mixtures.size()][];
        Arrays.setAll(mixed, c -> mixtures.get(c).of(responses));
        return mixed;
    }

    List<IrfCurve> all() {
        return List.copyOf(curves);
    }

    Stream<double[][]> deviations() {
        return Arrays.stream(deviations).map(this::mixed);
    }
}
