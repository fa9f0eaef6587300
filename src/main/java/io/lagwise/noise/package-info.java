/**
 * The error that no model of some predictors can beat, estimated without fitting one (Pi and Peterson 1994).
 *
 * <p>Tied rows are counted from their sorted outputs. For a station that is spread, the driver builds the tree, and tasks
 * search its leaves and count its ties. An exclusion costs the rows times its length. To screen many short records,
 * {@code withSubsets(false).withStandardError(false).withMaxPairs(3200)} is quickest.
 */
@NullMarked
package io.lagwise.noise;

import org.jspecify.annotations.NullMarked;
