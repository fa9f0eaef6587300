/** The error that no model of some predictors can beat, estimated without fitting one (Pi and Peterson 1994). */
@NullMarked
package io.lagwise.noise;

import org.jspecify.annotations.NullMarked;
