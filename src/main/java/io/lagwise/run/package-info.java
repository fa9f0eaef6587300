/** The pipeline from options to published results, over an engine. Every door gets its results from here. */
@NullMarked
package io.lagwise.run;

import org.jspecify.annotations.NullMarked;
