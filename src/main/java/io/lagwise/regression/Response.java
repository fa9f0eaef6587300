package io.lagwise.regression;

import io.lagwise.numeric.Student;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A response at its reported lags, with both standard errors, its band and its summary. The arrays are the caller's own. */
public final class Response implements Serializable {
    private static final long serialVersionUID = 1;
    private final int[] lags;
    private final double[] values;
    private final double[] variances;
    private final double[] classicVariances;
    private final double[] lower;
    private final double[] upper;
    private final Map<Feature, Estimate> features;
    private final int top;
    private final Estimate tail;
    private final double meanSize;

    private Response(Builder built) {
        lags = Arrays.stream(built.reported).map(offset -> built.first + offset).toArray();
        values = Arrays.stream(built.reported)
                .mapToDouble(offset -> built.curve[offset])
                .toArray();
        variances = built.variances;
        classicVariances = built.classicVariances;
        lower = built.edge(-1);
        upper = built.edge(1);
        top = IntStream.range(0, values.length)
                .reduce((best, i) -> Math.abs(values[i]) > Math.abs(values[best]) ? i : best)
                .orElse(-1);
        tail = new Estimate(built.tailMean(built.curve), Math.sqrt(built.tailVariance));
        meanSize = Arrays.stream(built.curve).map(Math::abs).sum() / built.curve.length;
        features = new EnumMap<>(Feature.class);
        double[] excess = built.redraws.excess(built.shape, built.first);
        double widening = top < 0 ? 1 : built.reachAt(top) / Student.NORMAL;
        for (Feature feature : Feature.values()) {
            double value = built.shape.value(feature);
            double variance = built.featureVariances[feature.ordinal()];
            double error = feature == Feature.PEAK_LAG || feature == Feature.WIDTH
                    ? widening * Math.sqrt(variance + excess[feature.ordinal()])
                    : Math.sqrt(variance);
            features.put(feature, new Estimate(value, Double.isNaN(value) ? value : error));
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

    /** The lower edge of the 95% band. Unlike 1.96 {@link #se()}, it holds on short records and in a model's tail. */
    public double[] lower() {
        return lower.clone();
    }

    /** The upper edge of that band. */
    public double[] upper() {
        return upper.clone();
    }

    int size() {
        return lags.length;
    }

    /** The position of the reported value of largest size. */
    int top() {
        return top;
    }

    /** How many errors a value lies from 0, where an error is what the band reaches towards 0, over 1.96. */
    double standing(int position) {
        double value = values[position];
        return Student.NORMAL * Math.abs(value) / (value > 0 ? value - lower[position] : upper[position] - value);
    }

    /** The mean over the last tenth of the lags. */
    Estimate tail() {
        return tail;
    }

    /** The mean size over all lags. */
    double meanSize() {
        return meanSize;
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
        private final double[] fourths;
        private final Redraws redraws;
        private double tailVariance;
        private DoubleBinaryOperator reach = (squares, fourthPowers) -> Student.NORMAL;
        private double @Nullable [][] band;

        /** {@code curve} holds every lag from {@code first}; {@code reported} are offsets into it. */
        public Builder(double[] curve, int first, int[] reported) {
            this.curve = curve;
            this.first = first;
            this.reported = reported;
            shape = new Shape(curve, first);
            variances = new double[reported.length];
            classicVariances = new double[reported.length];
            fourths = new double[reported.length];
            redraws = new Redraws(curve);
        }

        /** Says that each deviation is a stretch's own, in a fit with so many coefficients a row: see {@link Reach}. */
        public Builder ofStretches(double leverage) {
            reach = (squares, fourthPowers) -> Reach.of(squares, fourthPowers, leverage);
            return this;
        }

        /** Gives the band at the reported lags, for a curve that is not linear in its coefficients. */
        public void setBand(double[] lower, double[] upper) {
            band = new double[][] {lower, upper};
        }

        /** Adds d d' to the sandwich covariance of the curve. */
        public void addDeviation(double[] deviation) {
            for (int i = 0; i < reported.length; i++) {
                double square = deviation[reported[i]] * deviation[reported[i]];
                variances[i] += square;
                fourths[i] += square * square;
            }
            redraws.add(deviation);
            tailVariance += Math.pow(tailMean(deviation), 2);
            double[] changes = shape.changes(deviation);
            for (int f = 0; f < changes.length; f++) {
                featureVariances[f] += changes[f] * changes[f];
            }
        }

        /** Adds factor times d d' to the classic covariance of the curve. */
        public void addClassicDeviation(double factor, double[] deviation) {

            for (int i = 0; i < reported.length; i++) {
                classicVariances[i] += factor * deviation[reported[i]] * deviation[reported[i]];
            }
        }

        private double tailMean(double[] values) {
            int count = (curve.length + 9) / 10;
            double sum = 0;
            for (int k = curve.length - count; k < curve.length; k++) {
                sum += values[k];
            }
            return sum / count;
        }

        private double reachAt(int position) {
            return reach.applyAsDouble(variances[position], fourths[position]);
        }

        private double[] edge(int side) {
            if (band != null) {
                return band[side < 0 ? 0 : 1];
            }
            double[] edge = new double[reported.length];
            Arrays.setAll(edge, i -> curve[reported[i]] + side * reachAt(i) * Math.sqrt(variances[i]));
            return edge;
        }

        public Response build() {
            return new Response(this);
        }
    }
}
