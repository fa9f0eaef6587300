package io.lagwise.numeric;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.netlib.util.intW;

/**
 * The system's LAPACK, through the bindings that come with Spark. A lower triangle by rows is its upper triangle
 * by columns. Loading this class fails where the bindings are absent.
 */
final class Lapack {
    /** Held, since a logger that nothing refers to forgets its level. */
    private static final Logger LOG = Logger.getLogger("dev.ludovic.netlib");

    private final LAPACK routines;

    /** Throws if the system has no LAPACK. */
    Lapack() {
        LOG.setLevel(Level.OFF);
        routines = NativeLAPACK.getInstance();
    }

    boolean factor(double[] matrix, int size) {
        intW info = new intW(0);
        routines.dpotrf("U", size, matrix, size, info);
        return info.val == 0;
    }

    /** Solves the leading system for {@code count} right sides that lie end to end. */
    void solve(double[] factor, int size, int leading, double[] sides, int count) {
        routines.dpotrs("U", leading, count, factor, size, sides, leading, new intW(0));
    }

    void invertTriangle(double[] triangle, int size) {
        routines.dtrtri("U", "N", size, triangle, size, new intW(0));
    }
}
