/** The nonstationary S-map: whether a series' dynamics are nonlinear, and whether they are changing. */
@NullMarked
package io.lagwise.nsmap;

import org.jspecify.annotations.NullMarked;
