package io.lagwise.numeric;

import java.util.function.Consumer;

/**
 * A positive definite matrix G, factored as L L'. It also solves every leading block of G: the length of a right side
 * says which.
 */
public interface Factor {
    int size();

    /** The solution of G x = side. */
    default double[] solve(double[] side) {
        return solveAll(new double[][] {side})[0];
    }

    /** The solution for each of several sides of one length. */
    double[][] solveAll(double[][] sides);

    /**
     * Gives each row r of the inverse of L's leading block, in an array that may be used again for the next. The sum
     * of r r' is the inverse of that block of G.
     */
    void forEachInverseRow(int leading, Consumer<double[]> action);
}
