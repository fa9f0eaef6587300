package io.lagwise.regression;

/** The features of a curve, and how each moves with a small change of the curve (the delta method). */
final class Shape {
    private final double[] curve;
    private final int first;
    private final int top;
    private final double gain;
    private final double centroid;
    private final double curvature;
    private final double offset;
    private final double peak;

    /** The last position before the top, and the first after it, at under half its height; -1 for none. */
    private final int left;

    private final int right;

    Shape(double[] curve, int first) {
        this.curve = curve;
        this.first = first;
        int largest = 0;
        double sum = 0;
        double moment = 0;
        for (int k = 0; k < curve.length; k++) {
            largest = Math.abs(curve[k]) > Math.abs(curve[largest]) ? k : largest;
            sum += curve[k];
            moment += k * curve[k];
        }
        top = largest;
        gain = sum;
        centroid = moment / sum;
        curvature = top > 0 && top < curve.length - 1 ? curve[top - 1] - 2 * curve[top] + curve[top + 1] : 0;
        offset = curvature == 0 ? 0 : (curve[top - 1] - curve[top + 1]) / (2 * curvature);
        peak = parabola(curve);
        left = belowHalf(-1);
        right = belowHalf(1);
    }

    /** The parabola through the three values around the top, at the peak. */
    private double parabola(double[] values) {
        return curvature == 0
                ? values[top]
                : values[top]
                        + offset * (values[top + 1] - values[top - 1]) / 2
                        + offset * offset * (values[top - 1] - 2 * values[top] + values[top + 1]) / 2;
    }

    private int belowHalf(int direction) {
        for (int k = top + direction; k >= 0 && k < curve.length; k += direction) {
            if (curve[k] / peak < 0.5) {
                return k;
            }
        }
        return -1;
    }

    /** How far from {@code outer} towards {@code inner} the curve reaches half height. */
    private double fraction(int outer, int inner) {
        return (peak / 2 - curve[outer]) / (curve[inner] - curve[outer]);
    }

    private double fractionChange(int outer, int inner, double[] change) {
        double fraction = fraction(outer, inner);
        return (parabola(change) / 2 - (1 - fraction) * change[outer] - fraction * change[inner])
                / (curve[inner] - curve[outer]);
    }

    double value(Response.Feature feature) {
        return switch (feature) {
            case GAIN -> gain;
            case PEAK -> peak;
            case PEAK_LAG -> peak == 0 ? Double.NaN : first + top + offset;
            case WIDTH ->
                right < 0
                        ? Double.NaN
                        : right - fraction(right, right - 1) - (left < 0 ? 0 : left + fraction(left, left + 1));
            case CENTROID -> gain == 0 ? Double.NaN : first + centroid;
        };
    }

    /** The change of each feature, in the order of {@link Response.Feature}, to first order. */
    double[] changes(double[] change) {
        double sum = 0;
        double moment = 0;
        for (int k = 0; k < curve.length; k++) {
            sum += change[k];
            moment += (k - centroid) * change[k];
        }
        double shift = curvature == 0
                ? 0
                : ((change[top - 1] - change[top + 1]) / 2
                                - offset * (change[top - 1] - 2 * change[top] + change[top + 1]))
                        / curvature;
        double width = right < 0
                ? 0
                : -fractionChange(right, right - 1, change) - (left < 0 ? 0 : fractionChange(left, left + 1, change));
        return new double[] {sum, parabola(change), shift, width, moment / gain};
    }
}
