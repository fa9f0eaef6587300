package io.lagwise.watch;

import java.util.Arrays;

/** A level that a healthy station seldom passes, from the largest values of a shorter record. */
final class Tail {
    /** Each rule is set to raise one false alarm in so many years, however many steps a year has. */
    static final double YEARS = 100;

    /** So many of the largest values give the slope of a tail. */
    static final int PEAKS = 30;

    private Tail() {}

    /**
     * Takes the excesses of the k largest values over the next for exponential, with mean b. With b estimated from
     * them, a new excess passes x with chance (1 + x / (k b))^-k.
     *
     * @param peaks independent values, in rising order; there are more than k
     * @param censored so many of the largest count only as far as the next, since they may be faults themselves
     * @param records the level is passed once in so many records of this length
     */
    static double level(double[] peaks, int k, int censored, double records) {
        int n = peaks.length;
        double base = peaks[n - k - 1];
        double total = Arrays.stream(peaks, n - k, n)
                .map(peak -> Math.min(peak, peaks[n - censored - 1]) - base)
                .sum();
        return base + total * (Math.pow(Math.max(1, k * records), 1.0 / (k - censored)) - 1);
    }

    /** The level that is passed once in {@link #YEARS} years, for whole lengths in rising order, of which there may be few or none. */
    static double ofLengths(double[] lengths, double years) {
        int k = Math.max(PEAKS / 3, Math.min(PEAKS, lengths.length / 3));
        double[] peaks = new double[k + 1 + lengths.length];
        // Equal lengths would show no slope at all, so they are spread over the step below them.
        for (int from = 0, to = 0; from < lengths.length; from = to) {
            while (to < lengths.length && lengths[to] == lengths[from]) {
                to++;
            }
            for (int i = from; i < to; i++) {
                peaks[k + 1 + i] = lengths[i] - (to - 1.0 - i) / (to - from);
            }
        }
        return Math.ceil(level(peaks, k, 0, YEARS / years));
    }
}
