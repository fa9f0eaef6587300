/** Impulse responses that may be nonlinear, nonstationary or of many time scales (Kirchner 2022). */
@NullMarked
package io.lagwise.irf;

import org.jspecify.annotations.NullMarked;
