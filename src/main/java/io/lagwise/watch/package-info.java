/** Finds where a station departs from its model, by thresholds that come from the rows that were fitted. */
@NullMarked
package io.lagwise.watch;

import org.jspecify.annotations.NullMarked;
