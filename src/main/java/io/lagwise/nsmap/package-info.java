/**
 * The nonstationary S-map: whether a series' dynamics are nonlinear, and whether they are changing.
 *
 * <p>The target x[s] has the predictors x[s - H], x[s - H - tau] and on, after any covariates, and no row reaches across
 * a gap. Each target has two weighted fits with an intercept: the one without it predicts it, and the one with it gives
 * its leverage. For each embedding the search climbs from 0 in theta alone, then in delta alone, then in both from the
 * better start. Theta stops at 1,000, and delta at the square of the library's rows. A search that ends at a delta below
 * 1 also looks at 5, since a dip often lies between. A gain of 0 has p = 1 and needs no surrogate.
 *
 * <p>With sampled rows the search costs the same at any length, and reading, surrogates and predictions grow linearly.
 * Where stations are fewer than cores, embeddings and surrogates spread over the cluster, with the same result.
 */
@NullMarked
package io.lagwise.nsmap;

import org.jspecify.annotations.NullMarked;
