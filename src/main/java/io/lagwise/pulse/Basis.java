package io.lagwise.pulse;

import java.util.Locale;

/**
 * The functions of time difference in which a continuous filter is expanded (Scargle 1981, eq. 181). Each is 1 at one
 * knot and 0 at the others, so that the coefficients are the filter's values at the knots, and on an even grid every
 * basis gives the discrete filter.
 */
public enum Basis {
    /** Triangles that reach to the next knots, which make the filter a broken line. */
    TRIANGLE,
    /** Triangles, each scaled to unit weight on the samples under it: a local mean of the record at each knot. */
    LOCAL,
    /** A power series on each side of lag 0. */
    POWER,
    /** A cosine series on each side of lag 0. */
    FOURIER;

    /** How far past its last knot a side of the filter extends, in knot spacings. */
    double overhang() {
        return this == LOCAL || this == TRIANGLE ? 1 : 0.5;
    }

    /** The function of knot 1 to {@code knots} of one side, at a distance from lag 0 in knot spacings. */
    double value(int knot, int knots, double distance) {
        return switch (this) {
            case LOCAL, TRIANGLE -> Math.max(0, 1 - Math.abs(distance - knot));
            case POWER -> {
                double product = 1;
                for (int other = 1; other <= knots; other++) {
                    product *= other == knot ? 1 : (distance - other) / (knot - other);
                }
                yield product;
            }
            case FOURIER -> {
                double sum = 1;
                for (int wave = 1; wave < knots; wave++) {
                    double rate = Math.PI * wave / knots;
                    sum += 2 * Math.cos(rate * (knot - 0.5)) * Math.cos(rate * (distance - 0.5));
                }
                yield sum / knots;
            }
        };
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
