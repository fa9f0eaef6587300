/** One station's values on a regular time grid, and the passes that estimators make over them. */
@NullMarked
package io.lagwise.series;

import org.jspecify.annotations.NullMarked;
