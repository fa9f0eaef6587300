package io.lagwise.pulse;

import java.io.Serializable;

/**
 * A factor {@code 1 - z / zero} of a filter's z-transform, told by its complex zero.
 *
 * @param real the real part of the zero
 * @param imaginary its imaginary part
 */
public record Dipole(double real, double imaginary) implements Serializable {
    /** The zero's distance from the origin. */
    public double modulus() {
        return Math.hypot(real, imaginary);
    }

    /** Whether the dipole's first term is at least as large as its second: the zero is not inside the unit circle. */
    public boolean minimumDelay() {
        return modulus() >= 1;
    }
}
