/** Blind deconvolution: the shape of a record's pulses and their amplitudes, with no measured input (Scargle 1981). */
@NullMarked
package io.lagwise.pulse;

import org.jspecify.annotations.NullMarked;
