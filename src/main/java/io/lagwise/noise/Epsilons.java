package io.lagwise.noise;

/**
 * The values of epsilon at which P is counted, in standard deviations of the output: 0, then eight to an octave from
 * 2^-14 to 2^16, which no difference reaches. They are the doubles with three bits of mantissa, so a shift finds a bin.
 */
final class Epsilons {
    static final int COUNT = 2 + 8 * 30;

    private static final int SHIFT = 52 - 3;
    private static final long FIRST = Double.doubleToLongBits(0x1p-14) >> SHIFT;

    private Epsilons() {}

    static double at(int bin) {
        return bin == 0 ? 0 : Double.longBitsToDouble((FIRST + bin - 1) << SHIFT);
    }

    /** The first bin whose epsilon is at least this absolute difference. */
    static int binOf(double difference) {
        return difference == 0
                ? 0
                : Math.max(1, (int) (((Double.doubleToRawLongBits(difference) - 1) >> SHIFT) - FIRST) + 2);
    }
}
