/** Kernels on flat arrays: dot products, correlations, convolutions and the Cholesky factor. */
@NullMarked
package io.lagwise.numeric;

import org.jspecify.annotations.NullMarked;
