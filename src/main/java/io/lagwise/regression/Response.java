package io.lagwise.regression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** A response at its reported lags, with both standard errors and its summary. The arrays are the caller's own. */
public final class Response implements Serializable {
    private static final long serialVersionUID = 1;
    private final int[] lags;
    private final double[] values;
    private final double[] variances;
    private final double[] classicVariances;
    private final Map<Feature, Estimate> features;

    private Response(Builder built) {
        lags = Arrays.stream(built.reported).map(offset -> built.first + offset).toArray();
        values = Arrays.stream(built.reported)
                .mapToDouble(offset -> built.curve[offset])
                .toArray();
        variances = built.variances;
        classicVariances = built.classicVariances;
        features = new EnumMap<>(Feature.class);
        for (Feature feature : Feature.values()) {
            double value = built.shape.value(feature);
            features.put(
                    feature,
                    new Estimate(
                            value, Double.isNaN(value) ? value : Math.sqrt(built.featureVariances[feature.ordinal()])));
        }
    }

    /** The lags, in steps. */
    public int[] lags() {
        return lags.clone();
    }

    /** The change in the output for one unit of input, at each lag. */
    public double[] irf() {
        return values.clone();
    }

    /** The sandwich standard errors, which hold when the size of the noise varies. */
    public double[] se() {
        return Arrays.stream(variances).map(Math::sqrt).toArray();
    }

    /** The standard errors that assume noise of one size. */
    public double[] seClassic() {
        return Arrays.stream(classicVariances)
                .map(variance -> Math.sqrt(Math.max(0, variance)))
                .toArray();
    }

    /** A figure of the whole curve, with its sandwich error. NaN where the curve has no such feature. */
    public Estimate summary(Feature feature) {
        return Objects.requireNonNull(features.get(feature));
    }

    /** What summarises a response. Lags and widths are in steps. */
    public enum Feature {
        /** The sum over all lags. */
        GAIN,
        /** The height of a parabola through the value of largest size and its neighbours. */
        PEAK,
        PEAK_LAG,
        /** At half the peak's height, from the first lag if the curve starts above that. */
        WIDTH,
        /** The mean lag, weighted by the response. */
        CENTROID
    }

    /** A value and its standard error. */
    public record Estimate(double value, double se) implements Serializable {}

    /** Sums squared deviations of a curve, so that no covariance matrix is ever formed. */
    public static final class Builder {
        private final double[] curve;
        private final int first;
        private final int[] reported;
        private final Shape shape;
        private final double[] variances;
        private final double[] classicVariances;
        private final double[] featureVariances = new double[Feature.values().length];

        /** {@code curve} holds every lag from {@code first}; {@code reported} are offsets into it. */
        public Builder(double[] curve, int first, int[] reported) {
            this.curve = curve;
            this.first = first;
            this.reported = reported;
            shape = new Shape(curve, first);
            variances = new double[reported.length];
            classicVariances = new double[reported.length];
        }

        /** Adds d d' to the sandwich covariance of the curve. */
        public void addDeviation(double[] deviation) {
            add(1, deviation, variances);
            double[] changes = shape.changes(deviation);
            for (int f = 0; f < changes.length; f++) {
                featureVariances[f] += changes[f] * changes[f];
            }
        }

        /** Adds factor times d d' to the classic covariance of the curve. */
        public void addClassicDeviation(double factor, double[] deviation) {
            add(factor, deviation, classicVariances);
        }

        private void add(double factor, double[] deviation, double[] sums) {
            for (int i = 0; i < reported.length; i++) {
                sums[i] += factor * deviation[reported[i]] * deviation[reported[i]];
            }
        }

        public Response build() {
            return new Response(this);
        }
    }
}
