/** Least squares on lagged series, without a design matrix: what irf and arx share. */
@NullMarked
package io.lagwise.regression;

import org.jspecify.annotations.NullMarked;
