package io.lagwise.arx;

import java.io.Serializable;

/**
 * A kept term of y[n] + sum of a[i] y[n - i] = sum of b[k] x[n - k] + c + e[n]. Neither error allows for the
 * selection of the terms.
 *
 * @param column the output's name for an a, an input's for a b
 * @param se the sandwich standard error, which holds when the size of the noise varies
 * @param seClassic the standard error that assumes noise of one size
 */
public record ArxTerm(String column, int lag, double coefficient, double se, double seClassic)
        implements Serializable {}
