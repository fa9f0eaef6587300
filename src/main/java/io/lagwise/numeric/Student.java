package io.lagwise.numeric;

/** How many errors a 95% band reaches to each side, when the error is itself an estimate. */
public final class Student {
    /** The reach with infinitely many degrees of freedom. */
    public static final double NORMAL = 1.959964;

    private Student() {}

    /** The 97.5% quantile of Student's t, by Fisher's series in 1 / freedom: within 0.2% from 3 degrees on. */
    public static double quantile(double freedom) {
        double share = 1 / freedom;
        return NORMAL + share * (2.372271 + share * (2.822499 + share * (2.555850 + share * 1.589534)));
    }
}
